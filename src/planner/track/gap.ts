import { sum } from "../../numerics/sequences";

/** One country so far, and what its baseline had by now. */
export interface Standing {
  patients: number;
  siteMonths: number;
  failures: number;
  due: { patients: number; siteMonths: number; screenFailure: number };
}

/** Patients ahead of the baseline, or behind it if negative. They are whole, and the causes add up to the total. */
export interface Gap {
  total: number;
  late: number;
  slow: number;
  /** Missing if the log or the baseline has no screen failures. */
  screening?: number;
}

/** With fewer site months than this, a baseline has no rate to speak of. */
const FEWEST_MONTHS = 0.5;

/**
 * A variance analysis, as of volume, yield and rate. Late sites: the site months missed, at the baseline's patients per site
 * month. Screening: the people screened, times how far their share of failures is off. Slow sites: the rest.
 */
export function gapOf(countries: Standing[]): Gap {
  const each = (value: (country: Standing) => number): number => Math.round(sum(countries.map(value))) || 0;
  const total = each(({ patients }) => patients) - each(({ due }) => due.patients);
  const late = each(({ patients, siteMonths, due }) =>
    due.siteMonths < FEWEST_MONTHS ? patients - due.patients : due.patients * (siteMonths / due.siteMonths - 1),
  );
  const isScreened =
    countries.some(({ failures }) => failures > 0) && countries.some(({ due }) => due.screenFailure > 0);
  const screening = isScreened
    ? each(
        ({ patients, failures, due }) =>
          due.screenFailure && patients - (patients + failures) * (1 - due.screenFailure),
      )
    : undefined;
  return { total, late, screening, slow: total - late - (screening ?? 0) };
}
