import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { show } from "./measure.mjs";

// Each workbook is made in a process of its own, cold, as a user's first is.
const script = fileURLToPath(new URL("oneWorkbook.mjs", import.meta.url));
for (const [kind, mix] of Object.entries({ decided: "given", searched: "best" })) {
  const { plan, comparison, again, file } = JSON.parse(execFileSync(process.execPath, ["--import=tsx", script, mix]));
  show(`A workbook, 30 countries, 60 lines, ${kind}`, plan + comparison + file, "goal 3,000 ms");
  show(`  The plan's own figures${mix === "best" ? ", with the search" : ""}`, plan);
  show(`  Cost against sites${mix === "best" ? "" : ", with the search"}`, comparison);
  show("  Writing the file", file);
  const ratio = (plan + comparison) / (plan + comparison - again);
  console.log(`  All the blocks of a live workbook take ${ratio.toFixed(2)} times one working out (goal 1)`);
}
