import { monthStart, partsOf } from "../../input/calendar";
import { sum, wholeNumbers } from "../../numerics/sequences";
import { addressOf, areaAt, cellAddress } from "../address";
import type { Entry, Sheet } from "../sheet";
import { COLOURS, FORMATS } from "../styles";
import { chartColumns } from "./chartData";
import type { PlanBuilder } from "./builder";
import type { ScheduleCells } from "./scheduleCells";

const HEADING_ROW = 4;
const FIRST = HEADING_ROW + 1;
const KINDS = ["Site cost", "Site upkeep", "Patient cost", "Time cost", "Late penalty"];
const [SPEND, CUMULATIVE, SIDE] = [KINDS.length + 2, KINDS.length + 3, KINDS.length + 5];

const valueAt = (sheet: Sheet, row: number, column: number): number =>
  Number(sheet.entries[row - 1][column - 1]?.value);

/** The model's months run from the start date, so each is shared between two calendar months. Returns the rows. */
function writeMonths(builder: PlanBuilder, sheet: Sheet, schedule: ScheduleCells): number {
  const { start } = builder.order.assumptions;
  const share = (monthStart(start, 1) - start) / (monthStart(start, 1) - monthStart(start));
  const firstOf = (ahead: number): string => `DATE(YEAR([Start]),MONTH([Start])+${ahead},1)`;
  const shareFormula = builder.named(`(${firstOf(1)}-[Start])/(${firstOf(1)}-${firstOf(0)})`);
  builder.workingRows("Calendar", [
    ["Share of the first calendar month", { value: share, formula: shareFormula }, "FirstShare"],
  ]);

  const filled = schedule.months + Number(share < 1);
  const rows = builder.order.form === "live" ? schedule.room + 1 : filled;
  let cumulative = 0;
  for (let month = 1; month <= rows; month++) {
    const row = HEADING_ROW + month;
    const cell = (value: number, formula: string, format = builder.money): Entry => ({
      value: month <= filled ? value : "",
      formula: builder.named(`IF(${cellAddress(row, 1)}="","",${formula})`),
      format,
      style: "number",
    });
    const spend = KINDS.map(
      (kind) => share * schedule.value(kind, month) + (1 - share) * schedule.value(kind, month - 1),
    );
    const reached = `OR(${schedule.formula("Month", month)}>0,AND([FirstShare]<1,${schedule.formula("Month", month - 1)}>0))`;
    sheet.put(
      row,
      1,
      {
        ...cell(monthStart(start, month - 1), "", FORMATS.month),
        formula: builder.named(`IF(${reached},${firstOf(month - 1)},"")`),
        style: "text",
      },
      ...KINDS.map((kind, k) =>
        cell(
          spend[k],
          `[FirstShare]*${schedule.formula(kind, month)}+(1-[FirstShare])*${schedule.formula(kind, month - 1)}`,
        ),
      ),
      cell(sum(spend), `SUM(${addressOf(areaAt(row, 2, 1, KINDS.length))})`),
      cell((cumulative += sum(spend)), `SUM(${addressOf(areaAt(FIRST, SPEND, month))})`),
    );
  }
  return rows;
}

/** Returns the row below the total. */
function writeYears(builder: PlanBuilder, sheet: Sheet, rows: number): number {
  const { assumptions, figures, form } = builder.order;
  const firstYear = partsOf(assumptions.start).year;
  const years =
    form === "live"
      ? Math.ceil((rows + 11) / 12)
      : partsOf(monthStart(assumptions.start, rows - 1)).year - firstYear + 1;
  const [months, spend] = [1, SPEND].map((column) => addressOf(areaAt(FIRST, column, rows), "$"));
  sheet.headings(HEADING_ROW, SIDE, ["Year", "Expected spend"], 1);
  for (let i = 0; i < years; i++) {
    const inYear = wholeNumbers(FIRST, FIRST + rows - 1).filter(
      (row) => partsOf(valueAt(sheet, row, 1)).year === firstYear + i,
    );
    const before = (offset: number): string =>
      `SUMIF(${months},"<"&DATE(${cellAddress(FIRST + i, SIDE)}+${offset},1,1),${spend})`;
    sheet.put(
      FIRST + i,
      SIDE,
      { value: firstYear + i, formula: builder.named(`YEAR([Start])+${i}`), format: FORMATS.year, style: "label" },
      {
        value: sum(inYear.map((row) => valueAt(sheet, row, SPEND))),
        formula: `${before(1)}-${before(0)}`,
        format: builder.money,
        style: "figure",
      },
    );
  }
  let row = FIRST + years;
  if (form === "live") {
    const later = builder.named(`ROUND([Cost]-SUM(${addressOf(areaAt(FIRST, SIDE + 1, years))}),0)`);
    sheet.put(
      row++,
      SIDE,
      { value: "Later than the last month shown", style: "label" },
      { value: 0, formula: later, format: builder.money, style: "figure" },
    );
  }
  const total = `SUM(${addressOf(areaAt(FIRST, SIDE + 1, row - FIRST))})`;
  sheet.put(
    row,
    SIDE,
    { value: "Total", style: "totalLabel" },
    { value: figures.best.cost, formula: total, format: builder.money, style: "total" },
  );
  return row + 1;
}

/** Expected spend by calendar month and by year. */
export function budgetSheet(builder: PlanBuilder, schedule: ScheduleCells): Sheet {
  const sheet = builder.sheet("budget", [11, 14, 13, 14, 14, 13, 14, 15, 3, 34, 24]);
  sheet.title("Budget by month and year");
  sheet.paragraph(2, 11, {
    value:
      "Expected spend with the recommended sites. It tails off because the trial is ever more likely to have finished. A site's cost falls due when it opens.",
  });
  sheet.headings(HEADING_ROW, 1, ["Month", ...KINDS, "Spend", "Cumulative"], 1);
  sheet.headingRow = HEADING_ROW;
  const rows = writeMonths(builder, sheet, schedule);
  const below = writeYears(builder, sheet, rows);

  const [x, y] = chartColumns(builder, sheet, sheet.place(FIRST, 1, rows, CUMULATIVE), [0, CUMULATIVE - 1]);
  sheet.charts.push({
    title: "Cumulative spend",
    area: areaAt(below + 1, SIDE, 17, 2),
    x: { title: "Month", format: "mmm yy" },
    y: { title: "Spend", format: builder.money },
    series: [{ name: "Cumulative spend", x, y, colour: COLOURS.brand, look: "bold" }],
  });
  return sheet;
}
