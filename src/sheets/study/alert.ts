import { dayOfIso } from "../../input/calendar";
import type { Cell } from "../../input/cells";
import { sum } from "../../numerics/sequences";
import { columnOf, type Grid } from "../../planner/inputs";
import { settingsIn } from "../../planner/tables";
import type { Entry } from "../sheet";
import { costCells, rowNumbers } from "./costLookup";
import type { StudyOrder } from "./order";
import type { Workings } from "./workings";

type Fault = [test: string, text: string];

/** The numbers of the table of costs that change quantities. */
const TIMINGS = ["after", "every"];

const numberIn = (cell: Cell): number => (typeof cell === "number" ? cell : (dayOfIso(String(cell)) ?? 0));

/** A sum of the numbers that the quantities depend on. Cells weigh by their place, so that moving sites changes it. */
function checkSum({ tables }: StudyOrder): number {
  const weighed = (grid: Grid): number =>
    sum(grid.map((cells, i) => sum(cells.map((cell, k) => numberIn(cell) * (i + 1) * (k + 1)))));
  const timings = TIMINGS.flatMap((id) => tables.costs.map((cells) => cells[columnOf(tables, "costs", id)] ?? ""));
  const settings = Object.values<Cell>({ ...settingsIn(tables.settings), inflation: 0 });
  return sum([...settings, ...timings].map(numberIn)) + weighed(tables.sites) + weighed(tables.calendar);
}

function checkSumFormula(order: StudyOrder): string {
  const weighed = (table: string): string =>
    `SUMPRODUCT(${table},${rowNumbers(table)}*(COLUMN(${table})-MIN(COLUMN(${table}))+1))`;
  const timings = TIMINGS.map((id) => costCells(order, id)).join();
  return `SUM([Settings],${timings})-[Inflation]-1900+${weighed("[Sites]")}+${weighed("[Calendar]")}`;
}

const liveFaults = ({ room }: StudyOrder): Fault[] => [
  [
    `OR({Lines}>${room.lines},{Countries}>${room.countries},{Rows}>${room.rows},{Places}>${room.places})`,
    "The study has outgrown these sheets, so the totals are incomplete. Open the planner, which makes room.",
  ],
  ["ISERROR([Total])", "A price or term on the sheet of cost lines is not a number, or its heading has changed."],
  [
    "ABS([Total]-{Expected cost})>1",
    "These totals differ from the add-in's. Check for a changed formula, or a price typed as text.",
  ],
];

const mailFaults = (order: StudyOrder): Fault[] => [
  [
    "ISERROR([Total]+SUM([PaidAfter],[Holdback]))",
    "A cost line has been renamed or removed, or a price, term or the inflation is not a number. Undo that, or open the planner.",
  ],
  [
    `SUMPRODUCT(--(${costCells(order, "per")}<>""))-1>{Priced lines}`,
    "A cost line has been added. It has no quantities until the planner is opened, so it is in no total.",
  ],
  [
    `ABS(SUMIF([CostRow],">0",[Price])-SUMPRODUCT(--(${costCells(order, "per")}<>""),${costCells(order, "price")}))>0.001`,
    "A price has been typed over on the budget sheet, or is text. The planner reads only the sheet of cost lines: undo that, and enter it there as a number.",
  ],
  [
    `AND(DATE(2000,1,1)=36526,ABS(${checkSumFormula(order)}-[InputSum])>0.000001+[InputSum]/10^13)`,
    "An input other than a price or inflation has changed. Nothing here follows it until the planner is opened.",
  ],
];

/** A cell that says what keeps the figures from being trusted, if anything. */
export function alertOf({ builder, order, sheet }: Workings): Entry {
  sheet.put(
    4,
    1,
    { value: "Check sum of the inputs", style: "text" },
    { value: order.form === "mail" ? checkSum(order) : "", style: "text" },
  );
  builder.define("InputSum", sheet.place(4, 2));
  const faults = order.form === "live" ? liveFaults(order) : mailFaults(order);
  const formula = faults.reduceRight((rest, [test, text]) => `IF(${test},"${text}",${rest})`, '""');
  return builder.cell("", `IFERROR(${formula},"")`, undefined, "alert");
}
