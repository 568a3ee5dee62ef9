import { areaAt, cellAddress } from "../address";
import type { Chart, Entry, Sheet } from "../sheet";
import { COLOURS, FORMATS } from "../styles";
import { chartColumns } from "./chartData";
import { type PlanBuilder, PLAN_ARGUMENTS } from "./builder";
import { REACH } from "./figures";
import { delayFormula, otherCostFormula, timeFormula } from "./paperFormulas";
import { COST_CELL, SITES_CELL } from "./summarySheet";

const HEADING_ROW = 4;
const COLUMNS = 9;

/** A row of the cost table in Excel's own functions. Rows past the last are blank. */
function plainRow(row: number, index: number): string[] {
  const at = (column: number): string => cellAddress(row, column);
  const rest = [
    delayFormula(at(1)),
    timeFormula(at(1)),
    `[SiteCost]*${at(1)}`,
    `[TimeCost]*${at(3)}`,
    otherCostFormula(at(1)),
    `SUM(${at(4)}:${at(6)})`,
    `${at(7)}-[Cost]`,
  ];
  return [
    `IF([FirstRow]+${index}>[LastRow],"",[FirstRow]+${index})`,
    ...rest.map((formula) => `IF(${at(1)}="","",${formula})`),
  ];
}

/** A row per number of sites, in a window that follows the optimum. */
export function costSheet(builder: PlanBuilder, summaryName: string): { sheet: Sheet; chart: Omit<Chart, "area"> } {
  const { form, figures } = builder.order;
  const [headings, ...body] = figures.costs;
  const sheet = builder.sheet("cost", [8, 9, 10, 15, 15, 15, 15, 13, 12, 3, 30, 30]);
  const rows = form === "values" ? body.length : 2 * REACH + 1;
  // A live table gains its last column when a deadline is typed.
  const columns = form === "live" ? COLUMNS : headings.length;
  const formats = [
    FORMATS.whole,
    FORMATS.tenths,
    FORMATS.tenths,
    ...Array<string>(5).fill(builder.money),
    FORMATS.percent,
  ];

  sheet.title("Cost against sites");
  sheet.paragraph(2, COLUMNS, {
    value:
      "The marked row is the recommendation. Delay and time are in months. Other cost is upkeep, patients and any late penalty. A cheaper row is too likely to miss the deadline.",
  });
  sheet.headings(
    HEADING_ROW,
    1,
    Array.from({ length: columns }, (_, k) => headings[k] ?? ""),
  );
  sheet.headingRow = HEADING_ROW;
  for (let i = 0; i < rows; i++) {
    const row = HEADING_ROW + 1 + i;
    const formulas = form === "plain" ? plainRow(row, i).map((formula) => builder.named(formula)) : [];
    sheet.put(
      row,
      1,
      ...formats
        .slice(0, columns)
        .map((format, k): Entry => ({ value: body[i]?.[k] ?? "", formula: formulas[k], format, style: "number" })),
    );
  }
  if (form === "live") {
    sheet.spill(
      areaAt(HEADING_ROW, 1, rows + 1, columns),
      builder.named(`TRIAL.COST_TABLE([Enrol],${PLAN_ARGUMENTS.replace("[Options]", "[TableOptions]")})`),
    );
  }
  const table = sheet.place(HEADING_ROW + 1, 1, rows, columns);
  sheet.highlights.push({ area: table.area, formula: builder.named(`$A${HEADING_ROW + 1}=[Sites]`) });

  const [x, site, time, total, above] = chartColumns(builder, sheet, table, [0, 3, 4, 6, 7]);
  const chart: Omit<Chart, "area"> = {
    title: "Expected cost by number of sites",
    x: { title: "Sites", format: FORMATS.whole },
    y: { title: "Cost", format: builder.money },
    series: [
      { name: "Total cost", x, y: total, colour: COLOURS.brand, look: "bold" },
      { name: "Site cost", x, y: site, colour: COLOURS.blue, look: "line" },
      { name: "Time cost", x, y: time, colour: COLOURS.orange, look: "dashed" },
      {
        name: "Recommended",
        x: { sheet: summaryName, area: SITES_CELL },
        y: { sheet: summaryName, area: COST_CELL },
        colour: COLOURS.ink,
        look: "dot",
      },
    ],
  };
  sheet.charts.push({ ...chart, area: areaAt(HEADING_ROW + 1, COLUMNS + 2, 20, 2) });
  // Beside the whole cost the curve looks flat, so a second chart shows the differences alone.
  sheet.charts.push({
    ...chart,
    title: "Cost above the recommendation",
    area: areaAt(HEADING_ROW + 22, COLUMNS + 2, 19, 2),
    series: [{ name: "Above optimum", x, y: above, colour: COLOURS.brand, look: "bold" }],
  });
  return { sheet, chart };
}
