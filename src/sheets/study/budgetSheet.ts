import type { Cell } from "../../input/cells";
import { sum, wholeNumbers } from "../../numerics/sequences";
import { addressOf, areaAt, cellAddress } from "../address";
import type { Entry, Sheet } from "../sheet";
import { dashedFormat, FORMATS, priceFormat } from "../styles";
import { reported } from "../../planner/figures";
import { costColumn, rowFormula } from "./costLookup";
import type { StudyOrder } from "./order";
import type { Workings } from "./workings";

const [HEADINGS, TOTALS, FIRST] = [6, 7, 8];
const SHARE = '0.0%;-0.0%;"–"';
const [ITEM, CATEGORY, PRICE, OVERHEAD, TOTAL, YEARS] = [1, 2, 5, 6, 7, 8];

/** The budget's years, each with its heading and the test for it. The last takes all later ones. */
export function yearsOf({ order, builder }: Workings): { heading: Entry; test: string; has(year: number): boolean }[] {
  const first = Number(reported(order, "First year"));
  return wholeNumbers(0, order.room.years - 1).map((k) => {
    const isLast = k === order.room.years - 1;
    return {
      heading: builder.cell(`${first + k}${isLast ? " on" : ""}`, `([FirstYear]+${k})&"${isLast ? " on" : ""}"`),
      test: `([Year]${isLast ? ">=" : "="}[FirstYear]+${k})`,
      has: (year) => (isLast ? year >= first + k : year === first + k),
    };
  });
}

/** With the add-in, a bad entry is refused in words. Without it, only an error keeps it from passing for 0. */
function inflationFormula({ form }: StudyOrder): string {
  const entry = `VLOOKUP("Inflation",[Settings],2,FALSE)`;
  return form === "live" ? `IFERROR(${entry}*1,0)` : `IF(IFERROR(${entry}="",TRUE),0,${entry}*1)`;
}

/** Every cost line as quantity × price, by year. */
export function budgetSheet(workings: Workings): Sheet {
  const { builder, order } = workings;
  const { room, ledger } = order;
  const years = yearsOf(workings);
  const [paidAfter, holdback, source] = [0, 1, 2].map((k) => YEARS + years.length + k);
  const prices = ledger.lines.map((_, i) => Number(workings.value("lines", i + 1, 6)));
  const sheet = builder.sheet("budget", "Budget", [
    ...[30, 20, 13, 9, workings.moneyWidth(10, Math.max(0, ...prices)), 10, workings.moneyWidth(13)],
    ...years.map(() => workings.moneyWidth(11, ledger.cost, "")),
    ...[6, 10, 5],
  ]);
  sheet.paragraph(2, source, {
    value:
      "Each year's cost is its expected units × price × (1 + overhead) × inflation since the first year. Prices and terms come from the sheet of cost lines: change them there. Row says where a line stands in that table, and 0 that its price is the mean of the sites' own.",
  });
  sheet.put(
    3,
    1,
    { value: "Inflation", style: "label" },
    builder.cell(order.inflation, inflationFormula(order), FORMATS.finePercent),
  );
  sheet.put(
    4,
    1,
    { value: "Prices are those of", style: "label" },
    builder.cell(reported(order, "First year"), `IFERROR({First year},${reported(order, "First year")})`, FORMATS.year),
  );
  builder.define("Inflation", sheet.place(3, 2));
  builder.define("FirstYear", sheet.place(4, 2));
  sheet.headings(
    HEADINGS,
    1,
    [
      "Item",
      "Category",
      "Per",
      "Units",
      "Price",
      "Overhead",
      "Total",
      ...years.map(() => ""),
      "Paid after",
      "Holdback",
      "Row",
    ],
    3,
  );
  sheet.put(HEADINGS, YEARS, ...years.map(({ heading }): Entry => ({ ...heading, style: "column" })));
  sheet.headingRow = HEADINGS;

  for (const i of wholeNumbers(0, room.lines - 1)) {
    const [row, figures] = [FIRST + i, ledger.lines[i]];
    const at = (column: number): string => `$${cellAddress(row, column)}`;
    const cell = (value: Cell | undefined, formula: string, format: string): Entry =>
      builder.cell(figures ? (value ?? 0) : "", `IF(${at(ITEM)}="","",${formula})`, format, "number");
    const isOwn = `INDEX([Data_lines],${i + 1},4)=0`;
    const term = (id: string, own = "0"): string =>
      `IF(${isOwn},${own},IF(${at(source)}=0,NA(),IF(INDEX([Costs],${at(source)},${costColumn(order, id)})="",0,INDEX([Costs],${at(source)},${costColumn(order, id)})*1)))`;
    const units = `INDEX([Units],0,${i + 1})`;
    const byYear = years.map(({ has }) => workings.cost((_, year) => has(year), [i]));
    sheet.put(
      row,
      1,
      ...[1, 2, 3].map((column): Entry => ({ ...workings.read("lines", i + 1, column), style: "name" })),
      cell(
        figures && sum(order.parts.places.slice(1).map((cells) => Number(cells[2 + i]))),
        `SUM(${units})`,
        FORMATS.tenths,
      ),
      cell(
        workings.value("lines", i + 1, 6),
        term("price", `INDEX([Data_lines],${i + 1},6)`),
        priceFormat(order.currency),
      ),
      cell(figures?.line.overhead, term("overhead"), SHARE),
      cell(sum(byYear), `SUM(${addressOf(areaAt(row, YEARS, 1, years.length))})`, builder.money),
      ...years.map(({ test }, k) =>
        cell(
          byYear[k],
          `SUMPRODUCT(${test}*${units}*[PriceIndex])*${at(PRICE)}*(1+${at(OVERHEAD)})`,
          dashedFormat(FORMATS.whole),
        ),
      ),
      cell(figures?.line.paidAfter, term("paidAfter"), 'General;General;"–"'),
      cell(figures?.line.holdback, term("holdback"), SHARE),
      cell(figures?.line.source?.row, rowFormula(order, i + 1), FORMATS.whole),
    );
  }
  const lines = (column: number): ReturnType<Sheet["place"]> => sheet.place(FIRST, column, room.lines);
  sheet.put(
    TOTALS,
    1,
    { value: "Total", style: "totalLabel" },
    ...wholeNumbers(2, source).map((column): Entry => {
      if (column < TOTAL || column >= paidAfter) return { value: "", style: "total" };
      const total = sum(wholeNumbers(FIRST, FIRST + room.lines - 1).map((row) => Number(sheet.at(row, column).value)));
      const format = column === TOTAL ? builder.money : dashedFormat(FORMATS.whole);
      return builder.cell(total, `SUM(${addressOf(lines(column).area)})`, format, "total");
    }),
  );
  for (const [name, column] of Object.entries({
    Category: CATEGORY,
    Price: PRICE,
    Overhead: OVERHEAD,
    LineTotals: TOTAL,
    PaidAfter: paidAfter,
    Holdback: holdback,
    CostRow: source,
  }))
    builder.define(name, lines(column));
  builder.define("Total", sheet.place(TOTALS, TOTAL));
  return sheet;
}
