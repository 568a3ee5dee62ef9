import { sum } from "../../numerics/sequences";
import { softLog } from "../../numerics/special";
import { type DelayLaw, delayLaw } from "../delay/delayLaw";
import { countedAt, monthsOpen, patientsOf } from "../log/history";
import { likeliestRate } from "../log/rateFit";
import { delayScale, loosened, plannedDelay } from "./openings";
import { awaitedSites, type PlacedSite, type Progress } from "./progress";

export interface Openings {
  /** The log's sites, at their likely openings if it has no dates. */
  seen: PlacedSite[];
  /** The planned sites that are likely to be open with nobody in the log yet. */
  silent: PlacedSite[];
  /** The factor on the plan's delays, if the log speaks against them. */
  scale?: number;
}

/** By then the rate moves by under 1% a round. */
const ROUNDS = 6;

/**
 * Without a site list a log shows only the sites that have found someone. Taking the rest for closed would make the rate
 * far too high, and start-up too slow. So the silent sites are imputed by the EM algorithm (Dempster, Laird and Rubin 1977).
 */
export function imputedOpenings(progress: Progress): Openings {
  const { plan, now, sites } = progress;
  const awaited = awaitedSites(progress);
  const hasDates = sites.some(({ inferred }) => !inferred);
  const rateOf = (g: number): number => plan.groups[g].rate * plan.rateFactor;
  const dispersion = Math.max(sum(plan.groups.map(({ cv }) => cv)) / plan.groups.length, 0.3) ** 2;
  // A screen failure shows a site as well as a patient does, if its opening date comes with it.
  const failures = hasDates ? sum(sites.map(({ failures: count = 0 }) => count)) : 0;
  const rowsPerPatient = 1 + failures / Math.max(sum(sites.map(patientsOf)), 1);
  let [factor, found]: [number, Openings] = [1, { seen: sites, silent: [] }];

  /** The mass and the mean of the openings before a time, given nobody until then and, with `extra` 1, a patient then. */
  const before = (law: DelayLaw, g: number, time: number, extra: number): { mass: number; opens: number } => {
    const { points, weights } = law.rule(law.earliest, Math.min(time, law.latest));
    const masses = points.map((opens, i) => {
      const mean = rowsPerPatient * factor * rateOf(g) * (time - opens);
      return (weights[i] * Math.exp(-softLog(mean, dispersion))) / (1 + mean * dispersion) ** extra;
    });
    const mass = sum(masses);
    return { mass, opens: (mass > 1e-9 ? sum(masses.map((each, i) => each * points[i])) / mass : time - 0.5) - now };
  };
  for (let round = 0; round < ROUNDS; round++) {
    const scale = hasDates ? delayScale(progress, (law, g) => before(law, g, now, 0).mass) : undefined;
    const lawOf = (g: number): DelayLaw => {
      const delay = plannedDelay(progress, g);
      return delayLaw(scale === undefined && (delay.cv > 0 || hasDates) ? delay : loosened(delay, scale ?? 1));
    };
    const seen = hasDates
      ? sites
      : sites.map((site) => ({
          ...site,
          inferred: false,
          opens: before(lawOf(site.group), site.group, now + site.arrivals[0].time, 1).opens,
        }));
    let due = 0;
    const silent = awaited.flatMap((count, group) => {
      if (count === 0) return [];
      const law = lawOf(group);
      const { mass, opens } = before(law, group, now, 0);
      const rounded = Math.round(due);
      due += (count * mass) / (mass + law.survival(now) || 1);
      const site = { name: "", group, opens, closes: Infinity, inferred: false, arrivals: [] };
      return Array.from({ length: Math.round(due) - rounded }, () => ({ ...site }));
    });
    const open = [...seen, ...silent].filter((site) => monthsOpen(site) > 0);
    const tallies = {
      counts: open.map(countedAt),
      exposures: open.map((site) => monthsOpen(site) * rateOf(site.group)),
    };
    factor = likeliestRate(tallies, Math.sqrt(dispersion), 1 / Math.max(plan.rateUncertainty, 0.35) ** 2);
    found = { seen, silent, scale };
  }
  return found;
}
