import { memo } from "../../../numerics/memo";
import { sum } from "../../../numerics/sequences";
import { spend } from "../../../numerics/workMeter";
import { delayLaw } from "../../delay/delayLaw";
import { LIMITS } from "../../limits";
import { cohortOf } from "../../process";
import { fixedEnd, type Mix, type Study } from "../../study";
import { type Move, moved } from "../moves";
import { costIfFull, COUNTRY_TERMS, countryTerms, fullOdds, softplus, UNSTOPPED_COST } from "./normalCounts";
import { MEAN, SITE_TERMS, SiteTerms } from "./siteTerms";

// A quick, smooth stand-in for any study, which steers a search. No figure that a user sees comes from here.
// It works on cells: a node of the shared factor by a time. A cell keeps sums over the sites of one mix, so a mix that is
// a move away costs little.

export interface Figures {
  /** The decision cost. */
  cost: number;
  /** The log odds of meeting the deadline, or Infinity if that is not asked. */
  odds: number;
}

/** Nodes of ln Z lie this many deviations apart, each blurred by a share of that so that sums over them are smooth. */
const [NODE_STEP, NODES_EACH_SIDE, BLUR] = [0.7, 4, 0.55];
const [TIME_RATIO, MOST_TIMES] = [1.1, 300];
/** Beyond these log odds the trial is taken as surely running, or surely full. */
const SURE = 8;

/** The sums of all countries' terms. Then for each country its own terms, and the summed terms of its sites. */
type Cell = Float64Array;
const PER_COUNTRY = COUNTRY_TERMS + SITE_TERMS;

/** The terms of one site of a group that has so many: by time, those of each node in turn. */
interface SiteTable {
  group: number;
  sites: number;
  byTime: (number[] | undefined)[];
}

/** A move, with all that does not depend on the cell looked up. */
type Change = { country: number; parts: { sites: number; table: SiteTable }[] }[];

export class Surrogate {
  private readonly terms: SiteTerms;
  private readonly nodes: { factor: number; weight: number }[];
  private readonly factors: number[];
  private readonly blur: number;
  /** Rising up to `last`, the end of recruitment. After it comes the deadline. */
  private readonly times: number[] = [];
  private readonly last: number;
  private readonly studyCosts: number[];
  private readonly free: number;
  private readonly tables: ((sites: number) => SiteTable)[];
  private readonly members: number[][];
  private readonly cells: (Cell | undefined)[];
  /** The mix, as a change from no sites at all. */
  private whole?: Change;
  /** By node: where the trial was last seen to fill. */
  private readonly hints: number[];
  private readonly scratch = [SITE_TERMS, COUNTRY_TERMS, COUNTRY_TERMS].map((size) => new Float64Array(size));
  /** The figures of the moves already tried from this mix and these hints. */
  private readonly tried = new Map<string, Figures>();

  constructor(
    private readonly study: Study,
    public mix: Mix,
  ) {
    const { groups, countries, patients, rateUncertainty, giveUp, deadline = 0 } = study;
    this.terms = new SiteTerms(study);
    const half = rateUncertainty > 0 ? NODES_EACH_SIDE : 0;
    this.blur = (BLUR * NODE_STEP * rateUncertainty) ** 2;
    const scores = Array.from({ length: 2 * half + 1 }, (_, i) => (i - half) * NODE_STEP);
    const variance = 1 - (BLUR * NODE_STEP) ** 2;
    const densities = scores.map((x) => Math.exp((-x * x) / (2 * variance)));
    this.nodes = scores.map((x, i) => ({
      factor: Math.exp(rateUncertainty * x + this.blur / 2),
      weight: densities[i] / sum(densities),
    }));
    this.factors = this.nodes.map(({ factor }) => factor);

    const origin = study.now ?? Math.min(...groups.map((group) => delayLaw(cohortOf(group, 1).delay).earliest));
    const quickest = patients / (LIMITS.sites * study.rateFactor * Math.max(...groups.map(({ rate }) => rate)));
    for (let step = quickest / 10; origin + step < giveUp && this.times.length < MOST_TIMES; step *= TIME_RATIO)
      this.times.push(origin + step);
    if (giveUp < Infinity) this.times.push(giveUp);
    this.last = this.times.push(Math.min(deadline, giveUp)) - 2;
    const first = Math.min(...groups.map((group) => group.start + cohortOf(group, 1).delay.mean));
    this.studyCosts = this.times.map((time) => this.terms.studyCost(first, time));
    this.cells = Array.from({ length: this.times.length * this.nodes.length }, () => undefined);
    this.free = patients - sum(countries.map(({ minPatients }) => minPatients));
    this.hints = this.nodes.map(() => this.last >> 1);
    this.members = countries.map((_, c) => [...groups.keys()].filter((g) => groups[g].country === c));
    this.tables = groups.map(({ growth }, g) => {
      const tableFor = memo(
        (sites: number): SiteTable => ({ group: g, sites, byTime: this.times.map(() => undefined) }),
        200,
      );
      return "factor" in growth && growth.factor === 0 ? () => tableFor(1) : tableFor;
    });
  }

