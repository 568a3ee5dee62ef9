/** ln Γ(x) for x > 0, by Stirling's series from 15 upwards. jstat's is good to 2e-10 only, too little for differences. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

/** ln(1 + x·dispersion) / dispersion, which tends to x: one formula then serves unequal sites and equal ones. */
export const softLog = (x: number, dispersion: number): number =>
  dispersion === 0 ? x : Math.log1p(x * dispersion) / dispersion;
