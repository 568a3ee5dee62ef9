import { budgetTable } from "../../tables/budgetTable";
import type { Table } from "../../tables/table";
import { areaAt } from "../address";
import { FORMATS } from "../styles";
import { type PlanBuilder, PLAN_ARGUMENTS } from "./builder";

/** BUDGET_SCHEDULE's result on the workings, which the risk and budget sheets read. */
export class ScheduleCells {
  /** The months that those sheets have room for. A live plan may grow longer. */
  readonly room: number;
  readonly months: number;
  private readonly table: Table;
  private readonly row: number;
  private readonly column: number;

  constructor(private readonly builder: PlanBuilder) {
    const { form, figures } = builder.order;
    this.table = budgetTable(figures.schedule);
    this.months = figures.schedule.length;
    this.room = form === "live" ? Math.max(Math.ceil(1.5 * this.months), 48) : this.months;
    const blank = this.table[0].map(() => ({ value: "", format: FORMATS.hundredths }));
    const { area } = builder.workingTable(
      this.table[0].map(String),
      Array.from({ length: this.room }, () => blank.map((entry) => ({ ...entry }))),
    );
    [this.row, this.column] = [area.row - 1, area.column];
    builder.workings.spill(
      areaAt(this.row, this.column, this.room + 1, area.columns),
      builder.named(`TRIAL.BUDGET_SCHEDULE([Enrol],[Sites],${PLAN_ARGUMENTS})`),
    );
  }

  /** Months outside the schedule are 0, as their blank cells are. */
  value(heading: string, month: number): number {
    return month < 1 ? 0 : Number(this.table[month]?.[this.table[0].indexOf(heading)] ?? 0);
  }

  formula(heading: string, month: number): string {
    return month < 1
      ? "0"
      : this.builder.workings.reference(this.row + month, this.column + this.table[0].indexOf(heading));
  }

  /** A formula shown only while the schedule reaches this month. */
  ifReached(month: number, formula: string): string {
    return `IF(${this.formula("Month", month)}>0,${formula},"")`;
  }
}
