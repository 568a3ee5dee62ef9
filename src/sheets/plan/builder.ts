import type { Assumptions } from "../../planner/assumptions";
import type { Inputs } from "../../planner/fields";
import { areaAt } from "../address";
import { type Book, type Entry, type Form, type Place, Sheet, sheetName } from "../sheet";
import { moneyFormat } from "../styles";
import type { Figures } from "./figures";

export interface PlanOrder {
  form: Form;
  title: string;
  assumptions: Assumptions;
  links: Inputs["links"];
  figures: Figures;
}

/** A plan's book while its sheets are being described: the names and the workings that they share. */
export class PlanBuilder {
  readonly names: Book["names"] = [];
  readonly workings: Sheet;
  readonly money: string;
  private nextRow = 4;
  private nextColumn = 4;

  constructor(
    readonly order: PlanOrder,
    private readonly copy: number,
  ) {
    this.money = moneyFormat(order.assumptions.currency);
    this.workings = this.sheet("workings", [34, 16, 3]);
    this.workings.title("Workings");
    this.workings.put(2, 1, {
      value: "The other sheets read these cells. Change the inputs on the plan sheet, and nothing here.",
    });
  }

  sheet(name: string, widths: number[]): Sheet {
    return new Sheet(sheetName(`Trial ${name}`, this.copy), widths);
  }

  /** Spells out each [Name] in a formula as this copy's defined name. */
  named(formula: string): string {
    return formula.replace(/\[(\w+)\]/g, `Trial${this.copy === 1 ? "" : this.copy}_$1`);
  }

  define(name: string, place: Place): void {
    this.names.push({ name: this.named(`[${name}]`), ...place });
  }

  /** Adds labelled rows to the workings' first two columns, and returns where they are. */
  workingRows(heading: string, rows: [label: string, entry: Entry, name?: string][]): Place {
    const first = this.nextRow + 1;
    this.workings.headings(first - 1, 1, [heading, "Value"], 1);
    rows.forEach(([label, entry, name], i) => {
      this.workings.put(first + i, 1, { value: label, style: "label" }, { style: "figure", ...entry });
      if (name) this.define(name, this.workings.place(first + i, 2));
    });
    this.nextRow = first + rows.length + 1;
    return this.workings.place(first, 1, rows.length, 2);
  }

  /** Adds a table to the right of the workings, with nothing below it, and returns where its body is. */
  workingTable(headings: string[], rows: Entry[][]): Place {
    const column = this.nextColumn;
    this.nextColumn += headings.length + 1;
    this.workings.widths.push(...headings.map(() => 14), 3);
    this.workings.headings(4, column, headings);
    rows.forEach((entries, i) => this.workings.put(5 + i, column, ...entries));
    return { sheet: this.workings.name, area: areaAt(5, column, rows.length, headings.length) };
  }
}

/** The arguments that the live formulas share. */
export const DELAY_ARGUMENTS = "[Delay],[DelayCV],[Growth],[Options]";
export const SITE_ARGUMENTS = `[EnrolRate],[CV],${DELAY_ARGUMENTS}`;
export const PLAN_ARGUMENTS = `[EnrolRate],[CV],[SiteCost],[TimeCost],${DELAY_ARGUMENTS}`;
