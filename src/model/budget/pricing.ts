import { sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { Curve, type Flows, isLocal, type Stream, streamKey } from "../flows";
import { type Budget, type CostLine, countriesPaying, isStudyWide, newYears } from "./costLine";
import { pricedTerms, type Term, termsOf, unitsBefore } from "./units";

/** A cost line in one study. Lists by month have an entry for each calendar month of the budget. */
export class PricedLine {
  /** Where it is paid. Undefined stands for the study as a whole. */
  readonly countries: (number | undefined)[];
  private readonly units: Term[];
  private readonly amounts: Term[];

  constructor(
    readonly line: CostLine,
    private readonly budget: Budget,
    private readonly curveIn: (stream: Stream, countries: (number | undefined)[]) => Curve,
    countries: number,
  ) {
    this.countries = isStudyWide(line) ? [line.country] : countriesPaying(line, budget.lines, countries);
    this.units = termsOf(budget, line);
    this.amounts = pricedTerms(budget, line);
  }

  unitsByMonth(): number[] {
    return this.between(this.units, this.countries, this.budget.monthStarts);
  }

  /** Units × price, before overhead and inflation. */
  amountsByMonth(): number[] {
    return this.between(this.amounts, this.countries, this.budget.monthStarts);
  }

  unitsByYear(countries = this.countries): number[] {
    return this.between(this.units, countries, this.years());
  }

  amountsByYear(countries = this.countries): number[] {
    return this.between(this.amounts, countries, this.years());
  }

  costByYear(countries = this.countries): number[] {
    return this.amountsByYear(countries).map((amount, year) => amount * this.markup(year));
  }

  /** Of the units that fall due before a time. */
  costBefore(time: number): number {
    const years = this.years().map((start) => Math.min(start, time));
    return sum(this.between(this.amounts, this.countries, years).map((amount, year) => amount * this.markup(year)));
  }

  private years(): number[] {
    const { monthStarts } = this.budget;
    return [0, ...newYears(this.budget), monthStarts[monthStarts.length - 1]];
  }

  /** What overhead and inflation make of a price in a year. */
  markup(year: number): number {
    return (1 + this.line.overhead) * (1 + this.budget.inflation) ** year;
  }

  private between(terms: Term[], countries: (number | undefined)[], times: number[]): number[] {
    spend((terms.length * times.length) / 2);
    const curves = terms.map(({ stream }) => this.curveIn(stream, countries));
    const before = times.map((time) => unitsBefore(terms, curves, time));
    // Rounding may leave a hair below zero once a span has ended.
    return before.slice(1).map((units, i) => Math.max(units - before[i], 0));
  }
}

/** Sums a stream over some countries. Many lines ask for the same sum, so it is remembered. */
export function summed(flows: Flows): (stream: Stream, countries: (number | undefined)[]) => Curve {
  const known = new Map<string, Curve>();
  return (stream, countries) => {
    if (!isLocal(stream) || countries.length === 1) return flows(stream, countries[0] ?? 0);
    const key = `${streamKey(stream)} ${countries.join()}`;
    if (!known.has(key)) {
      const none = new Curve(flows(stream, 0).edges);
      known.set(
        key,
        countries.reduce((all, country) => all.add(flows(stream, country ?? 0), 1), none),
      );
    }
    return known.get(key) as Curve;
  };
}

/**
 * A line's cash by month, from its cost by month. A payment comes `paidAfter` calendar months after its cost, split
 * between two months if that is not whole. What is held back is released with the probability that the study has ended.
 */
export function cashByMonth({ paidAfter, holdback }: CostLine, cost: number[], ended: number[]): number[] {
  let running = 0;
  const cumulative = cost.map((amount) => (running += amount));
  const [whole, part] = [Math.floor(paidAfter), paidAfter % 1];
  const paid = cost.map((_, month) => {
    const due = (1 - part) * (cumulative[month - whole] ?? 0) + part * (cumulative[month - whole - 1] ?? 0);
    return (1 - holdback) * due + holdback * Math.min(due, running * ended[month]);
  });
  return paid.map((amount, month) => amount - (paid[month - 1] ?? 0));
}
