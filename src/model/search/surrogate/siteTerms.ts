import { twoPointRule } from "../../../numerics/ruleMoments";
import { lastBelow, sum } from "../../../numerics/sequences";
import { spend } from "../../../numerics/workMeter";
import { type Budget, ownLines } from "../../budget/costLine";
import { tariffsOf } from "../../budget/tariffs";
import { pricedTerms } from "../../budget/units";
import { delayLaw } from "../../delay/delayLaw";
import { distinctStreams, isLocal, type Stream, weightOf } from "../../flows";
import { AgePace, type CalendarPace, calendarPace, effectiveExposure } from "../../pace";
import { cohortOf } from "../../process";
import { budgetEdges } from "../../projection";
import type { Tariff } from "../../simulated/tally";
import { siteCount } from "../../siteCounts";
import type { Study } from "../../study";

/** What one site adds, if recruitment ends at some time: its count's moments, and what it and its patients cost. */
export const [MEAN, VARIANCE, SLOPE, PATIENT_COST, SITE_COST, SITE_TERMS] = [0, 1, 2, 3, 4, 5];

/** The surrogate's view of single sites, and of the study's prices. */
export class SiteTerms {
  private readonly age: AgePace;
  private readonly calendars: CalendarPace[];
  private readonly edges: Float64Array;
  private readonly priced: { stream: Stream; tariff: Tariff }[];

  constructor(private readonly study: Study) {
    const bare = { monthStarts: [], firstMonth: 0, followUp: 0, closeOut: 0, dropout: 0, inflation: 0 };
    const budget: Budget = study.budget ?? { ...bare, lines: ownLines(study.groups) };
    const terms = budget.lines.flatMap((line) => pricedTerms(budget, line));
    this.age = new AgePace(study);
    // The past brings no further patients, which is what a hold does.
    const calendar = [...study.calendar, ...(study.now ? [{ from: 0, to: study.now, pace: 0 }] : [])];
    this.calendars = study.countries.map((_, c) => calendarPace({ ...study, calendar }, c));
    this.edges = budgetEdges({ ...study, budget }, terms, () => false);
    const tariffOf = tariffsOf(budget, study.countries.length, this.edges);
    this.priced = distinctStreams(terms.map(({ stream }) => stream)).map((stream) => ({
      stream,
      tariff: tariffOf(stream) as Tariff,
    }));
  }

  /** The terms of one of a group's `sites` if recruitment ends at `end`, for each shared factor in turn. */
  at(g: number, sites: number, end: number, factors: number[]): number[] {
    const group = this.study.groups[g];
    const {
      patients: { length: known },
      closes,
    } = group.past ?? { patients: [], closes: Infinity };
    const cohort = cohortOf(group, sites, this.study.rateFactor);
    const law = delayLaw(cohort.delay);
    const until = Math.min(end, closes);
    const { points, weights } = law.rule(law.earliest, Math.min(until, law.latest));
    spend(5 + points.length / 2);
    const moments = [0, 0, 0, 0];
    let waits = 0;
    for (let i = 0; i < points.length; i++) {
      const exposure = effectiveExposure(this.age, this.calendars[group.country], points[i], until);
      for (let k = 0, term = weights[i]; k < 4; k++, term *= exposure) moments[k] += term;
      waits += weights[i] * points[i];
    }
    const rule = twoPointRule(moments);

    const open = moments[0];
    const opens = open > 0 ? waits / open : end;
    let [siteCost, perPatient] = [0, 0];
    for (const { stream, tariff } of this.priced) {
      const price = (time: number): number =>
        weightOf(group, stream.weight) * this.valueOf(tariff, group.country, time);
      if (stream.event === "started") siteCost += group.start < end ? price(group.start) : 0;
      if (stream.event === "opened") siteCost += open * price(Math.min(opens + (stream.deferred?.by ?? 0), end));
      if (stream.event === "closed") siteCost += open * price(Math.min(end, closes));
      if (stream.event === "enrolled")
        perPatient += (price(0.8 * opens + 0.2 * end) + price(0.2 * opens + 0.8 * end)) / 2;
    }
    const { loading = 1, siteCap } = group;
    const terms: number[] = [];
    for (const factor of factors) {
      const rate = cohort.rate * (loading === 1 ? factor : factor ** loading);
      const { mean, variance, slope } = siteCount(rule, rate, cohort.cv, siteCap - known);
      terms.push(known + mean, variance, loading * slope, (known + mean) * perPatient, siteCost);
    }
    return terms;
  }

  /** What a country costs for having sites, the first of them started then. */
  countryCost(country: number, start: number): number {
    return sum(
      this.priced.map(({ stream, tariff }) => (stream.event === "country" ? this.valueOf(tariff, country, start) : 0)),
    );
  }

  /** What the study as a whole costs, and weighs in a decision, if it ends then. Its first events are taken as `first`. */
  studyCost(first: number, end: number): number {
    const { monthValue, latePenalty, deadline = Infinity } = this.study;
    let cost = monthValue * end + (latePenalty && latePenalty * Math.max(end - deadline, 0));
    for (const { stream, tariff } of this.priced.filter(({ stream }) => !isLocal(stream))) {
      const time =
        stream.event === "last patient" ? end : stream.event === "start" ? 0 : first + (stream.deferred?.by ?? 0);
      cost += this.valueOf(tariff, 0, Math.min(time, end));
    }
    return cost;
  }

  private valueOf({ levels, slopes }: Tariff, country: number, time: number): number {
    const { edges } = this;
    const place = country * edges.length + Math.min(Math.max(lastBelow(edges, time), 0), edges.length - 2);
    return levels[place] + slopes[place] * time;
  }
}
