// dist/functions.js is its own worker, and gives the pane's recommendation too. So the first screen fetches the model once.
import { FORMULAS } from "../functions/formulas";
import { ADVICE_TASKS } from "../planner/advice";
import { serve } from "./serve";

if ("importScripts" in globalThis) serve({ ...FORMULAS, ...ADVICE_TASKS });
