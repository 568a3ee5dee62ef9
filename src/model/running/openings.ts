import { sum, wholeNumbers } from "../../numerics/sequences";
import { type Delay, type DelayLaw, delayLaw } from "../delay/delayLaw";
import { cohortOf } from "../process";
import { awaitedSites, type Progress } from "./progress";

// What a log says of when sites open.

/** The prior probability that start-up does not go as planned, and then the deviation of the logarithm of its length. */
const [DOUBT, SCALE_SD] = [0.3, 0.5];
/** An opening's date is trusted to within this many months, and none is ruled out altogether. */
const [PRECISION, LEAST_CHANCE] = [0.1, 1e-5];

/** A start-up that has left its plan takes a month at least, varies as usual, and may fail (Tufts START II has 11%). */
export const loosened = (delay: Delay, scale: number): Delay => ({
  ...delay,
  mean: scale * Math.max(delay.mean, 1),
  cv: Math.max(delay.cv, 0.5),
  family: delay.family === "uniform" ? "gamma" : delay.family,
  neverOpen: Math.max(delay.neverOpen ?? 0, 0.05),
});

export const plannedDelay = ({ plan, mix }: Progress, g: number): Delay =>
  cohortOf(plan.groups[g], Math.max(mix[g], 1)).delay;

/**
 * The factor on all delays, if the openings so far and the waits of the other sites speak against the plan.
 * `hidden` is the chance that a site of a group has opened and yet is not in the log.
 */
export function delayScale(
  progress: Progress,
  hidden: (law: DelayLaw, group: number) => number = () => 0,
): number | undefined {
  const { now, sites, mix } = progress;
  const awaited = awaitedSites(progress);
  const logLikelihood = (change: (delay: Delay) => Delay): number => {
    const laws = mix.map((_, g) => delayLaw(change(plannedDelay(progress, g))));
    const chances = sites.map(({ group, opens, started, inferred }) => {
      const own =
        started === undefined
          ? laws[group]
          : delayLaw({ ...change(plannedDelay(progress, group)), start: now + started });
      // A site that the plan did not have was started at no known time.
      if (mix[group] === 0 && started === undefined) return 1;
      if (inferred) return 1 - own.survival(now + opens + PRECISION);
      if (opens >= 0) return own.survival(now);
      // A site that kept to a fixed delay speaks for the plan, and says nothing of how late the others will be.
      const { start = 0, mean, cv } = plannedDelay(progress, group);
      const least = cv === 0 && Math.abs(now + opens - start - mean) < PRECISION ? 0.5 : 0;
      return Math.max(own.survival(now + opens - PRECISION) - own.survival(now + opens + PRECISION), least);
    });
    const log = (chance: number): number => Math.log(Math.max(chance, LEAST_CHANCE));
    return (
      sum(chances.map(log)) +
      sum(awaited.map((count, g) => count && count * log(laws[g].survival(now) + hidden(laws[g], g))))
    );
  };
  const scores = wholeNumbers(-12, 12).map((step) => step / 4);
  const planned = logLikelihood((delay) => delay) + Math.log(1 - DOUBT);
  const logs = scores.map(
    (z) => logLikelihood((delay) => loosened(delay, Math.exp(SCALE_SD * z))) - (z * z) / 2 + Math.log(DOUBT / 10),
  );
  const top = Math.max(planned, ...logs);
  const weights = logs.map((log) => Math.exp(log - top));
  if (sum(weights) < Math.exp(planned - top)) return undefined;
  return Math.exp((SCALE_SD * sum(weights.map((weight, i) => weight * scores[i]))) / sum(weights));
}

/** A delay as the log corrects it, for a site that is still closed now. */
export function correctedDelay(delay: Delay, scale: number | undefined, now: number): Delay {
  const isBelievable = scale === undefined && delayLaw(delay).survival(now) > 1e-3;
  const corrected = isBelievable ? delay : loosened(delay, scale ?? 1);
  return (delay.start ?? 0) < now ? { ...corrected, waited: now } : corrected;
}
