import { type Fault, Refusal, say, type Words } from "../../model/refusal";
import { type Cell, isUnset } from "../cells";
import { type Catalog, headingOf, type ValuesOf } from "../declaration";
import { readHeadedTable, type Row, saysTotal } from "../headedTable";
import { currencySignIn, type DecimalMark } from "../numberText";
import { readValue } from "../values";
import { findColumns, type HeadingRemarks, isHeadingIn } from "./columns";

/** Rows that sum up or annotate a table, beyond the English totals. */
const REMARK = /^(average|avg|mean|overall|source|notes?|gesamt|insgesamt|summe|somme|suma|totale|totaal|totalt)\b/i;
export const isRemark = (name: Cell): boolean => saysTotal([name]) || REMARK.test(String(name));

/** A table whose columns a catalog declares. It gathers its faults, so that all bad cells are reported at once. */
export class Records<C extends Catalog> {
  readonly rows: Row[];
  readonly remarks: HeadingRemarks;
  readonly columns: Map<keyof C & string, number>;
  readonly headings: string[];
  private readonly faults: Fault[] = [];

  constructor(
    readonly name: Words,
    raw: unknown,
    private readonly catalog: C,
    required: (keyof C & string)[],
    mostRows: number,
    private readonly mark?: DecimalMark,
    limit?: string,
  ) {
    const table = readHeadedTable(name, raw, isHeadingIn(catalog), mostRows, limit);
    const { columns, ...remarks } = findColumns(name, table, catalog, required);
    [this.rows, this.headings, this.columns, this.remarks] = [table.rows, table.headings, columns, remarks];
  }

  cell({ cells }: Row, id: keyof C & string): Cell {
    return cells[this.columns.get(id) ?? -1] ?? "";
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

  /** The rows that are neither blank, nor a heading of a section, nor a total. */
  dataRows(): Row[] {
    const names = (["country", "site", "item", "category"] as (keyof C & string)[]).filter((id) => id in this.catalog);
    if ("per" in this.catalog)
      return this.rows.filter(
        (row) => !this.isEmpty(row, ...names) && !(isUnset(this.cell(row, "per")) && saysTotal(row.cells)),
      );
    return this.rows.filter((row) => !this.isEmpty(row) && !names.some((id) => isRemark(this.cell(row, id))));
  }

  /** Whether a row has nothing in any column that is read, but perhaps in these. */
  isEmpty(row: Row, ...but: (keyof C & string)[]): boolean {
    return [...this.columns.keys()].every((id) => but.includes(id) || isUnset(this.cell(row, id)));
  }

  /** The signs and codes of currencies in the columns of money, their headings included. */
  currencies(): string[] {
    const texts = [...this.columns].flatMap(([id, k]) => {
      const { kind } = this.catalog[id];
      if (typeof kind !== "object" || !("unit" in kind) || kind.unit !== "money") return [];
      const amounts = this.rows.map(({ cells }) => String(cells[k])).filter((text) => /\d/.test(text));
      return [...amounts, /[([].*[)\]]/.exec(this.headings[k])?.[0] ?? ""];
    });
    return [...new Set(texts.flatMap((text) => currencySignIn(text) ?? []))];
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

  requireOwnUnits(): void {
    for (const heading of this.remarks.otherUnits)
      this.fault(
        say`The column "${heading}" of ${this.name} is in another unit.`,
        "Convert it to months and whole amounts, and change its heading.",
      );
  }

  requireSound(): void {
    if (this.faults.length > 0) throw new Refusal("invalid", this.faults);
  }
}
