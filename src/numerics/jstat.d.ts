// The part of jstat that we use. It ships no types.
declare module "jstat" {
  const jStat: {
    normal: { inv(probability: number, mean: number, deviation: number): number };
    gamma: { inv(probability: number, shape: number, scale: number): number };
    chisquare: { inv(probability: number, freedom: number): number };
    centralF: { inv(probability: number, freedom: number, residualFreedom: number): number };
  };
  export = jStat;
}