  /** Takes another mix as the one that moves start from. */
  moveTo(mix: Mix): void {
    const move = mix.flatMap((sites, group) =>
      sites === this.mix[group] ? [] : [{ group, by: sites - this.mix[group] }],
    );
    if (move.length === 0) return;
    this.tried.clear();
    const change = this.changeOf(move);
    // Far from the last mix most cells will not be wanted again.
    if (move.length > 4) this.cells.fill(undefined);
    this.cells.forEach(
      (cell, id) => cell && this.totalAfter(change, id % this.nodes.length, Math.floor(id / this.nodes.length), cell),
    );
    this.mix = mix;
    this.whole = undefined;
  }

  figures(move: Move): Figures {
    if (move.length === 0) return this.figuresAfter(move);
    const key = move.map(({ group, by }) => `${group} ${by}`).join();
    const figures = this.tried.get(key) ?? this.figuresAfter(move);
    this.tried.set(key, figures);
    return figures;
  }

  private figuresAfter(move: Move): Figures {
    const { study, nodes, blur, last } = this;
    const change = this.changeOf(move);
    const runsOn = fixedEnd(study) !== undefined;
    let [cost, onTime, late] = [this.countryCosts(move), 0, 0];
    nodes.forEach(({ weight }, node) => {
      if (!runsOn) cost += weight * this.costGiven(change, node);
      if (study.confidence === undefined) return;
      const total = this.totalAfter(change, node, last + 1);
      const odds = fullOdds(total, study.patients, blur);
      if (runsOn) cost += weight * (total[UNSTOPPED_COST] + this.studyCosts[last + 1]);
      onTime += weight / (1 + Math.exp(Math.min(-odds, 700)));
      late += weight / (1 + Math.exp(Math.min(odds, 700)));
    });
    return { cost, odds: Math.log((study.confidence === undefined ? 1 : onTime) / late) };
  }

  /** The expected cost at one node. Between two times the log odds of being full, and the cost, are taken as straight. */
  private costGiven(change: Change, node: number): number {
    const { study, blur, last } = this;
    const start = this.hints[node];
    const middle = this.totalAfter(change, node, start);
    const middleOdds = fullOdds(middle, study.patients, blur);
    const middleCost = this.costAt(middle, start);
    const middleArea = softplus(-middleOdds);
    let cost = middleCost;
    for (let step = 1; step >= -1; step -= 2) {
      let odds = middleOdds;
      let here = middleCost;
      let area = middleArea;
      for (let k = start + step; k >= 0 && k <= last && step * odds < SURE; k += step) {
        const total = this.totalAfter(change, node, k);
        const nextOdds = fullOdds(total, study.patients, blur);
        const next = this.costAt(total, k);
        const nextArea = softplus(-nextOdds);
        // The mean probability of still running between the two log odds.
        const running =
          Math.abs(nextOdds - odds) < 1e-6 ? 1 / (1 + Math.exp(odds)) : (area - nextArea) / (nextOdds - odds);
        cost += (next - here) * (step > 0 ? running : 1 - running);
        if (change.length === 0 && (step > 0 ? nextOdds < 0 : odds > 0)) {
          this.hints[node] = k;
          this.tried.clear();
        }
        odds = nextOdds;
        here = next;
        area = nextArea;
      }
    }
    return cost;
  }

