import { sum } from "../numerics/sequences";
import { unlessLongerThan } from "../numerics/workMeter";
import { type Budget, newYears } from "./budget/costLine";
import { PricedLine, summed } from "./budget/pricing";
import { tariffsOf } from "./budget/tariffs";
import { pricedTerms, type Term, termsOf } from "./budget/units";
import { delayLaw } from "./delay/delayLaw";
import { exactFlows } from "./exact/exactFlows";
import { survival } from "./exact/survival";
import { requireFeasible } from "./feasibility";
import { type Curve, distinctStreams, edgesFor, type Flows, type Stream, streamOf } from "./flows";
import { processOf } from "./process";
import {
  exactRecruitment,
  meanUntil,
  type Recruitment,
  RECRUITMENT_STREAMS,
  simulatedRecruitment,
} from "./recruitment";
import { simulate, type Simulation } from "./simulated/simulation";
import { type Mix, needsSimulation, type Study } from "./study";

export type BudgetedStudy = Study & { budget: Budget };

/** `months`: all that a user can see. `years`: the total cost and the finish time. `decision`: the decision cost. */
export type Detail = "months" | "years" | "decision";

/** About five seconds' work. Beyond it, as with many hundreds of named sites, the study is simulated. */
const EXACT_WORK = 4e7;
const MOST_EXACT_GROUPS = 500;

const REPORTED_STREAMS = [streamOf("first site"), streamOf("first patient"), streamOf("enrolled", "failures")];

const isDeferred = (terms: Term[]): boolean => terms.some(({ stream }) => stream.deferred);

/** The edges at which the budget is exact: each boundary of its calendar, less each shift of its terms. */
export function budgetEdges(
  { budget, giveUp, deadline, now }: BudgetedStudy,
  terms: Term[],
  byMonth: (term: Term) => boolean,
): Float64Array {
  const years = newYears(budget);
  const exact = terms.filter(({ isNode }) => !isNode);
  const shifted = (times: number[], some: Term[]): number[] =>
    [...new Set(some.map(({ shift }) => shift))].flatMap((shift) => times.map((time) => time - shift));
  return edgesFor(giveUp, [
    deadline ?? 0,
    ...exact.map(({ notBefore = 0, shift }) => notBefore - shift),
    ...shifted(now === undefined ? years : [...years, now], exact),
    ...shifted(budget.monthStarts, exact.filter(byMonth)),
  ]);
}

/** The study without those periods of its calendar that end before a site can open, or begin when it is surely full. */
function withoutIdlePeriods(study: BudgetedStudy, mix: Mix): BudgetedStudy {
  const steady = { ...study, calendar: [] };
  if (study.calendar.length === 0 || needsSimulation(steady)) return study;
  const process = processOf(study, mix);
  const earliest = Math.min(...process.cohorts.map(({ delay }) => delayLaw(delay).earliest));
  const first = Math.min(...study.calendar.filter(({ to }) => to > earliest).map(({ from }) => from));
  return first === Infinity || survival(process, Math.max(first, 0)) < 1e-9 ? steady : study;
}

/** One mix of a budgeted study, worked out once for all its figures. */
export class Projection {
  readonly recruitment: Recruitment;
  readonly lines: PricedLine[];
  readonly isExact: boolean;
  /** The ends of the calendar months, at which counts' quantiles can be had. */
  readonly checkpoints: number[];
  private readonly study: BudgetedStudy;
  private readonly terms: Term[];
  private readonly curveIn: ReturnType<typeof summed>;
  private simulated?: Simulation;

  constructor(
    given: BudgetedStudy,
    readonly mix: Mix,
    private readonly detail: Detail = "months",
  ) {
    requireFeasible(given, mix);
    const study = (this.study = withoutIdlePeriods(given, mix));
    const { budget, countries } = study;
    this.terms = budget.lines.flatMap((line) => [...termsOf(budget, line), ...pricedTerms(budget, line)]);
    this.checkpoints = detail === "months" ? budget.monthStarts.slice(1) : [];

    const exact = this.exactFlows();
    this.isExact = exact !== undefined;
    this.recruitment = exact
      ? exactRecruitment(study, mix)
      : simulatedRecruitment(study, this.simulation(), this.checkpoints);
    this.curveIn = summed(exact ?? this.simulation().flows);
    const ofSimulation = exact && isDeferred(this.terms) ? summed(this.simulation().flows) : this.curveIn;
    this.lines = budget.lines.map(
      (line) =>
        new PricedLine(line, budget, isDeferred(termsOf(budget, line)) ? ofSimulation : this.curveIn, countries.length),
    );
  }

  /** A stream's curve in one country, or in all. */
  curve(stream: Stream, country?: number): Curve {
    return this.curveIn(stream, country === undefined ? [...this.study.countries.keys()] : [country]);
  }

  /** E[T]. */
  meanTime(): number {
    return meanUntil(this.curve(streamOf("last patient")));
  }

  hasDeferredSpans(): boolean {
    return isDeferred(this.terms);
  }

  cost(): number {
    return sum(this.lines.map((line) => sum(line.costByYear())));
  }

  lateCost(): number {
    const { latePenalty, deadline } = this.study;
    return latePenalty * Math.max(this.meanTime() - meanUntil(this.curve(streamOf("last patient")), deadline), 0);
  }

  decisionCost(): number {
    return this.cost() + this.study.monthValue * this.meanTime() + this.lateCost();
  }

  /** An exact study is simulated only for what cannot be had otherwise: its costs' quantiles, and deferred spans. */
  simulation(): Simulation {
    const { study, terms, detail, checkpoints } = this;
    if (this.simulated) return this.simulated;
    // Patients come evenly enough for their visits to be interpolated within a month.
    const edges = this.edges(({ stream, shift }) => stream.event !== "enrolled" || shift === 0);
    return (this.simulated = simulate(study, this.mix, {
      edges,
      streams: this.streams(),
      checkpoints: this.isExact ? [] : checkpoints,
      tariffOf: detail === "months" ? tariffsOf(study.budget, study.countries.length, edges) : undefined,
      only: detail === "decision" ? "mean" : this.isExact && !isDeferred(terms) ? "costs" : undefined,
    }));
  }

  private exactFlows(): Flows | undefined {
    const { study, mix } = this;
    if (needsSimulation(study) || mix.filter(Boolean).length > MOST_EXACT_GROUPS) return undefined;
    const streams = this.streams().filter(({ deferred }) => !deferred);
    return unlessLongerThan(EXACT_WORK, () =>
      exactFlows(
        study,
        mix,
        this.edges(() => true),
        streams,
      ),
    );
  }

  private streams(): Stream[] {
    const always =
      this.detail === "months" ? [...RECRUITMENT_STREAMS, ...REPORTED_STREAMS] : [streamOf("last patient")];
    return distinctStreams([...always, ...this.terms.map(({ stream }) => stream)]);
  }

  private edges(byMonth: (term: Term) => boolean): Float64Array {
    const { followUp, closeOut } = this.study.budget;
    // The schedule counts patients and sites at each month's end, and releases what is held back at the study's.
    const reported = [0, followUp, followUp + closeOut].map((shift): Term => ({
      stream: streamOf("closed"),
      kind: "lump",
      shift,
      factor: 1,
    }));
    return budgetEdges(this.study, [...this.terms, ...reported], (term) => this.detail === "months" && byMonth(term));
  }
}
