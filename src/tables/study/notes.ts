import { brief, percent } from "../../model/refusal";
import type { CountryFigures, Report } from "../../model/results/report";
import type { BestMix } from "../../model/search/bestMix";
import type { SiteGroup, Study } from "../../model/study";

/** What a search can promise. */
export const GUARANTEES: Record<BestMix["guarantee"], string> = {
  cheapest: "The cheapest of all allowed mixes.",
  "no better neighbour": "No site added, removed or moved makes it cheaper.",
  good: "The cheapest mix found.",
  fills: "The cheapest mix found that is likely to fill. Fewer sites would cost less only by enrolling fewer patients.",
};

export const chanceText = (probability: number): string =>
  probability > 0.999 ? "over 99.9%" : probability < 0.001 ? "under 0.1%" : percent(probability);

export function methodOf({ isExact, hasSimulatedLines, trials, errors }: Report): string {
  const share = (error: number): string => `${Number((100 * error).toPrecision(2))}%`;
  const simulated = `${brief(trials)} simulated trials with a fixed seed`;
  return isExact
    ? `Exact. The quantiles of cost${hasSimulatedLines ? ", and spans that begin after a wait," : ""} are from ${simulated}, with a standard error of ${share(errors.quantile)}.`
    : `${simulated}. Standard errors: ${share(errors.mean)} of the mean time, ${share(errors.quantile)} of a quantile, ${Number(errors.probability.toPrecision(2))} in a probability.`;
}

/** A study that may not fill is cheap for that very reason, so its figures must say so. */
export const fillingNotes = ({ giveUp }: Study, filling: number): string[] =>
  filling < 0.99
    ? [
        `The chance of enrolling every patient within ${brief(giveUp)} months is ${chanceText(filling)}. Times and costs count a study that falls short as stopped then.`,
      ]
    : [];

export const missedDeadline = ({ confidence = 0 }: Study, onTime = 0): string =>
  `No mix found meets the deadline with ${percent(confidence)} confidence. This one has ${chanceText(onTime)}, and none within your limits is much surer. Move the deadline, or raise the limits on sites.`;

/** Nothing else shows that a limit is what a study waits for. */
export function limitNotes({ countries }: Study, figures: CountryFigures[]): string[] {
  return countries.flatMap(({ name, minPatients, maxPatients }, c) => {
    const { patients } = figures[c];
    if (countries.length > 1 && patients < 1.02 * minPatients && patients > 0.9 * minPatients)
      return [`The study usually waits for ${name} to reach its minimum of ${brief(minPatients)} patients.`];
    return countries.length > 1 && patients > 0.98 * maxPatients
      ? [`${name} usually stops at its maximum of ${brief(maxPatients)} patients.`]
      : [];
  });
}

/** How a group's sites stand to its bounds, in the user's own mix or in one that a search chose. */
export function boundNote({ minSites, maxSites = Infinity }: SiteGroup, sites: number, searched: boolean): string {
  if (sites > maxSites) return "Above Max sites.";
  if (sites < minSites) return "Below Min sites.";
  if (!searched) return "";
  return sites === maxSites ? "At Max sites." : sites === minSites && minSites > 0 ? "At Min sites." : "";
}
