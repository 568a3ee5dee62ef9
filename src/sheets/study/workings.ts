import type { Cell } from "../../input/cells";
import type { LineFigures } from "../../model/results/months";
import { sum, wholeNumbers } from "../../numerics/sequences";
import { CURVE_ROWS, ENROLMENT_ROWS, fitted, type PartName } from "../../tables/study/workings";
import type { Table } from "../../tables/table";
import { addressOf, areaAt, cellAddress } from "../address";
import type { Entry, Place, Sheet } from "../sheet";
import { FORMATS, symbolOf } from "../styles";
import { columnOf, TEXT } from "../tableCells";
import type { BookBuilder } from "./builder";
import { reported } from "../../planner/figures";
import type { StudyOrder } from "./order";

const { date, month, whole, tenths, hundredths, finePercent, year } = FORMATS;
const HEADING_ROW = 5;
const [NARROW, WIDE] = [13, 32];

/** The sheet that holds all that comes from the engine, in blocks side by side, and the formulas that price it. */
export class Workings {
  readonly sheet: Sheet;
  private readonly blocks = new Map<PartName, { body: Place; table: Table }>();

  constructor(
    readonly builder: BookBuilder,
    readonly order: StudyOrder,
  ) {
    const { room, form } = order;
    const sheet = (this.sheet = builder.sheet("workings", "Workings", []));
    const about = form === "live" ? "The add-in works out these quantities." : "These quantities are values.";
    sheet.put(2, 1, { value: `${about} The other sheets read them. Change nothing here.`, style: "text" });
    Object.assign(sheet, { headingRow: HEADING_ROW, page: "tiled" });
    const each = (format: string): string[] => Array<string>(room.lines).fill(format);
    const options = [whole, date, date, finePercent, whole, whole, whole, whole, whole, whole, TEXT];

    this.block("report", "Report", 20, [TEXT, TEXT]);
    this.block("milestones", "Milestones", 7, [TEXT, date, date, date, date]);
    this.block("swings", "Setbacks", 5, [TEXT, hundredths, whole]);
    this.block("verdict", "Search", 1, [TEXT]);
    this.block("categories", "Categories", room.lines, [TEXT]);
    this.block("countries", "Countries", room.countries, [TEXT, whole, whole, tenths, tenths, tenths]);
    this.block("rows", "Rows of sites", room.rows, [TEXT, whole, whole, TEXT]);
    this.block("chosen", "This plan", 1, options);
    this.block("curve", "Cost against sites", CURVE_ROWS, options);
    this.block("near", "Nearly as good", CURVE_ROWS, [whole, whole]);
    this.block("enrolment", "Enrolment curve", ENROLMENT_ROWS, [date, tenths, whole, whole]);
    this.block("lines", "Cost lines", room.lines, [TEXT, TEXT, TEXT, whole, TEXT, hundredths, whole]);
    this.block("months", "Months", room.months, [month, year, tenths, tenths, whole, whole, finePercent, finePercent]);
    this.block("units", "Units by month", room.months, each(hundredths));
    this.monthlyCosts();
    this.block("places", "Units by country and year. Country 0 is the study as a whole", room.places, [
      whole,
      year,
      ...each(hundredths),
    ]);
    this.placeCosts();
  }

  /** A cell of a block, from 1 below its headings, for another sheet. */
  read(part: PartName, row: number, column: number, format?: string): Entry {
    const cell = `INDEX([Data_${part}],${row},${column})`;
    // An empty cell would show as 0.
    return this.builder.cell(
      this.value(part, row, column),
      format ? `IF(${cell}="","",${cell})` : `${cell}&""`,
      format,
    );
  }

  value(part: PartName, row: number, column: number): Cell {
    return this.blocks.get(part)?.table[row]?.[column - 1] ?? "";
  }

  /** A column of a block, from 1, for a chart. */
  column(part: PartName, column: number): Place {
    return columnOf(this.blocks.get(part)?.body as Place, column - 1);
  }

  /** The width at which a column shows an amount, and not ###, even in bold and after prices have doubled. */
  moneyWidth(least: number, amount = this.order.ledger.cost, symbol = symbolOf(this.order.currency)): number {
    return Math.max(least, symbol.length + Math.round(2 * amount).toLocaleString("en-US").length + 1);
  }

