import { COUNTRY_FUNCTIONS } from "./countryFunctions";
import { type Declaration, parametersOf } from "./declaration";
import { LOG_FUNCTIONS } from "./logFunctions";
import { ONE_GROUP_FUNCTIONS } from "./oneGroupFunctions";
import { STUDY_FUNCTIONS } from "./studyFunctions";

export const FUNCTIONS = { ...STUDY_FUNCTIONS, ...ONE_GROUP_FUNCTIONS, ...LOG_FUNCTIONS, ...COUNTRY_FUNCTIONS };

export type FormulaId = keyof typeof FUNCTIONS;
export type ResultOf<Id extends FormulaId> = ReturnType<(typeof FUNCTIONS)[Id]["run"]>;
export const FORMULA_IDS = Object.keys(FUNCTIONS) as FormulaId[];

function ofCells(declaration: Declaration): (...cells: unknown[]) => unknown {
  const names = parametersOf(declaration).map(({ name }) => name);
  const formula = (...cells: unknown[]): unknown =>
    declaration.run(Object.fromEntries(names.map((name, i) => [name, cells[i]])));
  return Object.assign(formula, { workBudget: declaration.workBudget });
}

/** Each worksheet function as a pure function of its cells. */
export const FORMULAS = Object.fromEntries(FORMULA_IDS.map((id) => [id, ofCells(FUNCTIONS[id])])) as {
  [Id in FormulaId]: (...cells: unknown[]) => ResultOf<Id>;
};
