import type { Study } from "../../model/study";
import { normalQuantile } from "../../numerics/quantileFunctions";

/** The multiples of the given rates between which eight trials in ten lie. */
export const rateRange = ({ rateFactor, rateUncertainty }: Pick<Study, "rateFactor" | "rateUncertainty">): number[] =>
  [0.1, 0.9].map((probability) => rateFactor * Math.exp(rateUncertainty * normalQuantile(probability)));
