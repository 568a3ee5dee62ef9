import { sum } from "../../numerics/sequences";

// Time is in months. 0 is the end of the last day known, so the past is negative.

export interface Arrival {
  time: number;
  count: number;
}

export interface SiteHistory {
  name: string;
  /** All that the log and the list call it. */
  names?: string[];
  /** "" or missing if it is not known. */
  country?: string;
  /** People who failed screening there, if the log tells. */
  failures?: number;
  /** When work on opening it began, if known. */
  started?: number;
  opens: number;
  /** Infinity if it has no end. */
  closes: number;
  /** No opening date was given: it opens with its first patient, who then says nothing about its rate. */
  inferred: boolean;
  /** In order of time. */
  arrivals: Arrival[];
}

export interface History {
  sites: SiteHistory[];
  /** Only the month of each arrival is known. */
  monthly: boolean;
}

export const patientsOf = ({ arrivals }: SiteHistory): number =>
  arrivals.reduce((total, { count }) => total + count, 0);

export const patientsIn = ({ sites }: History): number => sum(sites.map(patientsOf));

/** The patients who count towards a site's rate. */
export const countedAt = (site: SiteHistory): number => patientsOf(site) - Number(site.inferred);

export const monthsOpen = ({ opens, closes }: SiteHistory): number => Math.max(Math.min(closes, 0) - opens, 0);

export const firstOpening = ({ sites }: History): number =>
  sites.reduce((first, { opens }) => Math.min(first, opens), 0);

/** All sites' arrivals in order of time, those of one moment together. */
export function allArrivals({ sites }: History): Arrival[] {
  const counts = new Map<number, number>();
  for (const { arrivals } of sites)
    for (const { time, count } of arrivals) counts.set(time, (counts.get(time) ?? 0) + count);
  return [...counts].map(([time, count]) => ({ time, count })).sort((a, b) => a.time - b.time);
}

/** What was known at an earlier time, of the sites open by then. That time becomes 0. */
export function historyAt({ sites, monthly }: History, cut: number): History {
  const known = sites.filter(({ opens, inferred, arrivals }) => (inferred ? arrivals[0].time : opens) < cut);
  return {
    monthly,
    sites: known.map(({ name, opens, closes, inferred, arrivals }) => ({
      name,
      inferred,
      opens: opens - cut,
      closes: closes < cut ? closes - cut : Infinity,
      arrivals: arrivals.filter(({ time }) => time < cut).map(({ time, count }) => ({ time: time - cut, count })),
    })),
  };
}

export interface Pause {
  from: number;
  to: number;
}

/** The longest time without a patient, of two months or more, in which the pace before it would have brought ten. */
export function pauseIn(history: History): Pause | undefined {
  const arrivals = allArrivals(history);
  const margin = history.monthly ? 0.5 : 0;
  let longest: Pause | undefined;
  arrivals.forEach(({ time }, i) => {
    const [from, to] = [time + margin, i + 1 < arrivals.length ? arrivals[i + 1].time - margin : 0];
    if (to - from < Math.max(1.9, longest ? longest.to - longest.from : 0)) return;
    const pace = sum(arrivals.slice(0, i + 1).map((before) => (before.time > from - 6 ? before.count : 0))) / 6;
    if (pace * (to - from) >= 10) longest = { from, to };
  });
  return longest;
}
