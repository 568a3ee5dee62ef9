import { checkpoint } from "../../compute/progress";
import { cellAddress } from "../../sheets/address";
import { FunctionsMissing, NOT_LOADED, type Workbook } from "../host";
import { Decorator } from "./decorations";
import { findFormulas, type OurFormula, type Search } from "./findFormulas";
import { NAME_CURE } from "./functionProbe";
import { listed, quoted, sentences } from "./phrases";
import { AFTER_EDITING, asOneStep, hasUndo, inExcel } from "./run";

const isStuck = ({ showsName, misspelt }: OurFormula): boolean => showsName && !misspelt;
const placeOf = ({ sheet, row, column }: OurFormula): string =>
  `${cellAddress(row + 1, column + 1)} on ${quoted(sheet)}`;
const placesOf = (formulas: OurFormula[]): string => listed(formulas.map(placeOf), 3);

const search = (which: "All" | "Errors", options?: Excel.RunOptions): Promise<Search> =>
  inExcel((context) => findFormulas(context, which), options);

export const stuckFormulas: Workbook["stuckFormulas"] = async () => {
  const { formulas } = await search("Errors", AFTER_EDITING);
  return { count: formulas.filter(isStuck).length, misspelt: placesOf(formulas.filter(({ misspelt }) => misspelt)) };
};

/** Returns those that Excel refused, as it does a part of an array formula. */
async function enter(context: Excel.RequestContext, formulas: OurFormula[]): Promise<OurFormula[]> {
  const touches = formulas.map(({ sheet, row, column, formula }) => () => {
    context.workbook.worksheets.getItem(sheet).getCell(row, column).formulas = [[formula]];
  });
  const refused = new Set(await new Decorator(context).attemptAll("formulas", touches));
  return formulas.filter((_, i) => refused.has(touches[i]));
}

/** Enters all our formulas, since one inside IFERROR is stuck without showing it. */
async function enterAll(stuck: OurFormula[]): Promise<{ ours: OurFormula[]; entered: OurFormula[]; unread: string[] }> {
  const canEnter = ({ onProtected, inTextCell }: OurFormula): boolean => !onProtected && !inTextCell;
  const { ours, unread, refused } = await asOneStep((options) =>
    inExcel(async (context) => {
      const { formulas, unread } = await findFormulas(context, "All");
      // A sheet with too many formulas to read may still have told its errors.
      const ours = [...formulas, ...stuck.filter(({ sheet }) => unread.includes(sheet))].filter(
        (each) => !each.misspelt,
      );
      return { ours, unread, refused: await enter(context, ours.filter(canEnter)) };
    }, options),
  );
  // The undo group may be what Excel objected to.
  const failed = new Set(
    refused.length > 0 && hasUndo() ? await inExcel((context) => enter(context, refused)) : refused,
  );
  return { ours, unread, entered: ours.filter((each) => canEnter(each) && !failed.has(each)) };
}

function tally(entered: number, locked: OurFormula[]): string {
  const done = `Re-entered ${entered} ${entered === 1 ? "formula" : "formulas"}`;
  if (locked.length === 0) return `${done}.`;
  const sheets = [...new Set(locked.map(({ sheet }) => quoted(sheet)))];
  return `${done}; ${locked.length} ${locked.length === 1 ? "is" : "are"} on protected ${sheets.length === 1 ? "sheet" : "sheets"} ${listed(sheets)}.`;
}

export const reenterFormulas: Workbook["reenterFormulas"] = async (progress) => {
  checkpoint(progress, "Entering the formulas again", 0.3);
  const stuck = (await search("Errors")).formulas.filter(isStuck);
  if (stuck.length === 0) return { text: "No formula needs to be entered again." };
  const { ours, entered, unread } = await enterAll(stuck);

  const after = (await search("Errors", AFTER_EDITING)).formulas;
  const showing = new Set(after.filter(isStuck).map(placeOf));
  const staying = entered.filter((each) => showing.has(placeOf(each)));
  const locked = ours.filter(({ onProtected }) => onProtected);
  const taken = new Set(entered);
  const refused = ours.filter((each) => !each.onProtected && !taken.has(each));
  const text = tally(entered.length, locked);

  // A formula that is mended, or a bare call that gives anything else, shows that Excel knows our functions.
  const wasStuck = new Set(stuck.map(placeOf));
  const loaded = entered.some(
    (each) => !showing.has(placeOf(each)) && (wasStuck.has(placeOf(each)) || /^=TRIAL\./.test(each.formula)),
  );
  const suspect = staying.length > 0 && !loaded && !after.some(({ misspelt }) => misspelt);
  // Otherwise the error may come from a formula that was not entered.
  if (suspect && entered.length === ours.length) {
    throw new FunctionsMissing(`#NAME? stays. ${NOT_LOADED}, or a name is misspelt. ${NAME_CURE}`);
  }
  const warning = sentences(
    locked.length > 0 && "Choose Review, Unprotect Sheet there, then re-enter the formulas.",
    refused.length > 0 &&
      `Enter ${placesOf(refused)} again yourself: the planner cannot change an array formula or a cell formatted as text.`,
    unread.length > 0 && `Excel did not let the planner search all of ${listed(unread.map(quoted))}.`,
    staying.length > 0 &&
      `#NAME? stays in ${placesOf(staying)}: look for a misspelt name, or #NAME? in a cell that is used there.`,
    suspect && `The functions may also need loading. ${NAME_CURE}`,
  );
  return { text, warning };
};
