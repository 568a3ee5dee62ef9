import { type Book, withoutFormulas } from "../sheet";
import { writeDerivedInputs } from "./assumptionCells";
import { budgetSheet } from "./budgetSheet";
import { costSheet } from "./costSheet";
import { PlanBuilder, type PlanOrder } from "./builder";
import { writeSearches } from "./paperFormulas";
import { riskSheet } from "./riskSheet";
import { ScheduleCells } from "./scheduleCells";
import { sensitivitySearches, sensitivitySheet } from "./sensitivitySheet";
import { writeSummary } from "./summarySheet";

export { gatherFigures } from "./figures";

/** The plain form's optima: the recommendation, the choice that ignores delays, then the sensitivity grid. */
function plainOptima(builder: PlanBuilder): string[] {
  const { assumptions, figures } = builder.order;
  const patients = { value: figures.plan.patients, formula: builder.named("[Enrol]") };
  const siteCost = { value: assumptions.siteCost, formula: builder.named("[SiteCost]") };
  const growth = { value: assumptions.growth, formula: builder.named("[Growth]") };
  return writeSearches(builder, [
    { patients, siteCost, growth, answer: figures.best.sites },
    { patients, siteCost, growth: { value: 0 }, answer: figures.ignoringDelay?.sites },
    ...sensitivitySearches(builder).map((search) => ({ ...search, growth })),
  ]);
}

/** The workbook of one plan, in any of its three forms. */
export function planBook(order: PlanOrder, copy: number): Book {
  const builder = new PlanBuilder(order, copy);
  const summary = builder.sheet("plan", [44, 18, 3, 34, 15, 46]);
  writeDerivedInputs(builder);
  const cost = costSheet(builder, summary.name);

  if (order.form === "plain") {
    const [best, ignoringDelay, ...grid] = plainOptima(builder);
    writeSummary(builder, summary, cost.chart, { best, ignoringDelay });
    return { sheets: [summary, cost.sheet, sensitivitySheet(builder, grid), builder.workings], names: builder.names };
  }
  writeSummary(builder, summary, cost.chart);
  const schedule = new ScheduleCells(builder);
  const sheets = [
    summary,
    cost.sheet,
    riskSheet(builder, schedule),
    budgetSheet(builder, schedule),
    sensitivitySheet(builder),
  ];
  return order.form === "live"
    ? { sheets: [...sheets, builder.workings], names: builder.names }
    : withoutFormulas({ sheets, names: builder.names.filter(({ sheet }) => sheet === summary.name) });
}
