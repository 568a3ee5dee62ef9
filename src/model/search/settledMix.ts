import { clamp, leastBy, sum } from "../../numerics/sequences";
import { milestone } from "../../numerics/workMeter";
import { tailOf } from "../feasibility";
import { outcomeOf } from "../outcome";
import { Projection } from "../projection";
import { recruitmentOf } from "../recruitment";
import { BATCH } from "../simulated/batches";
import { firstBatches } from "../simulated/simulation";
import { type Mix, needsSimulation, type Study } from "../study";
import type { BestMix } from "./bestMix";
import { favouringFewer } from "./descent";
import { allowsTotal, mostSites, moved, requireBelowLimit, resizes } from "./moves";
import type { Figures } from "./surrogate/surrogate";
import { SurrogateSearch } from "./surrogate/surrogateSearch";

// The search for any study: a surrogate model proposes, and the full model settles the last few mixes.

/** The surrogate is trusted to rank two mixes whose costs differ by this share, or whose log odds differ by this much. */
const [COST_DOUBT, ODDS_DOUBT] = [0.004, 0.12];
/** All allowed mixes are ranked on the surrogate if they are no more than this. */
const MOST_RANKED = 4000;
/** The full model may take about this many milliseconds, as estimated, but is tried between these many times. */
const [SETTLING_MS, FEWEST_TRIES, MOST_TRIES] = [1200, 3, 60];

/** An estimate of the time that the full model takes on a mix. It is not measured, so that answers never depend on it. */
export function effortOf(study: Study, mix: Mix): number {
  if (needsSimulation(study))
    return (study.confidence ? 6e-5 : 2.5e-5) * BATCH * firstBatches(study) * (study.patients + 2 * sum(mix));
  return 10 + 5 * mix.filter(Boolean).length;
}

interface Judged {
  mix: Mix;
  cost: number;
  onTime: number;
}

function judge(study: Study, mix: Mix): Judged {
  const { budget, confidence, deadline = 0 } = study;
  const projection = budget && new Projection({ ...study, budget }, mix, confidence ? "years" : "decision");
  const recruitment = projection ? projection.recruitment : recruitmentOf(study, mix);
  const cost = projection ? projection.decisionCost() : outcomeOf(study, mix, recruitment).cost;
  return {
    mix,
    cost: favouringFewer(cost, sum(mix)),
    onTime: confidence === undefined ? 1 : recruitment.probability(deadline),
  };
}

/** Every mix within the bounds, if they are few. */
function allMixes(study: Study): Mix[] | undefined {
  const sizes = study.groups.map((group) => Math.min(mostSites(group), mostSites(study)) - group.minSites + 1);
  if (sizes.reduce((all, size) => all * size) > MOST_RANKED) return undefined;
  let mixes: Mix[] = [[]];
  study.groups.forEach(({ minSites }, g) => {
    mixes = mixes.flatMap((mix) => Array.from({ length: sizes[g] }, (_, more) => [...mix, minSites + more]));
  });
  return mixes.filter((mix) => allowsTotal(study, sum(mix), tailOf(study, mix)));
}

const logOdds = (probability: number): number => clamp(Math.log(probability / (1 - probability)), -10, 10);

export function settledMix(study: Study, search = new SurrogateSearch(study)): BestMix {
  const { confidence = 0 } = study;
  const judged = new Map<string, Judged>();
  const first = search.find();
  const tries = clamp(Math.floor(SETTLING_MS / effortOf(study, first)), FEWEST_TRIES, MOST_TRIES);
  const judgedMix = (mix: Mix): Judged => {
    if (!judged.has(mix.join())) {
      milestone("Comparing the best mixes", 0.5 + 0.45 * Math.min(judged.size / tries, 1));
      judged.set(mix.join(), judge(study, mix));
    }
    return judged.get(mix.join()) as Judged;
  };
  /** The cheapest that meets the confidence, or else the surest. */
  const leader = (): Judged => {
    const all = [...judged.values()];
    const sure = all.filter(({ onTime }) => onTime >= confidence);
    return sure.length > 0 ? leastBy(sure, ({ cost }) => cost) : leastBy(all, ({ onTime }) => -onTime);
  };

  // The surrogate's odds are a little off, so its target is moved by what the full model finds, and then some.
  let latest = judgedMix(first);
  for (let round = 0; confidence > 0 && round < 8 && (round < 2 || leader().onTime < confidence); round++) {
    const gap = logOdds(confidence) - logOdds(latest.onTime);
    search.target = search.figuresOf(latest.mix).odds + gap + 0.01 * 2 ** round;
    if (gap < -1 && round === 0) search.target = logOdds(confidence);
    latest = judgedMix(search.tighten(latest.mix));
  }

  // One exact group has a smooth cost, so a short walk from the surrogate's choice settles it.
  for (let centre: Judged | undefined; study.groups.length === 1 && !needsSimulation(study);) {
    const best = leader();
    if (best === centre || judged.size > MOST_TRIES) {
      if (best.onTime >= confidence) requireBelowLimit(study, best.mix);
      return {
        mix: best.mix,
        guarantee: best === centre ? "no better neighbour" : "good",
        meetsConfidence: best.onTime >= confidence,
      };
    }
    for (const move of resizes(study, (centre = best).mix, 1)) judgedMix(moved(best.mix, move));
  }

  const everyMix = allMixes(study)?.filter((mix) => search.allows(mix));
  const pool = new Map<string, { mix: Mix } & Figures>();
  let near: Mix[] = [];
  for (let centre: Judged | undefined, left = Math.max(tries - judged.size, 2); left > 0; left--) {
    const best = leader();
    if (best !== centre) near = search.neighbours((centre = best).mix);
    for (const mix of [best.mix, ...(everyMix ?? near)])
      if (!pool.has(mix.join())) pool.set(mix.join(), { mix, ...search.figuresOf(mix) });

    const own = pool.get(best.mix.join()) as Figures;
    const leastOdds = own.odds + logOdds(confidence) - logOdds(best.onTime);
    const untried = [...pool].filter(([key]) => !judged.has(key)).map(([, candidate]) => candidate);
    const isShort = best.onTime < confidence;
    const hopeful = untried.filter(({ cost, odds }) =>
      isShort
        ? odds > own.odds - ODDS_DOUBT
        : cost < own.cost + COST_DOUBT * Math.abs(best.cost) && !(odds < leastOdds - ODDS_DOUBT),
    );
    // Those that should meet the confidence go first. A problem small enough is tried whole.
    const likely = hopeful.filter(({ cost, odds }) => !isShort && cost < own.cost && !(odds < leastOdds));
    const next = [likely, hopeful, everyMix && untried.length <= left ? untried : []].find((some) => some.length > 0);
    if (!next) break;
    judgedMix(
      leastBy(next, ({ cost, odds }) =>
        isShort ? -odds : cost + (odds < leastOdds ? (leastOdds - odds) * best.cost : 0),
      ).mix,
    );
  }

  const { mix, onTime } = leader();
  if (onTime >= confidence) requireBelowLimit(study, mix);
  const isProven = everyMix?.every((each) => judged.has(each.join()));
  return { mix, guarantee: isProven ? "cheapest" : "good", meetsConfidence: onTime >= confidence };
}
