import { computeUntil } from "../../compute/progress";
import { FORMULAS } from "../../functions/formulas";
import { Refusal } from "../../model/refusal";
import type { Table } from "../../tables/table";
import { addressOf, type Area, areaAt } from "../address";
import { type Book, Sheet, sheetName } from "../sheet";
import { KNOWN_CASES, type KnownCase, REFUSED_CASES, type RefusedCase } from "./knownCases";
import { samplerSheet } from "./samplerSheet";

/** A case, with what the program gives for it outside any cell: rows, or a refusal's message. */
export interface Trial {
  known: KnownCase | RefusedCase;
  direct: Table | string;
}

export async function runDirectly(signal: AbortSignal): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const known of [...KNOWN_CASES, ...REFUSED_CASES]) {
    const direct = await computeUntil(signal, FORMULAS, known.id, known.args as never).then(
      (result) => (Array.isArray(result) ? result : [[result]]),
      (error: unknown) => (error instanceof Refusal ? error.message : Promise.reject(error)),
    );
    trials.push({ known, direct });
  }
  return trials;
}

const COLUMNS = 16;

/**
 * Each case's arguments in cells of their own, with its formula below them. `results` are where those spill, and
 * `sample` reads the second sheet.
 */
export function checkSheet(trials: Trial[], copy: number): { book: Book; results: Area[]; sample: Area } {
  const sheet = new Sheet(sheetName("Trial check", copy), Array<number>(COLUMNS).fill(12));
  sheet.title("Checking this installation");
  sheet.paragraph(2, COLUMNS, { value: "This sheet goes when the check ends. If it is still here later, delete it." });
  let row = 4;
  const results = trials.map(({ known: { id, args }, direct }) => {
    const top = row++;
    sheet.put(top, 1, { value: id });
    const references = args.map((argument, i) => {
      if (!Array.isArray(argument)) {
        sheet.put(top, 3 + i, { value: argument });
        return addressOf(areaAt(top, 3 + i));
      }
      for (const cells of argument) sheet.put(row++, 1, ...cells.map((value) => ({ value })));
      return addressOf(areaAt(row - argument.length, 1, argument.length, argument[0].length));
    });
    const area = typeof direct === "string" ? areaAt(row, 1) : areaAt(row, 1, direct.length, direct[0].length);
    sheet.put(row, 1, { value: "", formula: `TRIAL.${id}(${references.join()})` });
    sheet.put((row += area.rows), 1, { value: "" });
    row++;
    return area;
  });

  const costs = results[trials.findIndex(({ known }) => known.id === "COST_TABLE")];
  const sampler = samplerSheet(copy, { sheet: sheet.name, area: costs });
  sheet.put(row, 1, { value: "", formula: sampler.formula });
  return { book: { sheets: [sheet, sampler.sheet], names: sampler.names }, results, sample: areaAt(row, 1) };
}
