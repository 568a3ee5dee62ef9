import { memo } from "../../../numerics/memo";
import { leastPassing } from "../../../numerics/roots";
import { leastBy, sortedSet, wholeNumbers } from "../../../numerics/sequences";
import { LIMITS } from "../../limits";
import { recruitmentOf } from "../../recruitment";
import { deadlineOf, percent, type Refusal, say, unanswerable } from "../../refusal";
import { isPlain, type Study } from "../../study";

export function deadlineOutOfReach(deadline: number, confidence: number, best: number, sites: number): Refusal {
  const nearest = best < 0.001 ? "The best chance is under 0.1%" : `The best is ${percent(best)}, with ${sites} sites`;
  return unanswerable(
    say`No number of sites allowed meets ${deadlineOf(deadline)} with confidence ${percent(confidence)}. ${nearest}.`,
    "Move the deadline, lower the confidence or shorten the delay.",
  );
}

/** Where a probability is dear, site counts are first tried this far apart. */
const STRIDE = 1.3;

function rungs(first: number, last: number, stride: number): number[] {
  const steps = Math.ceil(Math.log(last / first) / Math.log(stride));
  return sortedSet([...wholeNumbers(0, steps - 1).map((k) => Math.round(first * stride ** k)), last]);
}

/**
 * The fewest sites of one group that meet the deadline. A growing delay can make more sites slower, so every count is
 * tried in turn. Beyond the paper's model it climbs in strides, which close in on the peak if none passes.
 */
export function sitesForDeadline(study: Study, deadline: number, confidence: number): number {
  // The deadline ends the simulated trials, which saves their time.
  const until = { ...study, giveUp: Math.min(deadline, study.giveUp) };
  const onTime = memo((sites: number) => recruitmentOf(until, [sites]).probability(deadline));
  const most = study.maxSites ?? LIMITS.sites;
  let [first, last] = [
    Math.min(Math.max(study.minSites ?? 1, Math.ceil(study.patients / study.groups[0].siteCap)), most),
    most,
  ];
  for (let stride = STRIDE; ; stride **= 1 / 3) {
    const counts = isPlain(study) ? wholeNumbers(first, last) : rungs(first, last, stride);
    const passed = counts.findIndex((sites) => onTime(sites) >= confidence);
    if (passed >= 0) {
      const low = passed === 0 ? first : counts[passed - 1] + 1;
      return (
        low + leastPassing((more) => onTime(low + more) >= confidence, (counts[passed] - low) / 2, counts[passed] - low)
      );
    }
    const peak = leastBy([...counts.keys()], (i) => -onTime(counts[i]));
    if (counts.length === last - first + 1 || onTime(counts[peak]) === 0 || stride < 1.02)
      throw deadlineOutOfReach(deadline, confidence, onTime(counts[peak]), counts[peak]);
    [first, last] = [counts[peak - 1] ?? first, counts[peak + 1] ?? last];
  }
}
