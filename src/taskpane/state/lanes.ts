import type { Progress } from "../../compute/progress";
import { runTask, valueOf } from "../../compute/task";
import { Cancelled, type Job, WorkerQueue } from "../../compute/workerQueue";
import type { Milestone } from "../../numerics/workMeter";
import type { PaneTasks } from "../../planner/paneTasks";

/** Set by the build. */
declare const FUNCTIONS_URL: string, WORKER_URL: string;

/** About what a new worker loses by starting cold. */
const GRACE_MS = 500;

// The pane does no sums on its own thread. The recommendation has a worker to itself, so it never waits for a chart.
const [quick, reading, long] = [FUNCTIONS_URL, WORKER_URL, WORKER_URL].map(
  (url) => new WorkerQueue(() => new Worker(url), GRACE_MS),
);
const LANES: Partial<Record<TaskName, WorkerQueue>> = {
  advise: quick,
  importTable: reading,
  readingOf: reading,
  isSiteList: reading,
};

export type TaskName = keyof PaneTasks;
export type ResultOf<Name extends TaskName> = ReturnType<PaneTasks[Name]>;

export function work<Name extends TaskName>(
  name: Name,
  args: Parameters<PaneTasks[Name]>,
  report?: Milestone,
): Job<ResultOf<Name>> {
  const request = { name, args };
  const job = (LANES[name] ?? long).submit(request, report);
  const result = job.result.then(async (reply) =>
    reply
      ? valueOf(reply)
      : runTask((await import(/* webpackChunkName: "tasks" */ "../../planner/paneTasks")).PANE_TASKS, request),
  );
  return { result: result as Promise<ResultOf<Name>>, cancel: job.cancel };
}

/** As work, within a longer action that can be cancelled. */
export async function workIn<Name extends TaskName>(
  { signal, report }: Progress,
  name: Name,
  ...args: Parameters<PaneTasks[Name]>
): Promise<ResultOf<Name>> {
  if (signal.aborted) throw new Cancelled();
  const { result, cancel } = work(name, args, (doing, share) => report(doing, 0.4 * share));
  signal.addEventListener("abort", cancel);
  return result.finally(() => signal.removeEventListener("abort", cancel));
}
