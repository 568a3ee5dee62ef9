import { type Day, dayOfIso, monthsSpanning } from "../input/calendar";
import { isSignOf } from "../input/currency";
import { currencySignIn, type DecimalMark } from "../input/numberText";
import { MOST_UNIFORM_CV } from "../model/delay/delayLaw";
import { LIMITS } from "../model/limits";
import { plainGroup, plainStudy, type Study } from "../model/study";
import {
  type Choices,
  type FieldId,
  INEQUALITY_LEVELS,
  type Inputs,
  NUMBER_FIELDS,
  NUMBER_IDS,
  type NumberId,
  SPREAD_LEVELS,
} from "./fields";
import { readField } from "./readField";

/** The wizard's inputs once read. A number that is blank or not asked for is 0. */
export type Assumptions = Record<Exclude<NumberId, "alpha" | "beta">, number> &
  Omit<Choices, "inequality" | "spread" | "stopAt"> & { start: Day; deadline?: Day };

export type Problems = Partial<Record<FieldId, string>>;

const BAD_DATE = "Enter a real date in full, between 1940 and 2199.";

/** What is wrong with a date that may be left blank, if anything. */
export const optionalDateProblem = (text: string): string | undefined =>
  text !== "" && dayOfIso(text) === undefined ? BAD_DATE : undefined;

/** Whether the wizard asks for this number, given the choices made. */
export function isAsked(id: NumberId, inputs: Inputs): boolean {
  if (id === "alpha" || id === "beta") return inputs.inequality === "gamma";
  if (id === "rate") return inputs.inequality !== "gamma";
  if (id === "cv") return inputs.inequality === "cv";
  if (id === "delayCv") return inputs.spread === "cv";
  return id !== "latePenalty" || inputs.deadline !== "";
}

/** The margin keeps 85 / (1 − 0.15) from rounding up to 101. */
export const patientsToEnrol = ({ patients, dropout }: Assumptions): number =>
  Math.ceil(patients / (1 - dropout) - 1e-6);

/** Whether an amount is typed with the sign or code of another currency. */
export function isForeign(entry: number | string, currency: string): boolean {
  const sign = currencySignIn(String(entry));
  return sign !== undefined && !isSignOf(sign, currency);
}

function clashesIn(assumptions: Assumptions): Problems {
  const { minSites, maxSites, distribution, delayCv, start, deadline } = assumptions;
  const problems: Problems = {};
  if (patientsToEnrol(assumptions) > LIMITS.patients)
    problems.dropout = "With this dropout you would enrol over 100,000 patients, which is the limit.";
  if (maxSites > 0 && minSites > maxSites)
    problems.maxSites = "This is below the fewest sites. Raise it, or clear one of them.";
  if (distribution === "uniform" && delayCv > MOST_UNIFORM_CV)
    problems.distribution = "An even spread cannot be this wide. Choose another pattern, or less spread.";
  if (deadline !== undefined && deadline <= start)
    problems.deadline = "Choose a day after the start date, or clear the deadline.";
  return problems;
}

/** The assumptions, or what is wrong with each field that stands in their way. */
export function readInputs(inputs: Inputs, mark: DecimalMark): { assumptions?: Assumptions; problems: Problems } {
  const problems: Problems = {};
  const numbers = {} as Record<NumberId, number>;
  for (const id of NUMBER_IDS) {
    numbers[id] = 0;
    if (!isAsked(id, inputs)) continue;
    const reading = readField(NUMBER_FIELDS[id], inputs[id], mark);
    const link = inputs.links[id];
    if (link?.address === "") problems[id] = "The linked cell has been deleted. Unlink it, or link another.";
    else if (link && typeof inputs[id] === "string")
      problems[id] = "The linked cell holds no number. Enter one there, or unlink it.";
    else if ("problem" in reading)
      problems[id] = link ? `The linked cell holds ${inputs[id]}. ${reading.problem}` : reading.problem;
    else if (isForeign(inputs[id], inputs.currency))
      problems[id] =
        `The plan is in ${inputs.currency}, and nothing is converted. Change the currency, or this amount.`;
    else numbers[id] = reading.value ?? 0;
  }
  const [start, deadline] = [dayOfIso(inputs.start), dayOfIso(inputs.deadline)];
  if (start === undefined) problems.start = BAD_DATE;
  if (optionalDateProblem(inputs.deadline)) problems.deadline = BAD_DATE;
  if (start === undefined || Object.keys(problems).length > 0) return { problems };

  const { inequality, spread, rateCounts, distribution, currency, mustMeet } = inputs;
  const { alpha, beta, ...rest } = numbers;
  const assumptions: Assumptions = { ...rest, rateCounts, distribution, currency, mustMeet, start, deadline };
  if (inequality === "gamma")
    Object.assign(assumptions, { rate: alpha / beta, cv: Math.min(alpha ** -0.5, LIMITS.cv) });
  else if (inequality !== "cv") assumptions.cv = INEQUALITY_LEVELS[inequality];
  if (spread !== "cv") assumptions.delayCv = SPREAD_LEVELS[spread];
  const clashes = clashesIn(assumptions);
  return Object.keys(clashes).length > 0 ? { problems: clashes } : { assumptions, problems };
}

export function planOf(given: Assumptions): Study {
  const deadline = given.deadline === undefined ? undefined : monthsSpanning(given.start, given.deadline);
  const group = plainGroup({
    rate: given.rate * (given.rateCounts === "screened" ? 1 - given.screenFailure : 1),
    cv: given.cv,
    growth: { base: given.delay, factor: given.growth, power: given.power },
    delayCv: given.delayCv,
    delayFamily: given.distribution,
    prices: {
      site: given.siteCost,
      upkeep: given.upkeep,
      patient: given.patientCost + given.screeningCost / (1 - given.screenFailure),
    },
  });
  return plainStudy({
    patients: patientsToEnrol(given),
    groups: [group],
    monthValue: given.timeCost,
    latePenalty: given.latePenalty,
    deadline,
    confidence: deadline !== undefined && given.mustMeet === "yes" ? given.confidence : undefined,
    minSites: given.minSites || undefined,
    maxSites: given.maxSites || undefined,
  });
}
