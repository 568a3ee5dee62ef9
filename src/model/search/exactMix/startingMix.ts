import type { Mix, Study } from "../../study";
import { descend, favouringFewer, improving, sitesAdded } from "../descent";
import { mostSites, type Move, moved, resizes, smallestMix, swaps } from "../moves";
import { candidateOnTimes } from "./candidates";
import { approximateCost, approximateMargin } from "./deltaMethod";
import { trimmed } from "./trimming";
import { mixMeetsConfidence } from "./mixFigures";

/** Descends in strides that halve down to one site. Swaps are many, so they wait until no resize helps. */
function strideDown(study: Study, start: Mix, scorer: (mix: Mix) => (moves: Move[]) => number[]): Mix {
  const widest = Math.max(...study.groups.map((group) => mostSites(group) - group.minSites), 1);
  let mix = start;
  for (let stride = 2 ** Math.floor(Math.log2(Math.min(widest, study.patients))); stride >= 1; stride /= 2) {
    mix = descend(mix, (here) => {
      const scores = scorer(here);
      const best = (moves: Move[]): Move | undefined =>
        moves.length === 0 ? undefined : improving([[], ...moves], scores([[], ...moves]))[0];
      return best(resizes(study, here, stride)) ?? best(swaps(study, here, [stride]));
    });
  }
  return mix;
}

/** A cheap mix, if each standard deviation of margin at the deadline is worth `price`. */
const cheapAt = (study: Study, start: Mix, price: number): Mix =>
  strideDown(study, start, (mix) => {
    const cost = approximateCost(study, mix);
    const margin = price > 0 ? approximateMargin(study, mix) : (): number => 0;
    return (moves) => moves.map((move) => favouringFewer(cost(move), sitesAdded(move)) - price * margin(move));
  });

const surestNear = (study: Study, start: Mix): Mix =>
  strideDown(study, start, (mix) => (moves) => {
    const mixes = moves.map((move) => moved(mix, move));
    return candidateOnTimes(study, mixes).map((probability) => -1 - probability);
  });

/** A mix near the cheapest that meets the confidence or, if none is found, the one most likely to be on time. */
export function startingMix(study: Study): Mix {
  const { confidence } = study;
  let mix = cheapAt(study, smallestMix(study), 0);
  const meets = (): boolean => mixMeetsConfidence(study, mix);
  if (confidence === undefined || meets()) return mix;

  // Raise the price of margin until the confidence is met, then find the least price that meets it.
  let high = 1e-3 * approximateCost(study, mix)([]) || 1;
  for (let raises = 0; raises < 12 && !meets(); raises++) mix = cheapAt(study, mix, (high *= 4));
  if (!meets()) {
    mix = surestNear(study, mix);
    return meets() ? trimmed(study, mix, confidence, high) : mix;
  }
  let [low, feasible] = [high / 4, mix];
  for (let halvings = 0; halvings < 7; halvings++) {
    const price = Math.sqrt(low * high);
    mix = cheapAt(study, mix, price);
    if (meets()) [high, feasible] = [price, mix];
    else low = price;
  }
  return trimmed(study, feasible, confidence, high);
}
