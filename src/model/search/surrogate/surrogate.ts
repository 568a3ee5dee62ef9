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

interface Cell {
  /** By country: the summed terms of its sites, and its own terms. */
  sites: Float64Array[];
  countries: Float64Array[];
  total: Float64Array;
}

/** The terms of one site, by node and then time. */
type SiteTable = (node: number, k: number) => number[];

/** A move, with all that does not depend on the cell looked up. */
type Change = { country: number; parts: { sites: number; table: SiteTable }[] }[];

export class Surrogate {
  private readonly terms: SiteTerms;
  private readonly nodes: { factor: number; weight: number }[];
  private readonly blur: number;
  /** Rising up to `last`, the end of recruitment. After it comes the deadline. */
  private readonly times: number[] = [];
  private readonly last: number;
  private readonly studyCosts: number[];
  private readonly free: number;
  private readonly tables: ((sites: number) => SiteTable)[];
  private readonly members: number[][];
  private cells: (Cell | undefined)[] = [];
  /** By node: where the trial was last seen to fill. */
  private readonly hints: number[];
  private readonly scratch = [SITE_TERMS, COUNTRY_TERMS, COUNTRY_TERMS].map((size) => new Float64Array(size));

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

    const origin = study.now ?? Math.min(...groups.map((group) => delayLaw(cohortOf(group, 1).delay).earliest));
    const quickest = patients / (LIMITS.sites * study.rateFactor * Math.max(...groups.map(({ rate }) => rate)));
    for (let step = quickest / 10; origin + step < giveUp && this.times.length < MOST_TIMES; step *= TIME_RATIO)
      this.times.push(origin + step);
    if (giveUp < Infinity) this.times.push(giveUp);
    this.last = this.times.push(Math.min(deadline, giveUp)) - 2;
    const first = Math.min(...groups.map((group) => group.start + cohortOf(group, 1).delay.mean));
    this.studyCosts = this.times.map((time) => this.terms.studyCost(first, time));
    this.free = patients - sum(countries.map(({ minPatients }) => minPatients));
    this.hints = this.nodes.map(() => this.last >> 1);
    this.members = countries.map((_, c) => [...groups.keys()].filter((g) => groups[g].country === c));
    this.tables = groups.map(({ growth }, g) => {
      const tableFor = memo((sites: number) => this.siteTable(g, sites), 200);
      return "factor" in growth && growth.factor === 0 ? () => tableFor(1) : tableFor;
    });
  }

  /** Takes another mix as the one that moves start from. */
  moveTo(mix: Mix): void {
    const move = mix.flatMap((sites, group) =>
      sites === this.mix[group] ? [] : [{ group, by: sites - this.mix[group] }],
    );
    const change = this.changeOf(move);
    // Far from the last mix most cells will not be wanted again.
    if (move.length > 4) this.cells = [];
    this.cells.forEach(
      (cell, id) => cell && this.totalAfter(change, id % this.nodes.length, Math.floor(id / this.nodes.length), cell),
    );
    this.mix = mix;
  }

  figures(move: Move): Figures {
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
    const at = (k: number): [number, number] => {
      const total = this.totalAfter(change, node, k);
      const isShort = k === last && total[MEAN] < study.patients;
      return [
        fullOdds(total, study.patients, blur),
        this.studyCosts[k] + (isShort ? total[UNSTOPPED_COST] : costIfFull(total, this.free)),
      ];
    };
    /** The mean probability of still running between two log odds. */
    const running = (a: number, b: number): number =>
      Math.abs(b - a) < 1e-6 ? 1 / (1 + Math.exp(a)) : (softplus(-a) - softplus(-b)) / (b - a);

    const start = this.hints[node];
    const middle = at(start);
    let cost = middle[1];
    for (let k = start, [odds, here] = middle; k < last && odds < SURE; k++) {
      const [nextOdds, next] = at(k + 1);
      cost += (next - here) * running(odds, nextOdds);
      if (change.length === 0 && nextOdds < 0) this.hints[node] = k + 1;
      [odds, here] = [nextOdds, next];
    }
    for (let k = start, [odds, here] = middle; k > 0 && odds > -SURE; k--) {
      const [earlierOdds, earlier] = at(k - 1);
      cost -= (here - earlier) * (1 - running(earlierOdds, odds));
      if (change.length === 0 && odds > 0) this.hints[node] = k - 1;
      [odds, here] = [earlierOdds, earlier];
    }
    return cost;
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

  private siteTable(g: number, sites: number): SiteTable {
    const byTime: number[][][] = [];
    return (node, k) => {
      if (!byTime[k]) {
        const given = this.terms.at(g, sites, this.times[k]);
        byTime[k] = this.nodes.map(({ factor }) => given(factor));
      }
      return byTime[k][node];
    };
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

  private cellAt(node: number, k: number): Cell {
    const id = k * this.nodes.length + node;
    const known = this.cells[id];
    if (known) return known;
    const { countries } = this.study;
    const cell = {
      sites: countries.map(() => new Float64Array(SITE_TERMS)),
      countries: countries.map(() => new Float64Array(COUNTRY_TERMS)),
      total: new Float64Array(COUNTRY_TERMS),
    };
    const all = this.members.map((groups, country) => ({
      country,
      parts: groups
        .filter((g) => this.mix[g] > 0)
        .map((g) => ({ sites: this.mix[g], table: this.tables[g](this.mix[g]) })),
    }));
    this.totalAfter(all, node, k, cell);
    return (this.cells[id] = cell);
  }

  /** The sums of the countries' terms in a cell after a change. Given the cell, it makes the change there. */
  private totalAfter(change: Change, node: number, k: number, kept?: Cell): Float64Array {
    const cell = kept ?? this.cellAt(node, k);
    const { scratch } = this;
    const [sites, terms, total] = [scratch[0], scratch[1], kept ? cell.total : scratch[2]];
    for (let i = 0; i < COUNTRY_TERMS; i++) total[i] = cell.total[i];
    for (const { country, parts } of change) {
      for (let i = 0; i < SITE_TERMS; i++) sites[i] = cell.sites[country][i];
      for (const part of parts) {
        const one = part.table(node, k);
        for (let i = 0; i < SITE_TERMS; i++) sites[i] += part.sites * one[i];
      }
      countryTerms(this.study.countries[country], sites, this.blur, terms);
      for (let i = 0; i < COUNTRY_TERMS; i++) total[i] += terms[i] - cell.countries[country][i];
      if (!kept) continue;
      cell.sites[country].set(sites);
      cell.countries[country].set(terms);
    }
    spend(1 + change.length);
    return total;
  }
}
