import type { Cell } from "../../input/cells";
import { type Book, type Entry, type Place, Sheet, sheetName } from "../sheet";
import { dashedFormat, moneyFormat, type StyleName } from "../styles";
import { extentName, studyName } from "./names";

/** The names that some sheets of a book have now, by their roles. */
export type SheetNames = Record<string, string>;

/** A book while its sheets are being described: their names, and the defined names that join them. */
export class BookBuilder {
  readonly names: Book["names"] = [];
  readonly money: string;

  constructor(
    readonly currency: string,
    private readonly copy: number,
    private readonly sheetNames: SheetNames = {},
  ) {
    this.money = dashedFormat(moneyFormat(currency));
  }

  sheet(role: string, title: string, widths: number[]): Sheet {
    const sheet = new Sheet(this.sheetNames[role] ?? sheetName(`Trial ${role}`, this.copy), widths);
    sheet.role = role;
    sheet.title(title);
    return sheet;
  }

  /** Spells out each [Name] in a formula as this copy's defined name, and {Label} as that figure of the report. */
  named(formula: string): string {
    return formula
      .replace(/\{([\w -]+)\}/g, 'VLOOKUP("$1",[Data_report],2,FALSE)')
      .replace(/\[(\w+)\]/g, (_, name: string) => studyName(this.copy, name));
  }

  /** A formula, with the value that it has now for readers that do not calculate. */
  cell(value: Cell, formula: string, format?: string, style: StyleName = format ? "figure" : "label"): Entry {
    return { value, formula: this.named(formula), format, style };
  }

  define(name: string, place: Place): void {
    this.names.push({ name: studyName(this.copy, name), ...place });
  }

  book(sheets: Sheet[]): Book {
    const extents = sheets.map((sheet) => ({
      name: extentName(this.copy, String(sheet.role)),
      sheet: sheet.name,
      area: sheet.extent(),
    }));
    return { sheets, names: [...this.names, ...extents] };
  }
}
