import { useState } from "react";
import type { Progress } from "../../compute/progress";
import { Cancelled } from "../../compute/workerQueue";
import { FunctionsMissing, type Outcome } from "../../hosts/host";
import { noticeOf } from "../controls/Message";
import { messageOf } from "../wording";
import { usePane } from "./pane";

export interface Underway {
  doing: string;
  share: number;
  cancel(): void;
}

type Work = (progress: Progress) => Promise<Outcome | undefined>;

export interface LongWork {
  underway?: Underway;
  /**
   * Runs work that may end with a word for the user. A failure or cancellation is reported likewise.
   * `forMailing` is offered in its place if Excel lacks our functions.
   */
  start(work: Work, forMailing?: Work): void;
}

export function useLongWork(): LongWork {
  const { notify } = usePane();
  const [underway, setUnderway] = useState<Underway>();
  const start: LongWork["start"] = (work, forMailing) => {
    if (underway) return;
    const controller = new AbortController();
    const report = (doing: string, share: number): void =>
      setUnderway({ doing, share, cancel: () => controller.abort() });
    notify(undefined);
    report("Starting", 0);
    work({ signal: controller.signal, report })
      .then(
        (outcome) => outcome && notify(noticeOf(outcome)),
        (error: unknown) =>
          notify(
            error instanceof Cancelled
              ? { intent: "info", text: `Cancelled. Nothing was added. ${error.message}`.trim() }
              : {
                  intent: "error",
                  text: messageOf(error),
                  action:
                    forMailing && error instanceof FunctionsMissing
                      ? { label: "Build without them", run: () => start(forMailing) }
                      : undefined,
                },
          ),
      )
      .finally(() => setUnderway(undefined));
  };
  return { underway, start };
}
