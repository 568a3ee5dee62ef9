// The entry point of dist/functions.js.
import { answer } from "./answer";
import { parametersOf } from "./declaration";
import { FORMULA_IDS, FUNCTIONS } from "./formulas";

// Without Office.js there is nothing to register with, and the pane says so.
if (typeof CustomFunctions !== "undefined") {
  for (const id of FORMULA_IDS) {
    const count = parametersOf(FUNCTIONS[id]).length;
    // Excel passes null for what is left out, and then the invocation.
    CustomFunctions.associate(id, (...args: unknown[]) =>
      answer(id, args.slice(0, count), args[count] as CustomFunctions.CancelableInvocation | undefined),
    );
  }
}
