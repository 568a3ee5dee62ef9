import { type Milestone, OutOfWork, spend, withAllowance } from "../numerics/workMeter";
import { type Request, runTask, runUnmetered, type Tasks, valueOf } from "./task";
import { type Job, WorkerQueue } from "./workerQueue";

/** Set by the build, with a version, so that a cached script never meets a worker of another release. */
declare const FUNCTIONS_URL: string;

/** The work that may run on the page's thread before it next draws: about 20 ms, shared by all calls. */
const INLINE_ALLOWANCE = 1.5e5;
const CALL_OVERHEAD = 100;

let inlineLeft = INLINE_ALLOWANCE;
const queue = new WorkerQueue(() => new Worker(FUNCTIONS_URL));

/** Quick work is done at once, which spares it the trip to the worker. */
function tryInline(tasks: Tasks, request: Request): { value: unknown } | undefined {
  if (inlineLeft === INLINE_ALLOWANCE) setTimeout(() => (inlineLeft = INLINE_ALLOWANCE));
  try {
    const work = (): unknown => {
      spend(CALL_OVERHEAD);
      return runUnmetered(tasks, request);
    };
    return { value: withAllowance(inlineLeft, work, (spent) => (inlineLeft -= spent)) };
  } catch (error) {
    if (error instanceof OutOfWork) return undefined;
    throw error;
  }
}

/** Runs a task without freezing the page: in a Web Worker if it turns out long, and inline where there is none. */
export function compute<T extends Tasks, Name extends keyof T & string>(
  tasks: T,
  name: Name,
  args: Parameters<T[Name]>,
  report?: Milestone,
): Job<ReturnType<T[Name]>> {
  const request = { name, args };
  let job: Job<unknown> | undefined;
  const run = async (): Promise<unknown> => {
    if (typeof Worker === "undefined") return runTask(tasks, request);
    const quick = tryInline(tasks, request);
    if (quick) return quick.value;
    const queued = (job = queue.submit(request, report));
    const reply = await queued.result;
    return reply ? valueOf(reply) : runTask(tasks, request);
  };
  return { result: run() as Promise<ReturnType<T[Name]>>, cancel: () => job?.cancel() };
}

/** Whether a Web Worker answers here. Without one, long work freezes the page. */
export const hasWorker = async (request: Request): Promise<boolean> =>
  (await queue.submit(request).result) !== undefined;
