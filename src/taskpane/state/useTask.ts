import { useEffect, useRef, useState } from "react";
import { Cancelled } from "../../compute/workerQueue";
import type { PaneTasks } from "../../planner/paneTasks";
import { messageOf } from "../wording";
import { type ResultOf, type TaskName, work } from "./lanes";
import type { Underway } from "./useLongWork";

export interface TaskState<T> {
  /** While `pending`, this is still the answer to the arguments before. */
  value?: T;
  refusal?: string;
  pending: boolean;
  /** Of a pending calculation that tells of its progress. */
  underway?: Underway;
  /** Starts a cancelled calculation again. */
  resume?(): void;
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A log is too long to compare cell by cell at every render, so it is known by its identity. */
function shortened(_: string, value: unknown): unknown {
  if (!Array.isArray(value) || value.length < 2500) return value;
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value);
}

/**
 * A calculation that follows its arguments, and is cancelled when they change. Without arguments it has no value.
 * With "wait" it keeps its last, until the arguments are known.
 */
export function useTask<Name extends TaskName>(
  name: Name,
  args: Parameters<PaneTasks[Name]> | undefined | "wait",
): TaskState<ResultOf<Name>> {
  const [tries, setTries] = useState(0);
  const key = args && JSON.stringify([name, args, tries], shortened);
  const latest = useRef(args);
  latest.current = args;
  const [done, setDone] = useState<Omit<TaskState<ResultOf<Name>>, "pending"> & { key?: string }>({});
  const [underway, setUnderway] = useState<Underway>();
  // Arguments may go away and come back unchanged, as when a view is hidden for a while.
  const answered = useRef(false);
  answered.current = done.key === key && done.value !== undefined;
  useEffect(() => {
    if (!latest.current || latest.current === "wait" || answered.current) return undefined;
    let wanted = true;
    const job = work(
      name,
      latest.current,
      (doing, share) => wanted && setUnderway({ doing, share, cancel: job.cancel }),
    );
    const cancelled = { refusal: "Cancelled.", resume: () => setTries((count) => count + 1) };
    job.result.then(
      (value) => wanted && setDone({ key, value }),
      (error: unknown) =>
        wanted && setDone({ key, ...(error instanceof Cancelled ? cancelled : { refusal: messageOf(error) }) }),
    );
    return () => {
      wanted = false;
      job.cancel();
      setUnderway(undefined);
    };
  }, [name, key]);
  if (key === undefined) return { pending: false };
  return done.key === key ? { ...done, pending: false } : { ...done, pending: true, underway };
}
