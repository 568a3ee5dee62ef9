import { rootOfIncreasing } from "../../../numerics/roots";
import { leastBy } from "../../../numerics/sequences";
import { cornersOf, meanDelay, type PowerGrowth } from "../../delay/delayGrowth";
import { timeWithoutDelay } from "../../exact/paperTime";
import { meanFactor } from "../../process";
import { needsSimulation, type SiteGroup, type Study } from "../../study";

// The paper's results on C(M) = c·M + v·(βS/(αM − 1) + g(M)) for real M. Undefined means that one does not apply.

export interface PaperProblem {
  patients: number;
  profile: Pick<SiteGroup, "rate" | "cv" | "growth">;
  costs: { site: number; time: number };
}

/** The paper's problem within a study of one group, if its results apply. An uncertain rate only lowers the rate. */
export function paperProblem(study: Study): PaperProblem | undefined {
  const [{ rate, cv, growth, prices }] = study.groups;
  if (study.giveUp < Infinity || needsSimulation(study)) return undefined;
  const profile = { rate: (rate * study.rateFactor) / meanFactor(study.rateUncertainty), cv, growth };
  return { patients: study.patients, profile, costs: { site: prices.site, time: study.monthValue } };
}

export interface RelaxedOptimum {
  sites: number;
  /** g″ there. Undefined at a corner of g. */
  bend?: number;
}

/** Where the cost stops falling if each extra site adds `slope` months of delay. */
function turningPoint({ patients, profile, costs }: PaperProblem, slope: number): number {
  const marginal = costs.site / costs.time + slope;
  return marginal > 0 ? profile.cv ** 2 + Math.sqrt(patients / (profile.rate * marginal)) : Infinity;
}

/** Theorem 5.2: M_R, the optimum of a planner who ignores delays. */
export function relaxedOptimumIgnoringDelay(problem: PaperProblem): number | undefined {
  return problem.costs.site > 0 && problem.costs.time > 0 ? turningPoint(problem, 0) : undefined;
}

function underPowerLaw(problem: PaperProblem, { factor, power }: PowerGrowth): RelaxedOptimum {
  const pole = problem.profile.cv ** 2;
  const slope = (sites: number): number => factor * power * sites ** (power - 1);
  // Lemma 5.4. The root is unique, since (M − cv²)²·(c/v + g′) rises for every positive power.
  const excess = (x: number): number =>
    2 * x +
    Math.log(
      (problem.profile.rate * (problem.costs.site / problem.costs.time + slope(pole + Math.exp(x)))) / problem.patients,
    );
  const sites = factor === 0 ? turningPoint(problem, 0) : pole + Math.exp(rootOfIncreasing(excess, 0, 1, 1e-14));
  return { sites, bend: (slope(sites) * (power - 1)) / sites };
}

/** The straight pieces of a tabulated g, right of the pole at cv². */
function piecesOf({ profile }: PaperProblem): { from: number; to: number; slope: number }[] {
  const edges = [profile.cv ** 2, ...cornersOf(profile.growth).filter((sites) => sites > profile.cv ** 2), Infinity];
  return edges.slice(1).map((to, i) => {
    const rise = meanDelay(profile.growth, to) - meanDelay(profile.growth, edges[i]);
    return { from: edges[i], to, slope: rise / (to - edges[i]) };
  });
}

function underTable(problem: PaperProblem): RelaxedOptimum {
  const { patients, profile, costs } = problem;
  const candidates = piecesOf(problem).map(({ from, to, slope }): RelaxedOptimum => {
    const sites = turningPoint(problem, slope);
    return sites > from && sites < to ? { sites, bend: 0 } : { sites: sites <= from ? from : to };
  });
  const time = (sites: number): number =>
    timeWithoutDelay(patients, sites, profile.rate, profile.cv) + meanDelay(profile.growth, sites);
  return leastBy(candidates, ({ sites }) => (costs.site > 0 ? costs.site * sites : 0) + costs.time * time(sites));
}

/** M̃, the global minimum over real M. */
export function relaxedOptimum(problem: PaperProblem): RelaxedOptimum | undefined {
  if (problem.costs.time === 0) return undefined;
  const { growth } = problem.profile;
  const optimum = "points" in growth ? underTable(problem) : underPowerLaw(problem, growth);
  return Number.isFinite(optimum.sites) ? optimum : undefined;
}

/** Prop. 6.1: dM̃/dS and dM̃/d(c/v). */
export function sensitivities(problem: PaperProblem): { perPatient: number; perCostRatio: number } | undefined {
  const optimum = relaxedOptimum(problem);
  if (optimum?.bend === undefined) return undefined;
  const { rate, cv } = problem.profile;
  const gap = optimum.sites - cv * cv;
  const curvature = optimum.bend + (2 * problem.patients) / (rate * gap ** 3);
  return { perPatient: 1 / (rate * gap * gap * curvature), perCostRatio: -1 / curvature };
}

/** Theorem 5.5, for a growing g: whether −g″/g′ ≤ h(M) on (cv², M_R], which makes the minimum unique. docs/model.md has h. */
export function curvatureTest(problem: PaperProblem): boolean | undefined {
  const blind = relaxedOptimumIgnoringDelay(problem);
  const { growth } = problem.profile;
  if (blind === undefined) return undefined;
  // A power law always passes: −g″/g′ = (1 − p)/M is below 1/M, and h is above 2/M.
  if (!("points" in growth)) return growth.factor > 0 ? true : undefined;
  const slopes = piecesOf(problem).flatMap(({ from, slope }) => (from < blind ? [slope] : []));
  if (slopes.some((slope) => slope < 0) || slopes.every((slope) => slope === 0)) return undefined;
  // Where a table flattens, −g″ is infinite.
  return slopes.every((slope, i) => i === 0 || slope >= slopes[i - 1] * (1 - 1e-9));
}
