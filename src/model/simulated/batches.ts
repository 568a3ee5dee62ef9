import { memo } from "../../numerics/memo";
import { normalQuantile } from "../../numerics/quantileFunctions";
import { branch, scramble, seedOf, stratify } from "../../numerics/random";
import { delayLaw } from "../delay/delayLaw";
import { cohortOf, groupsUsed } from "../process";
import type { Mix, Study } from "../study";
import { quantileTable } from "./quantileTable";
import { TrialRunner } from "./trialRunner";

/** The trials of one Latin hypercube (McKay, Beckman and Conover, 1979) in the shared factor and all rates and delays. */
export const BATCH = 256;

/**
 * Each site's seed. It comes from its country, its name and its place among like sites, so that two plans meet the same
 * luck (common random numbers), and a row split in two keeps its sites.
 */
function siteSeeds({ groups, countries }: Study, mix: Mix): number[] {
  const kinds = new Map<string, { seed: number; sites: number }[]>();
  const known = new Map<string, { seed: number; sites: number }>();
  return groups.flatMap((group, g) => {
    const name = `${countries[group.country].name}/${group.name}`;
    const key = JSON.stringify({ ...group, minSites: 0, maxSites: 0 });
    let kind = known.get(key);
    if (!kind) {
      const others = kinds.get(name) ?? [];
      known.set(key, (kind = { seed: branch(seedOf(name), others.length), sites: 0 }));
      kinds.set(name, [...others, kind]);
    }
    const own = kind;
    return Array.from({ length: mix[g] }, () => branch(own.seed, own.sites++));
  });
}

/** A batch's stratified normal scores of the shared factor. */
const scoresOf = memo((batch: number): Float64Array => {
  const draws = new Float64Array(BATCH);
  stratify(draws, branch(0, batch));
  return draws.map(normalQuantile);
});

/** Runs batches of trials of one mix. A batch's trials depend only on its number. */
export class Batches {
  readonly trial: TrialRunner;
  private readonly seeds: number[];
  /** By trial, then site. */
  private readonly opens: Float64Array;
  private readonly rates: Float32Array;
  private readonly loadings?: Float64Array;

  constructor(
    private readonly study: Study,
    private readonly mix: Mix,
  ) {
    this.seeds = siteSeeds(study, mix);
    this.trial = new TrialRunner(study, Int32Array.from(mix.flatMap((sites, g) => Array<number>(sites).fill(g))));
    if (study.now !== undefined)
      this.loadings = Float64Array.from(this.trial.groupOf, (g) => study.groups[g].loading ?? 1);
    this.opens = new Float64Array(BATCH * this.seeds.length);
    this.rates = new Float32Array(BATCH * this.seeds.length);
  }

  /** Calls `observe` after each trial. */
  run(batch: number, observe: (trial: TrialRunner) => void): void {
    const { trial, opens, rates, loadings } = this;
    const { arrivals } = trial;
    const sites = this.seeds.length;
    const seeds = Int32Array.from(this.seeds, (seed) => branch(seed, batch));
    this.drawSites(seeds);
    const scores = scoresOf(batch);
    for (let run = 0; run < BATCH; run++) {
      const log = this.study.rateUncertainty * scores[run];
      const factor = Math.exp(log);
      for (let site = 0; site < sites; site++) {
        arrivals.opens[site] = opens[run * sites + site];
        arrivals.rates[site] = rates[run * sites + site] * (loadings ? Math.exp(loadings[site] * log) : factor);
        arrivals.streams[site] = scramble(seeds[site] + run);
      }
      trial.run();
      observe(trial);
    }
  }

  private drawSites(seeds: Int32Array): void {
    const { study, mix, opens, rates } = this;
    const draws = new Float64Array(BATCH);
    let site = 0;
    for (const g of groupsUsed(mix)) {
      const { rate, cv, delay } = cohortOf(study.groups[g], mix[g], study.rateFactor);
      const { start = 0, neverOpen = 0, waited = 0, mean } = delay;
      const ruledOut = waited && 1 - delayLaw({ ...delay, waited: undefined }).survival(waited);
      const [ofRate, ofDelay] = [quantileTable("gamma", cv), quantileTable(delay.family, delay.cv)];
      for (const last = site + mix[g]; site < last; site++) {
        stratify(draws, branch(seeds[site], 0));
        for (let run = 0; run < BATCH; run++)
          rates[run * seeds.length + site] = rate * ofRate[Math.floor(draws[run] * ofRate.length)];
        // A site that never opens is one with the longest delay of all.
        stratify(draws, branch(seeds[site], 1));
        for (let run = 0; run < BATCH; run++) {
          const share = (ruledOut + draws[run] * (1 - ruledOut)) / (1 - neverOpen);
          opens[run * seeds.length + site] =
            share < 1 ? Math.max(start + mean * ofDelay[Math.floor(share * ofDelay.length)], waited) : Infinity;
        }
      }
    }
  }
}
