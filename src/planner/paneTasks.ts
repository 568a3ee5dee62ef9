import { EXAMPLES } from "../functions/examples";
import { type FormulaId, FORMULAS } from "../functions/formulas";
import type { Table } from "../tables/table";
import { ADVICE_TASKS } from "./advice";
import { importTable } from "./importTable";
import { STUDY_TASKS } from "./studyTasks";
import { TRACK_TASKS } from "./track/trackTasks";

const example = (id: FormulaId): number | Table => FORMULAS[id](...EXAMPLES[id]);

/** All that the pane has worked out off its own thread. */
export const PANE_TASKS = { ...ADVICE_TASKS, ...STUDY_TASKS, ...TRACK_TASKS, importTable, example };
export type PaneTasks = typeof PANE_TASKS;
