import { milestone } from "../../numerics/workMeter";
import { type BudgetedStudy, Projection } from "../projection";
import type { SiteGroup } from "../study";

/** What one setback does to a plan whose sites are already chosen. */
export interface Swing {
  label: string;
  months: number;
  cost: number;
}

const eachGroup =
  (change: (group: SiteGroup) => Partial<SiteGroup>) =>
  (study: BudgetedStudy): BudgetedStudy => ({
    ...study,
    groups: study.groups.map((group) => ({ ...group, ...change(group) })),
  });

/** Setbacks of a size that trials often meet. The sizes are our judgement. */
const SETBACKS: Record<string, (study: BudgetedStudy) => BudgetedStudy> = {
  "Sites recruit 20% slower": (study) => ({ ...study, rateFactor: 0.8 * study.rateFactor }),
  "Sites open two months later": eachGroup(({ growth }) => ({
    growth: "points" in growth ? growth : { ...growth, base: growth.base + 2 },
  })),
  "One more site in ten never opens": eachGroup(({ neverOpen }) => ({ neverOpen: Math.min(neverOpen + 0.1, 0.95) })),
  "Screen failure is 10 points higher": eachGroup(({ rate, screenFailure }) => {
    const higher = Math.min(screenFailure + 0.1, 0.99);
    return { screenFailure: higher, rate: (rate * (1 - higher)) / (1 - screenFailure) };
  }),
  "Inflation is 2 points higher": (study) => ({
    ...study,
    budget: { ...study.budget, inflation: study.budget.inflation + 0.02 },
  }),
};

/** The setbacks one at a time, the one that weighs most first. Simulated ones are compared on the same trials. */
export function swingsOf(study: BudgetedStudy, plan: Projection): Swing[] {
  const { mix } = plan;
  const base = plan.isExact && !plan.hasDeferredSpans() ? plan : new Projection(study, mix, "decision");
  const [time, cost] = [base.meanTime(), base.cost()];
  const weight = (swing: Swing): number => swing.cost + study.monthValue * swing.months;
  return Object.entries(SETBACKS)
    .map(([label, setback], i, all) => {
      milestone("Trying setbacks", i / all.length);
      const worse = new Projection(setback(study), mix, "decision");
      return { label, months: worse.meanTime() - time, cost: worse.cost() - cost };
    })
    .sort((a, b) => weight(b) - weight(a));
}
