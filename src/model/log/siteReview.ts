import { memo } from "../../numerics/memo";
import { softLog } from "../../numerics/special";
import { spend } from "../../numerics/workMeter";
import { gammaQuantile } from "../../numerics/quantileFunctions";
import { countedAt, type History, monthsOpen, type SiteHistory } from "./history";
import { type RateFit, siteRate, type Tallies } from "./rateFit";

export type SiteFlag = "" | "Slow" | "Silent" | "Planned" | "Closed";

export interface SiteVerdict {
  site: SiteHistory;
  /** Its rate given its own record and that of all sites, with an 80% interval. */
  rate: number;
  low: number;
  high: number;
  flag: SiteFlag;
}

const SHORTEST_SILENCE = 1.9;
const UNLIKELY = 0.05;

export function talliesOf({ sites }: History): Tallies {
  const open = sites.filter((site) => monthsOpen(site) > 0);
  return { counts: open.map(countedAt), exposures: open.map(monthsOpen) };
}

/** Whether so long a wait since its last patient would be unlikely at its earlier pace, or with none, at the average. */
function isSilent(site: SiteHistory, fit: RateFit, monthly: boolean): boolean {
  const { rate, cv } = fit;
  const last = site.arrivals[site.arrivals.length - 1];
  const silence = last ? -last.time - (monthly ? 0.5 : 0) : -site.opens;
  if (silence < SHORTEST_SILENCE) return false;
  if (site.arrivals.length === 0) return Math.exp(-rate * silence) < UNLIKELY;
  const gain = 1 + cv * cv * countedAt(site);
  const earlierPace = siteRate(fit, countedAt(site), monthsOpen(site) - silence);
  return Math.exp(-softLog(earlierPace * silence, (cv * cv) / gain)) < UNLIKELY;
}

export function reviewSites({ sites, monthly }: History, fit: RateFit): SiteVerdict[] {
  const dispersion = fit.cv * fit.cv;
  const interval = memo((count: number) =>
    [0.1, 0.9].map((p) => gammaQuantile(p, fit.cv / Math.sqrt(1 + dispersion * count))),
  );
  spend(20 * sites.length);
  return sites.map((site) => {
    const rate = siteRate(fit, countedAt(site), monthsOpen(site));
    const [low, high] = interval(countedAt(site)).map((share) => share * rate);
    const slow = rate < fit.rate / 2 && high < fit.rate;
    const flag =
      site.opens >= 0
        ? "Planned"
        : site.closes <= 0
          ? "Closed"
          : isSilent(site, fit, monthly)
            ? "Silent"
            : slow
              ? "Slow"
              : "";
    return { site, rate, low, high, flag };
  });
}