  /** A line's price with its overhead. */
  loaded(line: number): number {
    return Number(this.value("lines", line + 1, 6)) * (1 + (this.order.ledger.lines[line]?.line.overhead ?? 0));
  }

  index(calendarYear: Cell): number {
    return (1 + this.order.inflation) ** Math.max(Number(calendarYear) - Number(reported(this.order, "First year")), 0);
  }

  /** The cost of the lines in the rows of units by country and year that are picked. */
  cost(
    isPicked: (country: number, calendarYear: number) => boolean,
    lines = wholeNumbers(0, this.order.room.lines - 1),
  ): number {
    const rows = this.order.parts.places.slice(1) as number[][];
    const prices = lines.map((line) => this.loaded(line));
    return sum(
      rows.map((row) =>
        isPicked(row[0], row[1])
          ? this.index(row[1]) * sum(lines.map((line, i) => (row[2 + line] ?? 0) * prices[i]))
          : 0,
      ),
    );
  }

  /** Adds columns under a title, with a gap before them, and returns the first. */
  private columns(title: string, widths: number[]): number {
    const { sheet } = this;
    if (sheet.widths.length > 0) sheet.widths.push(3);
    const column = sheet.widths.length + 1;
    sheet.widths.push(...widths);
    if (title) sheet.keepTogether(column);
    sheet.put(3, column, { value: title, style: "section" });
    return column;
  }

  private block(part: PartName, title: string, rows: number, formats: string[]): void {
    const { sheet, builder, order } = this;
    const table = fitted(part, order.parts[part], rows, formats.length);
    const column = this.columns(
      title,
      formats.map((format) => (format === TEXT ? WIDE : this.moneyWidth(NARROW, undefined, ""))),
    );
    table.forEach((cells, i) =>
      sheet.put(
        HEADING_ROW + i,
        column,
        ...cells.map((value, k): Entry => {
          if (i === 0) return { value, style: formats[k] === TEXT ? "remarkHeading" : "column" };
          return formats[k] === TEXT ? { value, style: "indented" } : { value, format: formats[k] };
        }),
      ),
    );
    sheet.heights.set(HEADING_ROW, 48);
    const body = sheet.place(HEADING_ROW + 1, column, rows, formats.length);
    this.blocks.set(part, { body, table });
    builder.define(`Data_${part}`, body);
    if (order.form === "mail") return;
    const formula = `TRIAL.WORKINGS("${part}",${rows},${formats.length},[Settings],[Sites],[Costs],[Calendar])`;
    sheet.spill(areaAt(HEADING_ROW, column, rows + 1, formats.length), builder.named(formula));
  }

  /** Adds formulas in columns, and returns where they are. */
  private formulas(
    title: string,
    headings: Entry[],
    rows: number,
    cell: (row: number, k: number, above: string) => Entry,
  ): Place {
    const column = this.columns(
      title,
      headings.map(() => this.moneyWidth(NARROW, undefined, "")),
    );
    this.sheet.put(HEADING_ROW, column, ...headings);
    for (let i = 0; i < rows; i++)
      this.sheet.put(
        HEADING_ROW + 1 + i,
        column,
        ...headings.map((_, k) => ({ ...cell(i, k, cellAddress(HEADING_ROW + i, column + k)), style: undefined })),
      );
    return this.sheet.place(HEADING_ROW + 1, column, rows, headings.length);
  }

  /** The address of a cell of a block, from 0. */
  private at({ area }: Place, row: number, column: number): string {
    return cellAddress(area.row + row, area.column + column);
  }

  private body(part: PartName): Place {
    return this.blocks.get(part)?.body as Place;
  }

  private indices(part: "months" | "places", rows: number): Place {
    return this.formulas("", [{ value: "Price index", style: "column" }], rows, (i) =>
      this.builder.cell(
        this.index(this.value(part, i + 1, 2)),
        `(1+[Inflation])^MAX(N(${this.at(this.body(part), i, 1)})-[FirstYear],0)`,
        "0.000",
      ),
    );
  }

