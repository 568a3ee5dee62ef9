import type { Cell } from "../../input/cells";
import type { Table } from "../../tables/table";
import type { Area } from "../address";
import { isNameError } from "../nameError";
import type { Trial } from "./checkSheet";
import type { KnownCase } from "./knownCases";

export interface Verdict {
  what: string;
  passed: boolean;
  detail: string;
  /** Excel did not know the function. */
  unknown?: boolean;
}

/** Errors that no wait will mend. Any other, such as #BUSY!, may be Excel's word for "not yet". */
const FINAL_ERROR = /^#(VALUE!|N\/A|SPILL!|REF!|NUM!|DIV\/0!|NULL!|CALC!)$/;

export const cellsIn = (values: Table, { row, column, rows, columns }: Area): Table =>
  values.slice(row - 1, row - 1 + rows).map((cells) => cells.slice(column - 1, column - 1 + columns));

/** Whether Excel has put a result, right or wrong, in a formula's own cell. */
export const hasSettled = ([[first]]: Table): boolean =>
  first !== "" && (!String(first).startsWith("#") || isNameError(first) || FINAL_ERROR.test(String(first)));

const isNear = (got: Cell | undefined, want: Cell, tolerance: number): boolean =>
  typeof want === "number" && typeof got === "number"
    ? Math.abs(got - want) <= tolerance * Math.max(Math.abs(want), 1e-3)
    : got === want;

const shown = (cell: Cell | undefined): string =>
  typeof cell === "number"
    ? String(Number(cell.toPrecision(10)))
    : cell === "" || cell === undefined
      ? "nothing"
      : String(cell);

function answerIn(table: Table, { at }: KnownCase): Cell | undefined {
  if (!at || String(table[0][0]).startsWith("#")) return table[0][0];
  return table.find(([first]) => first === at[0])?.[at[1] === undefined ? 1 : table[0].indexOf(at[1])];
}

/** Where cells differ from the direct result, if anywhere. */
function difference(cells: Table, direct: Table): string | undefined {
  for (const [i, row] of direct.entries()) {
    const k = row.findIndex((want, column) => !isNear(cells[i]?.[column], want, 1e-12));
    if (k >= 0) return `row ${i + 1}, column ${k + 1} holds ${shown(cells[i]?.[k])}, not ${shown(row[k])}`;
  }
  return undefined;
}

/** Judges a case by what its cells hold or, with no cells, by its direct result alone. */
export function verdictOn({ known, direct }: Trial, cells?: Table): Verdict {
  const unknown = isNameError(cells?.[0][0]);
  if ("error" in known) {
    const passed = typeof direct === "string" && (!cells || cells[0][0] === known.error);
    const got = cells ? `${shown(cells[0][0])}, ` : "";
    return { what: `A refusal with ${known.error}`, passed, detail: `${got}message: ${String(direct)}`, unknown };
  }
  const what = known.topic ?? known.id;
  if (typeof direct === "string") return { what, passed: false, detail: `refused: ${direct}` };
  const got = answerIn(cells ?? direct, known);
  const isRight = isNear(got, known.want, known.within ? known.within / known.want : 1e-6);
  const differs = isRight && cells ? difference(cells, direct) : undefined;
  const size = direct.length > 1 && cells ? `; spills ${direct.length} × ${direct[0].length} cells` : "";
  const label = known.at ? `${known.at.join(", ")}: ` : "";
  const detail = differs ?? `${label}${shown(got)}${isRight ? size : `, not ${shown(known.want)}`}`;
  return { what, passed: isRight && !differs, detail, unknown };
}

/** The text to file or to send. It holds nothing of the user's workbook. */
export function reportOn(verdicts: Verdict[], about: Record<string, string>): string {
  const failed = verdicts.filter(({ passed }) => !passed).length;
  return [
    "Trial Site Planner: installation check",
    `Result: ${failed > 0 ? `${failed} FAILED, ` : ""}${verdicts.length - failed} of ${verdicts.length} passed`,
    ...Object.entries(about).map(([label, value]) => `${label}: ${value}`),
    "",
    ...verdicts.map(({ what, passed, detail }) => `${passed ? "PASS" : "FAIL"}  ${what}: ${detail}`),
  ].join("\n");
}
