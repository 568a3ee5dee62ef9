import { type Fault, Refusal, type RefusalKind } from "../model/refusal";
import { OutOfWork, withAllowance } from "../numerics/workMeter";

/** How many times the usual allowance a task may spend, and what to say when even that is too little. */
export interface WorkBudget {
  times: number;
  refusal: Fault;
}

/** Pure functions of plain data, by name. The page and the worker each hold a copy. */
export type Tasks = Record<string, ((...args: never[]) => unknown) & { workBudget?: WorkBudget }>;

export interface Request {
  name: string;
  args: unknown[];
}

export type Reply = { value: unknown } | { refusal: RefusalKind; faults: Fault[] } | { fault: string };

/** What a worker says of a request before its reply. */
export interface Word {
  doing: string;
  share: number;
}

/** About two seconds' work. */
const FULL_ALLOWANCE = 1.6e7;
/** About two minutes' work, for studies beyond the paper's model. Their engines size their own work well below it. */
const RESERVE = 1e9;

const USUAL_WORK_BUDGET: WorkBudget = {
  times: 1,
  refusal: {
    cause: "An exact answer would take too long: there are very many patients for each site, or very many rows.",
    cure: {
      cell: "Set delay_cv to 0 for the published formula, or narrow min sites and max sites.",
      pane: "Let all sites open together, or narrow the fewest and the most sites.",
    },
  },
};

export function withWorkBudget<T extends Tasks>(workBudget: WorkBudget, tasks: T): T {
  for (const task of Object.values(tasks)) task.workBudget = workBudget;
  return tasks;
}

export const runUnmetered = (tasks: Tasks, { name, args }: Request): unknown => tasks[name](...(args as never[]));

/** Runs a task to its end, or refuses it as too much work. It never returns a rougher answer. */
export function runTask(tasks: Tasks, request: Request): unknown {
  const { times, refusal } = tasks[request.name].workBudget ?? USUAL_WORK_BUDGET;
  try {
    return withAllowance(times * FULL_ALLOWANCE, () => runUnmetered(tasks, request), undefined, RESERVE);
  } catch (error) {
    if (!(error instanceof OutOfWork)) throw error;
    throw new Refusal("unanswerable", [refusal]);
  }
}

export function replyTo(tasks: Tasks, request: Request): Reply {
  try {
    return { value: runTask(tasks, request) };
  } catch (error) {
    return error instanceof Refusal ? { refusal: error.kind, faults: error.faults } : { fault: String(error) };
  }
}

export function valueOf(reply: Reply): unknown {
  if ("value" in reply) return reply.value;
  throw "refusal" in reply ? new Refusal(reply.refusal, reply.faults) : new Error(reply.fault);
}
