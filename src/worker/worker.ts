// The entry point of dist/worker.js, which does the pane's longer work.
import { PANE_TASKS } from "../planner/paneTasks";
import { serve } from "./serve";

serve(PANE_TASKS);
