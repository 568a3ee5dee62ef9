import { type Fault, invalid, Refusal, say, type Words } from "../../model/refusal";
import { type Cell, isMissing, isUnset, quoted } from "../cells";
import { type Catalog, headingOf, isQuantity, type ValuesOf } from "../declaration";
import { headingKey, isNumeric, type Limit, readHeadedTable, type Row, saysTotal } from "../headedTable";
import { currencySignIn, type DecimalMark, parseNumber } from "../numberText";
import { QUANTITIES } from "../quantities";
import { readValue } from "../values";
import { CURRENCY_HEADING, findColumns, type HeadingRemarks, isHeadingIn } from "./columns";
import { totalsAmong } from "./totals";
import { factorFor, scalesMoney } from "./units";

/** In a plan these do not mean "none": they mark a figure that someone has yet to give. */
const STILL_WANTED = /^(tb|unk|missing|not yet|\?|#)/i;

/** A table whose columns a catalog declares. It gathers its faults, so that all bad cells are reported at once. */
export class Records<C extends Catalog> {
  readonly rows: Row[];
  /** With the headings of sections, and totals. */
  readonly allRows: Row[];
  readonly remarks: HeadingRemarks;
  readonly columns: Map<keyof C & string, number>;
  readonly headings: string[];
  private readonly faults: Fault[] = [];

  /** By column, what its numbers are multiplied by, where its heading names another unit. */
  private readonly factors = new Map<string, number>();
  /** The columns whose plain numbers are hundredths, as under "Max % of patients". */
  private readonly percents = new Set<string>();

  constructor(
    readonly name: Words,
    raw: unknown,
    private readonly catalog: C,
    required: (keyof C & string)[],
    limit: Limit,
    private readonly mark: DecimalMark = ".",
  ) {
    const table = readHeadedTable(name, raw, isHeadingIn(catalog), limit);
    const { columns, ...remarks } = findColumns(name, table, catalog, required);
    [this.headings, this.columns, this.remarks, this.rows] = [table.headings, columns, remarks, table.rows];
    for (const [id, k] of columns) {
      const heading = `${table.headings[k]} ${table.subheadings[k] ?? ""}`.trim();
      const { kind } = catalog[id];
      const isShare = kind === QUANTITIES.countOrShare || (isQuantity(kind) && kind.unit === "%");
      if (
        isShare &&
        /%|percent/i.test(heading) &&
        table.rows.some(({ cells }) => isNumeric(cells[k] ?? "") && parseFloat(String(cells[k])) > 1)
      )
        this.percents.add(id);
      const factor = factorFor(id, catalog[id], heading);
      if (factor === undefined)
        throw invalid(
          say`The unit in ${quoted(heading)} of ${name} cannot be converted.`,
          "Give it in months and whole amounts, and change its heading.",
        );
      if (factor === 1) continue;
      this.factors.set(id, factor);
      remarks.cautions.push(`${quoted(heading)} is converted to ${this.isMoney(id) ? "whole amounts" : "months"}.`);
    }
    if (scalesMoney(table.title) && [...columns.keys()].some((id) => this.isMoney(id) && !this.factors.has(id)))
      throw invalid(
        say`The title of ${name} says that amounts are in thousands or millions.`,
        `Put that in each heading, as in "Price (thousands)".`,
      );
    this.allRows = this.rows;
    this.rows = this.withoutTotals();
  }

  private isMoney(id: string): boolean {
    const { kind } = this.catalog[id];
    return isQuantity(kind) && kind.unit === "money";
  }

  /** In our units, and blank if it holds what stands for a blank. */
  cell({ cells }: Row, id: keyof C & string): Cell {
    const cell = cells[this.columns.get(id) ?? -1] ?? "";
    const [factor, { kind }] = [this.factors.get(id), this.catalog[id]];
    if (kind !== "text" && cell !== 0 && isMissing(cell) && !STILL_WANTED.test(String(cell))) return "";
    if (this.percents.has(id) && isNumeric(cell) && cell !== 0) return `${cell}%`;
    // A number such as 1.250 is a fraction of millions, and a Start that is a date stays one.
    const parsed = factor && typeof cell === "string" ? parseNumber(cell, this.mark, "small") : undefined;
    const value = parsed?.kind === "number" ? parsed.value : cell;
    const isDate = kind === "start" && Number(value) > QUANTITIES.startMonth.most;
    return factor && typeof value === "number" && !isDate ? Number((value * factor).toPrecision(14)) : cell;
  }

  /** The rows that are neither blank, nor the heading of a section, nor a total. */
  private withoutTotals(): Row[] {
    if ("per" in this.catalog)
      return this.rows.filter(
        (row) => !this.isEmpty(row, "item", "category") && !(isUnset(this.cell(row, "per")) && saysTotal(row.cells)),
      );
    const rows = this.rows.filter((row) => !this.isEmpty(row));
    if (!("rate" in this.catalog)) return rows;
    const number = (row: Row, id: string): number => Number(String(this.cell(row, id)).replace(",", ".")) || 0;
    const named = rows.map((row) => ({
      name: String(
        ("site" in this.catalog && this.cell(row, "site")) ||
          this.cell(row, "country") ||
          (saysTotal(row.cells) ? "Total" : ""),
      ),
      rate: number(row, "rate"),
      counts: ["sites", "maxSites"].map((id) => number(row, id)),
    }));
    const kinds = totalsAmong(named, this.columns.has("rate"));
    const found = named.filter((_, i) => kinds[i] === "found").map(({ name }) => quoted(name));
    if (found.length > 0) this.remarks.cautions.push(`Left out as the total of other rows: ${found.join(", ")}.`);
    return rows.filter((_, i) => !kinds[i]);
  }

  /** A row's values. One that is blank, 0 or bad is undefined. `where` ends a cell's name, as "in row 4 of costs" does. */
  values(row: Row, where: string): ValuesOf<C> {
    if (!row.cells.slice(this.headings.length).every((cell) => cell === "")) {
      this.fault(`There are more cells than headings ${where}.`, "Remove any thousands commas, or add the heading.");
    }
    const values: ValuesOf<C> = {};
    for (const id of this.columns.keys())
      values[id] = this.attempt(() =>
        readValue(`${headingOf(id)} ${where}`, this.cell(row, id), this.catalog[id], this.mark),
      );
    return values;
  }

  /** Whether a row has nothing in any column that is read, but perhaps in these. */
  isEmpty(row: Row, ...but: (keyof C & string)[]): boolean {
    return [...this.columns.keys()].every((id) => but.includes(id) || isUnset(this.cell(row, id)));
  }

  /** The signs and codes of currencies in the columns of money, their headings and a column of currencies included. */
  currencies(): string[] {
    const texts = [...this.columns].flatMap(([id, k]) => {
      if (!this.isMoney(id)) return [];
      const amounts = this.rows.map(({ cells }) => String(cells[k])).filter((text) => /\d/.test(text));
      return [...amounts, /[([].*[)\]]|\b[A-Z]{3}$|\p{Sc}/u.exec(this.headings[k])?.[0] ?? ""];
    });
    const column = this.headings.findIndex((heading) => CURRENCY_HEADING.test(headingKey(heading)));
    const named = this.rows.flatMap(({ cells }) =>
      isMissing(cells[column]) ? [] : (currencySignIn(String(cells[column])) ?? String(cells[column]).toUpperCase()),
    );
    return [...new Set([...texts.flatMap((text) => currencySignIn(text) ?? []), ...named])];
  }

  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void this.faults.push(...error.faults);
    }
  }

  fault(cause: Words, cure: Words): void {
    this.faults.push({ cause, cure });
  }

  /** Forgets the faults that some work finds, if it then says so. */
  excusing<T>(work: () => T, isExcused: (result: T) => boolean): T {
    const before = this.faults.length;
    const result = work();
    if (isExcused(result)) this.faults.length = before;
    return result;
  }

  requireSound(): void {
    if (this.faults.length > 0) throw new Refusal("invalid", this.faults);
  }
}
