import { sum } from "../../numerics/sequences";
import { weightOf } from "../flows";
import { patientsOf } from "../log/history";
import type { SiteGroup } from "../study";
import type { Progress } from "./progress";

/** The plan's share of screen failures counts for as much as so many people screened. */
const PLAN_WEIGHT = 30;

export interface Screening {
  /** By country: the failures behind each patient so far. Undefined if the log has none, as most list only patients. */
  past?: number[];
  /** The share of failures from now on. */
  future(group: SiteGroup): number;
}

export function screeningIn({ plan: { groups, countries }, sites }: Progress): Screening {
  const [patients, failures] = [patientsOf, ({ failures: count = 0 }) => count].map((countOf) =>
    countries.map((_, c) => sum(sites.map((site) => (groups[site.group].country === c ? countOf(site) : 0)))),
  );
  const [enrolled, failed] = [sum(patients), sum(failures)];
  if (failed === 0 || enrolled === 0) return { future: ({ screenFailure }) => screenFailure };
  // Failures are booked with patients, so those of a country that has none are spread over all.
  const stranded = sum(failures.filter((_, c) => patients[c] === 0)) / enrolled;
  const expected = sum(sites.map((site) => patientsOf(site) * weightOf(groups[site.group], "failures")));
  const surprise = failed / (enrolled + failed) - expected / (enrolled + expected);
  return {
    past: failures.map((count, c) => stranded + count / (patients[c] || Infinity)),
    future: ({ screenFailure }) =>
      Math.min(Math.max(screenFailure + (surprise * (enrolled + failed)) / (enrolled + failed + PLAN_WEIGHT), 0), 0.99),
  };
}
