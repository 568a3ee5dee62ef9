import { memo } from "../../../numerics/memo";
import { noisySequence } from "../../../numerics/noisySequence";
import { clamp, wholeNumbers } from "../../../numerics/sequences";
import { smoothSequence } from "../../../numerics/smoothSequence";
import { cornersOf } from "../../delay/delayGrowth";
import { paperTime } from "../../exact/paperTime";
import { fewestSites, requireFeasible } from "../../feasibility";
import { LIMITS } from "../../limits";
import { isClosedForm, type Outcome, priced, type Usage, usageOf } from "../../outcome";
import { cohortOf } from "../../process";
import { type Recruitment, recruitmentOf } from "../../recruitment";
import { brief, MAX_SITES, say, unanswerable } from "../../refusal";
import { isPlain, needsSimulation, type Study } from "../../study";
import { costFloor } from "./costFloor";

/** The fewest sites that a study of one group may choose. */
const fewestAllowed = (study: Study): number => Math.max(study.minSites ?? 1, fewestSites(study));

/** The cost of a study of one group against its number of sites. It remembers its work, so keep it for one question. */
export class CostCurve {
  /** The site counts that may be chosen. */
  readonly fewest: number;
  readonly most: number;
  /** The relative error of interpolated outcomes: some fifty times less than we promise, or for a simulation, half. */
  readonly tolerance: number;
  readonly isSimulated: boolean;
  /** A lower bound on the cost. */
  readonly floor: (sites: number) => number;
  private readonly recruitment: (sites: number) => Recruitment;
  private readonly usage: (sites: number) => Usage;
  private readonly onTimes = new Map<number, number>();
  private readonly interpolated = new Map<number, Outcome>();

  constructor(readonly study: Study) {
    this.fewest = fewestAllowed(study);
    this.most = study.maxSites ?? LIMITS.sites;
    if (this.most < this.fewest) {
      if (study.giveUp < Infinity || study.rampUp > 0) requireFeasible(study, [this.most]);
      throw unanswerable(
        say`${MAX_SITES} is ${this.most}, but with cv ${brief(study.groups[0].cv)} the expected time is infinite below ${this.fewest} sites.`,
        say`Raise ${MAX_SITES}, or lower cv.`,
      );
    }
    this.isSimulated = needsSimulation(study);
    this.tolerance = this.isSimulated ? 0.005 : isPlain(study) ? 2e-8 : 2e-7;
    this.floor = costFloor(study);
    this.recruitment = memo((sites) => recruitmentOf(study, [sites]), 8);
    this.usage = memo((sites) => {
      if (this.isSimulated) this.onTimes.set(sites, this.trueOnTime(sites));
      return usageOf(study, sites, this.recruitment(sites));
    });
  }

  /** P(the deadline is met), or 1 if there is none. */
  onTime(sites: number): number {
    if (!this.onTimes.has(sites)) this.onTimes.set(sites, this.trueOnTime(sites));
    return this.onTimes.get(sites) as number;
  }

  meetsConfidence(sites: number): boolean {
    return this.study.confidence === undefined || this.onTime(sites) >= this.study.confidence;
  }

  exact(sites: number): Outcome {
    return priced(this.study, [sites], this.usage(sites));
  }

  /** The cost if the trial took exactly the paper's time: a first guess, and the truth for a closed-form study. */
  guess(sites: number): number {
    const { patients, deadline = Infinity } = this.study;
    const months = this.paperTime(sites);
    const open = Math.max(months - cohortOf(this.study.groups[0], sites).delay.mean, 0);
    const usage = {
      months,
      siteMonths: [sites * open],
      patients: [patients],
      monthsLate: Math.max(months - deadline, 0),
    };
    return priced(this.study, [sites], usage).cost;
  }

  /** The outcomes of all site counts from first to last. Where g is smooth, most are interpolated. */
  between(first: number, last: number): Outcome[] {
    const counts = wholeNumbers(first, last);
    if (isClosedForm(this.study)) return counts.map((sites) => priced(this.study, [sites], usageOf(this.study, sites)));
    const corners = new Set(cornersOf(this.study.groups[0].growth).map(Math.floor));
    let start = first;
    for (const sites of counts) {
      if (this.interpolated.has(sites)) start = sites + 1;
      else if (sites === last || corners.has(sites) || this.interpolated.has(sites + 1)) {
        this.interpolate(start, sites);
        start = sites + 1;
      }
    }
    return counts.map((sites) => this.interpolated.get(sites) as Outcome);
  }

  private trueOnTime(sites: number): number {
    const { deadline } = this.study;
    return deadline === undefined ? 1 : this.recruitment(sites).probability(deadline);
  }

  /** Of the sites that are expected to open. With an end the time is finite however few they are. */
  private paperTime(sites: number): number {
    const {
      patients,
      groups: [group],
      rateFactor,
      rateUncertainty,
      giveUp,
    } = this.study;
    const cohort = { ...cohortOf(group, sites, rateFactor), sites: sites * (1 - group.neverOpen) };
    return paperTime(patients, giveUp < Infinity ? { ...cohort, cv: 0 } : cohort, rateUncertainty);
  }

  /** Usage is interpolated relative to the paper's time, which takes out the pole at M = cv² and the scale. */
  private interpolate(first: number, last: number): void {
    const { study, isSimulated } = this;
    const shape = (sites: number): number[] => {
      const { months, siteMonths, monthsLate, patients } = this.usage(sites);
      const ofSites = study.groups[0].prices.upkeep > 0 ? Math.log(siteMonths[0] + 1e-9) : 0;
      const onTime = isSimulated ? this.onTime(sites) / 2 : 0;
      return [
        Math.log(months / this.paperTime(sites)),
        ofSites,
        monthsLate / months,
        patients[0] / study.patients,
        onTime,
      ];
    };
    (isSimulated ? noisySequence : smoothSequence)(shape, first, last, this.tolerance).forEach((values, i) => {
      const [sites, [logRatio, ofSites, lateShare, filled, onTime]] = [first + i, values];
      const months = this.paperTime(sites) * Math.exp(logRatio);
      const [siteMonths, patients] = [[Math.exp(ofSites)], [filled * study.patients]];
      this.interpolated.set(
        sites,
        priced(study, [sites], { months, siteMonths, patients, monthsLate: months * Math.max(lateShare, 0) }),
      );
      if (isSimulated) this.onTimes.set(sites, clamp(2 * onTime, 0, 1));
    });
  }
}
