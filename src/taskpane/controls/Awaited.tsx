import { Spinner } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { TaskState } from "../state/useTask";
import { Message } from "./Message";
import { WorkBar } from "./WorkBar";

/** A calculation's result, dimmed while a newer one is on its way, or why there is none. */
export function Awaited<T>({ task, children }: { task: TaskState<T>; children(value: T): ReactNode }): ReactNode {
  if (task.value !== undefined)
    return (
      <div className="fields" aria-busy={task.pending}>
        {children(task.value)}
      </div>
    );
  if (task.underway) return <WorkBar {...task.underway} />;
  if (task.pending) return <Spinner size="tiny" label="Working it out…" aria-busy />;
  const action = task.resume && { label: "Work it out", run: task.resume };
  return task.refusal && <Message intent={action ? "info" : "warning"} text={task.refusal} action={action} />;
}
