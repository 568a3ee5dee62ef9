import { memo } from "../../numerics/memo";
import { normalQuantile } from "../../numerics/quantileFunctions";
import { rootOfIncreasing } from "../../numerics/roots";
import { spend } from "../../numerics/workMeter";
import { type DelayFamily, delayLaw } from "../delay/delayLaw";

// Rates and delays are drawn by inversion, so that they can be stratified and move smoothly with their spread.

const SIZE = 4096;
/** True quantiles are found at so many probabilities, crowded towards the tails. */
const KNOTS = 97;

const scoresOf = memo((size: number) =>
  Float64Array.from({ length: size }, (_, i) => normalQuantile((i + 0.5) / size)),
);

function tabulate(family: DelayFamily, cv: number): Float64Array {
  if (cv === 0) return Float64Array.of(1);
  const law = delayLaw({ mean: 1, cv, family });
  if (family === "uniform")
    return Float64Array.from(
      { length: SIZE },
      (_, i) => law.earliest + ((law.latest - law.earliest) * (i + 0.5)) / SIZE,
    );
  spend(20 * KNOTS + SIZE);
  const knots = Array.from({ length: KNOTS }, (_, i) => {
    const probability = 1 / (1 + Math.exp(Math.log(4 * SIZE) * (1 - (2 * i) / (KNOTS - 1))));
    const log = rootOfIncreasing((x) => 1 - law.survival(Math.exp(x)) - probability, 0, cv, 1e-6 * cv);
    return { score: normalQuantile(probability), log };
  });
  // The logarithm of a quantile is nearly straight in the normal score.
  let i = 1;
  const table = scoresOf(SIZE).map((score) => {
    while (knots[i].score < score) i++;
    const [a, b] = [knots[i - 1], knots[i]];
    return Math.exp(a.log + ((b.log - a.log) * (score - a.score)) / (b.score - a.score));
  });
  // What the table lacks of its mean lies in the upper tail, so most of it goes to the last value.
  const mean = table.reduce((total, value) => total + value) / SIZE;
  table[SIZE - 1] += Math.min(Math.max(1 - mean, 0) * SIZE, table[SIZE - 1]);
  const scale = SIZE / table.reduce((total, value) => total + value);
  return table.map((value) => value * scale);
}

const tables = memo((key: string) => tabulate(key.split(" ")[0] as DelayFamily, Number(key.split(" ")[1])), 200);

/** Equally likely values of a variable with mean 1, rising. */
export const quantileTable = (family: DelayFamily, cv: number): Float64Array => tables(`${family} ${cv}`);
