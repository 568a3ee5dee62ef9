// The part of jstat that we use. It ships no types.
declare module "jstat" {
  /** The inverses of the complementary error function, and of the regularised incomplete gamma and beta functions. */
  const jStat: {
    erfcinv(value: number): number;
    gammapinv(probability: number, shape: number): number;
    ibetainv(probability: number, a: number, b: number): number;
  };
  export = jStat;
}