  /** The cost if recruitment ends at a time with these sums. */
  private costAt(total: Float64Array, k: number): number {
    const isShort = k === this.last && total[MEAN] < this.study.patients;
    return this.studyCosts[k] + (isShort ? total[UNSTOPPED_COST] : costIfFull(total, this.free));
  }

  private countryCosts(move: Move): number {
    const { groups } = this.study;
    const costIn = (mix: Mix, country: number): number => {
      let start = Infinity;
      for (const g of this.members[country]) if (mix[g] > 0) start = Math.min(start, groups[g].start);
      return start < this.study.giveUp ? this.countryCost(country)(start) : 0;
    };
    const next = moved(this.mix, move);
    return sum(this.members.map((_, country) => costIn(next, country)));
  }

  private readonly countryCost = memo((country: number) =>
    memo((start: number) => this.terms.countryCost(country, start)),
  );

  private siteTerms({ group, sites, byTime }: SiteTable, k: number): number[] {
    return (byTime[k] ??= this.terms.at(group, sites, this.times[k], this.factors));
  }

  private changeOf(move: Move): Change {
    const change: Change = [];
    for (const { group, by } of move) {
      const [{ country }, before] = [this.study.groups[group], this.mix[group]];
      const [old, next] = [before, before + by].map((sites) => this.tables[group](sites));
      const parts =
        old === next
          ? [{ sites: by, table: old }]
          : [
              { sites: -before, table: old },
              { sites: before + by, table: next },
            ];
      const same = change.find((each) => each.country === country);
      if (same) same.parts.push(...parts);
      else change.push({ country, parts });
    }
    return change;
  }

  private newCell(node: number, k: number): Cell {
    const cell = new Float64Array(COUNTRY_TERMS + this.members.length * PER_COUNTRY);
    this.whole ??= this.members.map((groups, country) => ({
      country,
      parts: groups
        .filter((g) => this.mix[g] > 0)
        .map((g) => ({ sites: this.mix[g], table: this.tables[g](this.mix[g]) })),
    }));
    this.totalAfter(this.whole, node, k, cell);
    return cell;
  }

  /** The sums of the countries' terms in a cell after a change. Given the cell, it makes the change there. */
  private totalAfter(change: Change, node: number, k: number, kept?: Cell): Float64Array {
    const cell = kept ?? (this.cells[k * this.nodes.length + node] ??= this.newCell(node, k));
    const sites = this.scratch[0];
    const terms = this.scratch[1];
    const total = kept ?? this.scratch[2];
    const first = node * SITE_TERMS;
    let before = cell;
    for (let c = 0; c < change.length; c++) {
      const { country, parts } = change[c];
      const own = COUNTRY_TERMS + country * PER_COUNTRY;
      const summed = own + COUNTRY_TERMS;
      for (let i = 0; i < SITE_TERMS; i++) sites[i] = cell[summed + i];
      for (let p = 0; p < parts.length; p++) {
        const count = parts[p].sites;
        const one = this.siteTerms(parts[p].table, k);
        for (let i = 0; i < SITE_TERMS; i++) sites[i] += count * one[first + i];
      }
      countryTerms(this.study.countries[country], sites, this.blur, terms);
      for (let i = 0; i < COUNTRY_TERMS; i++) total[i] = before[i] + (terms[i] - cell[own + i]);
      before = total;
      if (!kept) continue;
      for (let i = 0; i < SITE_TERMS; i++) cell[summed + i] = sites[i];
      for (let i = 0; i < COUNTRY_TERMS; i++) cell[own + i] = terms[i];
    }
    spend(1 + change.length);
    return before;
  }
}
