import { sum, wholeNumbers } from "../../numerics/sequences";
import { cellAddress } from "../address";
import type { Entry, Sheet } from "../sheet";
import { FORMATS } from "../styles";
import type { Workings } from "./workings";

const [HEADINGS, FIRST] = [4, 5];
const { month, whole, percent } = FORMATS;

/** Recruitment, cost and cash by calendar month. A last row takes what the unlikely later months would add. */
export function monthSheet(workings: Workings): Sheet {
  const { builder, order } = workings;
  const amounts = Array<number>(4).fill(workings.moneyWidth(18));
  const sheet = builder.sheet("months", "Month by month", [14, 14, 14, 14, 14, 14, ...amounts]);
  sheet.paragraph(2, 10, {
    value:
      "Sites and patients are at each month's end. Eight trials in ten lie between the low and the high case. Cost and cash are averages over quick and slow trials, so they tail off long after the expected end.",
  });
  sheet.headings(
    HEADINGS,
    1,
    [
      "Month",
      "Sites open",
      "Patients",
      "Low case",
      "High case",
      "Chance all in",
      "Cost",
      "Cash",
      "Cost to date",
      "Cash to date",
    ],
    1,
  );
  sheet.headingRow = HEADINGS;
  const shown = Math.min(order.parts.months.length - 1, order.room.months);
  const total = workings.cost(() => true);
  for (const i of wholeNumbers(0, order.room.months)) {
    const row = FIRST + i;
    const count = `MIN(IFERROR({Months},0),${order.room.months})`;
    const isMonth = `ISNUMBER($A${row})`;
    const toDate = (kind: "costs" | "cash", months: number): number =>
      months > shown ? total : sum(order.ledger.lines.map((line) => sum(line[kind].slice(0, months))));
    const state = (column: number, format: string): Entry =>
      builder.cell(
        i < shown ? workings.value("months", i + 1, column) : "",
        `IF(${isMonth},INDEX([Data_months],${Math.min(i + 1, order.room.months)},${column}),"")`,
        format,
        "number",
      );
    const amount = (value: number, formula: string): Entry =>
      builder.cell(i <= shown ? value : "", `IF($A${row}="","",${formula})`, builder.money, "number");
    const kinds = ["costs", "cash"] as const;
    const first = `IF(${i}<${count},INDEX([Data_months],${Math.min(i + 1, order.room.months)},1),IF(${i}=${count},"Later",""))`;
    sheet.put(
      row,
      1,
      builder.cell(i < shown ? workings.value("months", i + 1, 1) : i === shown ? "Later" : "", first, month, "text"),
      ...[3, 4, 5, 6].map((column) => state(column, whole)),
      state(7, percent),
      ...kinds.map((kind, k) =>
        amount(
          toDate(kind, i + 1) - toDate(kind, i),
          `${cellAddress(row, 9 + k)}${i > 0 ? `-${cellAddress(row - 1, 9 + k)}` : ""}`,
        ),
      ),
      ...kinds.map((kind, k) =>
        amount(
          toDate(kind, i + 1),
          `IF(${isMonth},SUM(INDEX([${k === 0 ? "CostToDate" : "PaidToDate"}],${Math.min(i + 1, order.room.months)},0)),[Total])`,
        ),
      ),
    );
  }
  return sheet;
}
