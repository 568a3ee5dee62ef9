import { sum } from "../../numerics/sequences";
import type { Delay } from "../delay/delayLaw";
import { patientsOf } from "../log/history";
import type { BudgetedStudy } from "../projection";
import type { Country, Mix, SiteGroup } from "../study";
import { correctedDelay, delayScale, plannedDelay } from "./openings";
import { awaitedSites, type PlacedSite, type Progress } from "./progress";
import { learnRates } from "./rates";
import { screeningIn } from "./screening";
import { imputedOpenings, type Openings } from "./silentSites";

/**
 * A plan given its log, as a study like any other. Its first groups are the plan's rows, for sites that may be added now.
 * Then come the planned sites that are still awaited, and each site of the log. A search can change only the first.
 */
export interface Running {
  study: BudgetedStudy;
  /** With nothing added. */
  mix: Mix;
  /** The factor on the plan's delays, if the log speaks against them. */
  delayScale?: number;
  /** The planned sites taken to be open with no patient, where there is no site list. */
  silent: PlacedSite[];
  /** The countries whose minimum no longer fits among the places left. */
  lowered: string[];
}

/** Rounding must not carry an opening back across the midnight at which it lies. */
const HAIR = 1e-9;

const opening = ({ start = 0, mean, cv, family, neverOpen = 0, waited }: Delay): Partial<SiteGroup> => ({
  start,
  growth: { base: mean, factor: 0, power: 1 },
  delayCv: cv,
  delayFamily: family,
  neverOpen,
  waited,
});

/** The limits, widened to what has already happened. Minimums that no longer fit give way in order. */
function limitsGiven({ plan, sites }: Progress, patients: number): Country[] {
  const enrolled = plan.countries.map(() => 0);
  for (const site of sites) enrolled[plan.groups[site.group].country] += patientsOf(site);
  let free = patients - sum(enrolled);
  return plan.countries.map(({ name, minPatients, maxPatients }, c) => {
    const lacking = Math.min(Math.max(minPatients - enrolled[c], 0), free);
    free -= lacking;
    return {
      name,
      minPatients: Math.min(minPatients, enrolled[c] + lacking),
      maxPatients: Math.max(maxPatients, enrolled[c]),
    };
  });
}

/** `hasList` is whether a site list says which sites are open. */
export function runningStudy(progress: Progress, hasList: boolean): Running {
  const { plan, mix, now, sites } = progress;
  const { seen, silent, scale }: Openings = hasList
    ? { seen: sites, silent: [], scale: delayScale(progress) }
    : imputedOpenings(progress);
  const [rates, screening] = [learnRates(progress, [...seen, ...silent]), screeningIn(progress)];
  const rateUncertainty = rates.of(0).shared;
  const learnt = (g: number, count: number, site?: PlacedSite): SiteGroup => {
    const [group, { rate, cv, shared }] = [plan.groups[g], rates.of(g, site)];
    const loading = shared / rateUncertainty;
    return { ...group, rate, cv, loading, screenFailure: screening.future(group), minSites: count, maxSites: count };
  };

  const known = sites.map((site, i): SiteGroup => {
    const group = learnt(site.group, 1, seen[i]);
    const opens = Math.max(now + site.opens, 0);
    const start = Math.min(Math.max(site.started === undefined ? group.start : now + site.started, 0), opens);
    const patients = site.arrivals.flatMap(({ time, count }) =>
      Array<number>(count).fill(Math.max(now + time, opens + 2 * HAIR)),
    );
    return {
      ...group,
      ...opening({
        start,
        mean: opens - start + HAIR,
        cv: 0,
        family: "gamma",
        neverOpen: opens < now ? 0 : group.neverOpen,
      }),
      name: site.name,
      siteCap: Math.max(group.siteCap, patients.length),
      past: { patients, failures: screening.past?.[group.country], closes: Math.max(now + site.closes, opens + HAIR) },
    };
  });
  // A site that is only thought to be open costs nothing until now.
  const unseen = silent.map((site) => {
    const { start } = plan.groups[site.group];
    return { ...learnt(site.group, 1, site), ...opening({ start, mean: now - start + HAIR, cv: 0, family: "gamma" }) };
  });
  const left = awaitedSites({ ...progress, sites: [...sites, ...silent] });
  const awaited = left.flatMap((count, g) =>
    count > 0 ? [{ ...learnt(g, count), ...opening(correctedDelay(plannedDelay(progress, g), scale, now)) }] : [],
  );
  const added = plan.groups.map(({ start, maxSites, growth }, g): SiteGroup => {
    const used = Math.max(mix[g], sites.filter(({ group }) => group === g).length);
    const delay = correctedDelay({ ...plannedDelay(progress, g), start: Math.max(start, now) }, scale, now);
    const stretch = delay.mean / (plannedDelay(progress, g).mean || Infinity);
    return {
      ...learnt(g, 0),
      ...opening(delay),
      ...("base" in growth &&
        stretch > 0 && { growth: { ...growth, base: stretch * growth.base, factor: stretch * growth.factor } }),
      maxSites: maxSites === undefined ? undefined : Math.max(maxSites - used, 0),
    };
  });

  const groups = [...added, ...awaited, ...unseen, ...known];
  const [fixed, patients] = [
    groups.map(({ minSites }) => minSites),
    Math.max(plan.patients, sum(sites.map(patientsOf))),
  ];
  const countries = limitsGiven(progress, patients);
  return {
    study: {
      ...plan,
      now,
      patients,
      groups,
      countries,
      rateUncertainty,
      paceAfterYear: rates.paceAfterYear,
      minSites: undefined,
      maxSites: plan.maxSites && Math.max(plan.maxSites, sum(fixed)),
    },
    mix: fixed,
    delayScale: scale,
    silent,
    lowered: countries.flatMap(({ name, minPatients }, c) => (minPatients < plan.countries[c].minPatients ? name : [])),
  };
}
