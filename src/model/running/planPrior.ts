import { sum } from "../../numerics/sequences";
import { patientsIn, type SiteHistory } from "../log/history";
import type { Prior } from "../log/hyperparameters";
import { Periods } from "../log/periods";
import { informationOf, likeliestRate, profile, type Tallies } from "../log/rateFit";
import { calendarPace } from "../pace";
import type { PlacedSite, Progress } from "./progress";

// The plan as the prior of the forecast. With no patient seen or expected yet, it is trusted whole.

/** With so many patients seen or expected, half of the doubts below apply. */
const HALF_DOUBT = 20;
/** The prior probabilities that rates move, that sites slow otherwise than planned, and that the rate is off by far more. */
const DOUBTS = { moving: 0.7, fall: 0.5, rate: 0.15, countries: 0.5 };
/** The variances of the logarithms of a rate that is far off (as in the registry plans), and of one country's rate. */
const [FAR_OFF, OF_COUNTRY] = [0.6 ** 2, 0.4 ** 2];

export interface PlanPrior {
  periods: Periods;
  prior: Prior;
  /** From 0 to 1, as evidence comes in. */
  doubt: number;
  /** The factor on each country's planned rates. */
  countryFactors: number[];
}

/** The logarithm of the marginal likelihood of a normal prior on the mean rate's logarithm, by Laplace's method. */
function evidenceFor(tallies: Tallies, cv: number, variance: number): number {
  const information = informationOf(tallies, likeliestRate(tallies, cv, 1 / variance), cv);
  return profile(tallies, cv, 1 / variance) - Math.log1p(variance * information) / 2;
}

const posterior = (prior: number, logRatio: number): number =>
  prior && 1 / (1 + ((1 - prior) / prior) * Math.exp(-logRatio));

export function planPrior({ plan, now, monthly }: Progress, sites: PlacedSite[]): PlanPrior {
  const { groups, countries, rateFactor } = plan;
  const groupOf = (site: SiteHistory): number => (site as PlacedSite).group;
  const calendars = countries.map((_, c) => {
    const { edges, paces } = calendarPace(plan, c);
    return { edges: edges.map((edge, i) => (i === 0 ? -Infinity : edge - now)), paces };
  });
  const periodsWith = (factors: number[]): Periods =>
    new Periods({ sites, monthly }, plan.rampUp, (site) => {
      const { rate, country } = groups[groupOf(site)];
      return { rate: rate * rateFactor * factors[country], calendar: calendars[country] };
    });

  const fall = -Math.log(plan.paceAfterYear);
  const planned = periodsWith(countries.map(() => 1));
  const exposures = planned.exposures(fall).map(sum);
  const talliesIn = (country?: number, factor = 1): Tallies => {
    const own = [...exposures.keys()].filter(
      (i) =>
        exposures[i] > 0 &&
        (country ?? -1) === (country === undefined ? -1 : groups[groupOf(planned.sites[i].site)].country),
    );
    return { counts: own.map((i) => planned.sites[i].total), exposures: own.map((i) => factor * exposures[i]) };
  };
  const seen = Math.max(patientsIn({ sites, monthly }), sum(exposures));
  const doubt = seen / (seen + HALF_DOUBT);
  const cv = Math.max(sum(sites.map(({ group }) => groups[group].cv)) / (sites.length || 1), doubt / 2, 0.03);

  const [all, stated] = [talliesIn(), Math.max(plan.rateUncertainty ** 2, 1e-8)];
  const isFarOff = posterior(
    doubt * DOUBTS.rate,
    evidenceFor(all, cv, stated + FAR_OFF) - evidenceFor(all, cv, stated),
  );
  const variance = stated + isFarOff * FAR_OFF;

  // Each country against all together, shrunk towards them (empirical Bayes).
  const byCountry = countries.map((_, c) => talliesIn(c, likeliestRate(all, cv, 1 / variance)));
  const gain = sum(byCountry.map((tallies) => evidenceFor(tallies, cv, OF_COUNTRY) - evidenceFor(tallies, cv, 1e-8)));
  const differ =
    byCountry.filter(({ counts }) => counts.length > 0).length > 1 ? posterior(doubt * DOUBTS.countries, gain) : 0;
  const countryFactors = byCountry.map((tallies) => likeliestRate(tallies, cv, 1 / OF_COUNTRY) ** differ);

  return {
    periods: periodsWith(countryFactors),
    prior: {
      moving: doubt * DOUBTS.moving,
      fall: { exactly: fall, weight: 1 - doubt * DOUBTS.fall, mean: fall },
      cv,
      variance,
    },
    doubt,
    countryFactors,
  };
}
