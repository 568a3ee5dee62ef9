import jStat from "jstat";

/** Above this shape jstat's series is slow to converge, and Wilson and Hilferty's (1931) cube is good to 1e-7. */
const LARGE_SHAPE = 2e4;

export const normalQuantile = (probability: number): number => 0 - Math.SQRT2 * jStat.erfcinv(2 * probability);

/** Of a gamma variable with mean 1 and this coefficient of variation. */
export function gammaQuantile(probability: number, cv: number): number {
  const variance = cv * cv;
  if (variance * LARGE_SHAPE > 1) return jStat.gammapinv(probability, 1 / variance) * variance;
  return (1 - variance / 9 + (normalQuantile(probability) * cv) / 3) ** 3;
}

export const chiSquaredQuantile = (probability: number, freedom: number): number =>
  2 * jStat.gammapinv(probability, freedom / 2);

export const fQuantile = (probability: number, freedom: number, residualFreedom: number): number =>
  residualFreedom / (freedom * (1 / jStat.ibetainv(probability, freedom / 2, residualFreedom / 2) - 1));