  /** Each line's cost to date, and what has been paid of it. */
  private monthlyCosts(): void {
    const { builder, order, sheet } = this;
    const { room, ledger } = order;
    const [units, months] = [this.body("units"), this.body("months")];
    const lines = wholeNumbers(0, room.lines - 1);
    sheet.put(
      4,
      units.area.column,
      ...lines.map((k) =>
        builder.cell(
          this.loaded(k),
          `N(INDEX([Price],${k + 1}))*(1+N(INDEX([Overhead],${k + 1})))`,
          hundredths,
          "total",
        ),
      ),
    );
    sheet.at(3, units.area.column).value = "Units by month, under each line's price with overhead";
    builder.define("Loaded", sheet.place(4, units.area.column, 1, room.lines));
    const index = this.indices("months", room.months);
    const headings = lines.map((k) =>
      builder.cell(this.value("lines", k + 1, 1), `INDEX([Data_lines],${k + 1},1)&""`, undefined, "column"),
    );
    const shown = order.parts.months.length - 1;
    const toDate = (kind: "costs" | "cash", i: number, k: number): number =>
      sum(ledger.lines[k]?.[kind].slice(0, Math.min(i + 1, shown)) ?? []);

    const cost = this.formulas("Cost to date, under each line's total", headings, room.months, (i, k, above) => {
      const price = cellAddress(4, units.area.column + k, "$");
      return builder.cell(
        toDate("costs", i, k),
        `${i > 0 ? `${above}+` : ""}${this.at(units, i, k)}*${price}*${this.at(index, i, 0)}`,
        whole,
      );
    });
    // What falls due is the cost of so many months before, and between two months if that is not whole.
    const due = this.formulas("Due to date, under the months that payment takes", headings, room.months, (i, k, at) => {
      const { paidAfter = 0 } = ledger.lines[k]?.line ?? {};
      const [lag, column] = [at.replace(/\d+$/, "$$4"), addressOf(columnOf(cost, k).area, "$")];
      const back = (more: number): string =>
        `IF(${i + 1 - more}>INT(${lag}),INDEX(${column},${i + 1 - more}-INT(${lag})),0)`;
      const before = (more: number): number => toDate("costs", Math.max(i - more - Math.floor(paidAfter), -1), k);
      return builder.cell(
        (1 - (paidAfter % 1)) * before(0) + (paidAfter % 1) * before(1),
        `(1-MOD(${lag},1))*${back(0)}+MOD(${lag},1)*${back(1)}`,
        whole,
      );
    });
    const paid = this.formulas(
      "Paid to date, under the share held back until the study ends",
      headings,
      room.months,
      (i, k, at) => {
        const [share, owed] = [at.replace(/\d+$/, "$$4"), this.at(due, i, k)];
        const formula = `(1-${share})*${owed}+${share}*MIN(${owed},${cellAddress(4, cost.area.column + k, "$")}*N(${this.at(months, i, 7)}))`;
        return builder.cell(
          i < shown ? toDate("cash", i, k) : 0,
          `IF(${this.at(months, i, 0)}="",0,${formula})`,
          whole,
        );
      },
    );
    const above = ({ area }: Place, name: string, format: string, value: (figures: LineFigures) => number): void =>
      sheet.put(
        4,
        area.column,
        ...lines.map((k) =>
          builder.cell(ledger.lines[k] ? value(ledger.lines[k]) : 0, `N(INDEX([${name}],${k + 1}))`, format, "total"),
        ),
      );
    above(cost, "LineTotals", whole, ({ costs }) => sum(costs));
    above(due, "PaidAfter", tenths, ({ line }) => line.paidAfter);
    above(paid, "Holdback", finePercent, ({ line }) => line.holdback);
    builder.define("CostToDate", cost);
    builder.define("PaidToDate", paid);
  }

  private placeCosts(): void {
    const { builder, order } = this;
    const { area, sheet } = this.body("places");
    const index = this.indices("places", area.rows);
    const prices = wholeNumbers(0, order.room.lines - 1).map((k) => this.loaded(k));
    const costs = this.formulas("", [{ value: "Cost", style: "column" }], area.rows, (i) => {
      const units = addressOf(areaAt(area.row + i, area.column + 2, 1, order.room.lines));
      const value =
        sum(prices.map((price, k) => price * Number(this.value("places", i + 1, k + 3)))) *
        this.index(this.value("places", i + 1, 2));
      return builder.cell(value, `SUMPRODUCT(${units},[Loaded])*${this.at(index, i, 0)}`, whole);
    });
    builder.define("Country", this.column("places", 1));
    builder.define("Year", this.column("places", 2));
    builder.define("Units", { sheet, area: { ...area, column: area.column + 2, columns: order.room.lines } });
    builder.define("PriceIndex", index);
    builder.define("Cost", costs);
  }
}
