import type { Mix, Study } from "../study";
import { Surrogate } from "./surrogate/surrogate";

/** The named sites that a mix leaves out, the best first: by what adding each alone would do to the decision cost. */
export function reservesOf(study: Study, mix: Mix): number[] {
  const left = [...mix.keys()].filter(
    (g) => mix[g] === 0 && study.groups[g].name !== "" && study.groups[g].maxSites !== 0,
  );
  if (left.length < 2) return left;
  const surrogate = new Surrogate(study, mix);
  const costs = new Map(left.map((group) => [group, surrogate.figures([{ group, by: 1 }]).cost]));
  return left.sort((a, b) => Number(costs.get(a)) - Number(costs.get(b)));
}
