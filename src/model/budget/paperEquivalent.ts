import { sum } from "../../numerics/sequences";
import { weightOf } from "../flows";
import type { BudgetedStudy } from "../projection";
import type { Study } from "../study";
import { type CostLine, countriesPaying } from "./costLine";
import { pricedTerms } from "./units";

/** Which of the paper's prices a line adds to. A line paid once adds to none, and some have no place among them. */
function kindOf({
  per,
  from = "start",
  to,
  after,
}: CostLine): "site" | "upkeep" | "patient" | "month" | "fixed" | undefined {
  if (per === "study") return "fixed";
  if (per === "site started") return "site";
  if (per === "month") return from === "start" && after === 0 && !to?.startsWith("first") ? "month" : undefined;
  if (per === "site month") return to === "last patient" && after === 0 ? "upkeep" : undefined;
  return per.startsWith("screen") || per.startsWith("patient") ? "patient" : undefined;
}

/** The same study with no budget, if the paper's prices give its decision cost but for a constant. */
export function paperEquivalent(study: BudgetedStudy): Study | undefined {
  const { budget, groups, countries } = study;
  if (budget.inflation !== 0 || groups.some(({ start }) => start > 0) || !budget.lines.every(kindOf)) return undefined;
  const lines = budget.lines.filter(({ price }) => typeof price === "number");
  const loaded = (line: CostLine): number => (Number(line.price) * (1 + line.overhead)) / line.every;
  const priced = groups.map((group) => {
    const prices = { ...group.prices };
    for (const line of lines.filter((each) => countriesPaying(each, lines, countries.length).includes(group.country))) {
      const kind = kindOf(line);
      if (kind === "site" || kind === "upkeep") prices[kind] += loaded(line);
      if (kind !== "patient") continue;
      const amounts = pricedTerms(budget, line).map(({ factor, stream }) => factor * weightOf(group, stream.weight));
      prices.patient += (1 + line.overhead) * sum(amounts);
    }
    return { ...group, prices };
  });
  const monthly = sum(lines.filter((line) => kindOf(line) === "month").map(loaded));
  return { ...study, budget: undefined, groups: priced, monthValue: study.monthValue + monthly };
}
