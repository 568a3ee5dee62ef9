import { convolutionPower } from "../../numerics/convolutionPower";
import { softLog } from "../../numerics/special";
import { spend } from "../../numerics/workMeter";
import { delayLaw } from "../delay/delayLaw";
import type { Cohort, Process } from "../process";
import { survival } from "./survival";

const LOG_UNDERFLOW = -745;

/** Negative binomial probabilities of 0 to `most`, for any mean; `dispersion` is 1/α, and 0 gives the Poisson. */
class NegativeBinomial {
  /** ratios[j] is P(j + 1) / P(j), less the factor that depends on the mean. */
  private readonly ratios: Float64Array;
  private readonly logCoefficients: Float64Array;

  constructor(
    private readonly most: number,
    private readonly dispersion: number,
  ) {
    spend(most / 3);
    this.ratios = new Float64Array(most).map((_, j) => (1 + j * dispersion) / (j + 1));
    this.logCoefficients = new Float64Array(most + 1);
    this.ratios.forEach((ratio, j) => (this.logCoefficients[j + 1] = this.logCoefficients[j] + Math.log(ratio)));
  }

  logMass(count: number, mean: number): number {
    const perPatient = count === 0 ? 0 : count * Math.log(mean / (1 + mean * this.dispersion));
    return this.logCoefficients[count] + perPatient - softLog(mean, this.dispersion);
  }

  /** Adds weight·P(j) to every masses[j], from the mode outwards until the terms underflow. */
  addTo(masses: Float64Array, mean: number, weight: number): void {
    const { ratios, most } = this;
    const factor = mean / (1 + mean * this.dispersion);
    const mode = Math.min(Math.max(Math.floor(mean * (1 - this.dispersion)), 0), most);
    const peak = weight * Math.exp(this.logMass(mode, mean));
    masses[mode] += peak;
    let [up, down] = [mode, mode];
    for (let mass = peak; up < most && mass > 1e-300; up++) masses[up + 1] += mass *= factor * ratios[up];
    for (let mass = peak; down > 0 && mass > 1e-300; down--) masses[down - 1] += mass /= factor * ratios[down - 1];
    spend(1 + (up - down) / 40);
  }
}

/** Prop. 4.1 for the counts 0 to `most`. Every term is positive, unlike those of Prop. B.1, so tails stay accurate. */
function sitePmf({ rate, cv, delay }: Cohort, time: number, most: number): Float64Array {
  const law = delayLaw(delay);
  const kernel = new NegativeBinomial(most, cv * cv);
  const masses = new Float64Array(most + 1);
  masses[0] = law.survival(time);

  if (delay.cv === 0) {
    if (time >= law.earliest) kernel.addTo(masses, rate * (time - law.earliest), 1 - masses[0]);
    return masses;
  }

  // Pieces of the exposure u: fine at both ends, where the extreme counts come from, and two deviations wide between.
  const bounded = delay.family === "uniform";
  const [shortest, longest] = bounded ? [Math.max(time - law.latest, 0), time - law.earliest] : [0, time];
  for (let u = shortest; u < longest;) {
    if (rate * u > most && kernel.logMass(most, rate * u) < LOG_UNDERFLOW) break;
    const width = Math.min(
      u - shortest + Math.min(1 / (rate * (1 + cv * cv)), longest / (most + 1)),
      2 * Math.sqrt((u + 1 / rate) / rate + (cv * u) ** 2),
      (longest - u) / 2 + longest / (most + 1),
    );
    const next = Math.min(u + Math.max(width, 1e-13 * time), longest);
    const { points, weights } = law.rule(time - next, time - u);
    points.forEach((opening, i) => kernel.addTo(masses, rate * Math.max(time - opening, 0), weights[i]));
    spend(5);
    u = next;
  }
  return masses;
}

/** The difference of two survival probabilities keeps the digits that they have beyond this. */
const DIFFERENCE_TOLERANCE = 1e-13;

/** P(exactly `count` patients by `time`) at one cohort, with no target to stop at. */
export function countPmf(process: Process, until: number, count: number): number {
  const time = Math.min(until, process.giveUp);
  if (process.uncertainty > 0) {
    const below = (patients: number): number =>
      patients && survival({ ...process, patients }, time, DIFFERENCE_TOLERANCE);
    return Math.max(below(count + 1) - below(count), 0);
  }
  const [cohort] = process.cohorts;
  const { sites, rate, cv, delay } = cohort;
  if (delay.cv > 0 || delay.neverOpen) return Math.min(convolutionPower(sitePmf(cohort, time, count), sites), 1);
  const mean = sites * rate * Math.max(time - delay.mean, 0);
  return Math.exp(new NegativeBinomial(count, (cv * cv) / sites).logMass(count, mean));
}
