import { sum } from "../../numerics/sequences";
import { unlessLongerThan } from "../../numerics/workMeter";
import { paperEquivalent } from "../budget/paperEquivalent";
import { survival } from "../exact/survival";
import { processOf } from "../process";
import type { BudgetedStudy } from "../projection";
import { recruitmentOf } from "../recruitment";
import { brief, deadlineOf, percent, say, unanswerable, unlessRefused } from "../refusal";
import { anyCountry, isPlain, type Mix, needsSimulation, type Study, USUAL_GIVE_UP } from "../study";
import { exactMix } from "./exactMix/exactMix";
import { CostCurve } from "./oneGroup/costCurve";
import { optimumOf } from "./oneGroup/optimum";
import { settledMix } from "./settledMix";
import { Surrogate } from "./surrogate/surrogate";

const [SURE_TO_FILL, LIKELY_TO_FILL] = [0.99, 0.5];

/** Chances within a point of each other are shown alike, and one under a thousandth is shown as no more than that. */
const [AS_SURE, HOPELESS] = [0.01, 0.001];

export interface BestMix {
  mix: Mix;
  /**
   * `cheapest`: no allowed mix is cheaper. `no better neighbour`: none that is one site added, removed or moved away.
   * `good`: none of those that a surrogate model likes best. `fills`: the same, of those that are all but sure to fill.
   */
  guarantee: "cheapest" | "no better neighbour" | "good" | "fills";
  /** If not, no mix was found that does, and this is the surest. With a budget, it is the cheapest that is about as sure. */
  meetsConfidence: boolean;
}

/** About two seconds' work. */
const EXACT_WORK = 1.6e7;

/** Here a proof takes twice as long as a walk to the nearest minimum, and with a steady queue finds the same one. */
const isDearToProve = ({ rateUncertainty, groups: [{ delayCv, prices, growth }] }: Study): boolean =>
  rateUncertainty > 0 && delayCv > 0 && prices.upkeep > 0 && "power" in growth && growth.power === 1;

/** The paper's own searches prove their answers, so they go first wherever a budget comes down to the paper's prices. */
function byPaper(study: BudgetedStudy): BestMix | undefined {
  const simple = paperEquivalent(study);
  if (!simple || needsSimulation(simple)) return undefined;
  const [group, ...others] = simple.groups;
  const endless = { ...simple, giveUp: Infinity };
  const search = (): BestMix | undefined => {
    if (others.length > 0 || group.name !== "") {
      if (!isPlain(endless) || study.giveUp < USUAL_GIVE_UP || simple.groups.some(({ name }) => name)) return undefined;
      const best = exactMix(endless);
      return best.meetsConfidence && survival(processOf(endless, best.mix), study.giveUp) < 1e-6 ? best : undefined;
    }
    const minSites = Math.max(study.minSites ?? 1, group.minSites);
    const most = Math.min(study.maxSites ?? Infinity, group.maxSites ?? Infinity);
    if (most < minSites || isDearToProve(simple)) return undefined;
    return bestMix({ ...simple, countries: [anyCountry()], minSites, maxSites: most < Infinity ? most : undefined });
  };
  return unlessRefused(() => unlessLongerThan(EXACT_WORK, search));
}

/** The mix within the bounds with the least decision cost, among those that meet the confidence. */
export function bestMix(study: Study): BestMix {
  // The paper's own question: one unnamed group, priced by itself.
  if (study.groups.length === 1 && study.countries[0].name === "" && !study.budget)
    return { mix: [optimumOf(new CostCurve(study)).sites], guarantee: "cheapest", meetsConfidence: true };
  if (isPlain(study)) return exactMix(study);
  const best = (study.budget && byPaper({ ...study, budget: study.budget })) ?? settledMix(study);
  const { budget, giveUp, confidence, latePenalty } = study;
  if (budget && !best.meetsConfidence) return aboutAsSure(study, best);
  // A trial that stalls is cheap, since it pays for few patients. Whoever sets an early end accepts some risk of that,
  // but nobody wants a plan that is chosen for it.
  const isEarly = giveUp < USUAL_GIVE_UP;
  const least = isEarly ? LIKELY_TO_FILL : SURE_TO_FILL;
  if (!budget || confidence || latePenalty > 0 || fills(study, best.mix, least)) return best;
  const { mix } = settledMix({ ...study, deadline: giveUp, confidence: SURE_TO_FILL });
  return isEarly && !fills(study, mix, least) ? best : { mix, guarantee: "fills", meetsConfidence: true };
}

/** The last hair of certainty can cost millions. Where there is no hope at all, the deadline has no say. */
function aboutAsSure(study: Study, surest: BestMix): BestMix {
  const chance = recruitmentOf(study, surest.mix).probability(study.deadline ?? 0);
  const confidence = chance - Math.min(AS_SURE, chance / 10);
  const found = unlessRefused(() =>
    chance < HOPELESS ? bestMix({ ...study, confidence: undefined }) : settledMix({ ...study, confidence }),
  );
  return found?.meetsConfidence ? { mix: found.mix, guarantee: "good", meetsConfidence: false } : surest;
}

function fills(study: Study, mix: Mix, probability: number): boolean {
  // The surrogate's log odds are good to a few units.
  const isPlainlySure =
    needsSimulation(study) &&
    new Surrogate({ ...study, deadline: study.giveUp, confidence: SURE_TO_FILL }, mix).figures([]).odds > 9;
  return isPlainlySure || recruitmentOf(study, mix).probability(study.giveUp) >= probability;
}

/** As bestMix, for a function that refuses when the deadline is out of reach. */
export function bestMixInTime(study: Study): BestMix {
  const best = bestMix(study);
  if (best.meetsConfidence) return best;
  const probability = recruitmentOf(study, best.mix).probability(study.deadline ?? 0);
  const nearest = probability < 0.001 ? "under 0.1%" : `${percent(probability)}, with ${brief(sum(best.mix))} sites`;
  throw unanswerable(
    say`No mix of sites meets ${deadlineOf(study.deadline)} with confidence ${percent(study.confidence ?? 0)}. The best probability within reach is ${nearest}.`,
    "Move the deadline, lower the confidence, or allow more sites or countries.",
  );
}
