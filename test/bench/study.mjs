import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { show } from "./measure.mjs";

// Each study runs in a process of its own, so that its peak memory is its own.
const script = fileURLToPath(new URL("oneStudy.mjs", import.meta.url));
function timed(what, goal, ...args) {
  const { ms, bytes } = JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, ...args.map(String)]));
  show(what, ms, goal);
  console.log(`  Peak memory above idle: ${(bytes / 1e6).toFixed(0)} MB (goal under 200)`);
  return ms;
}

for (const [kind, cap] of Object.entries({ "no caps": 0, "site caps": 25 })) {
  timed(`Choosing among 300 named sites, ${kind}`, "goal 10,000 ms", "named", cap);
  const small = timed(`A study of 1,400 patients, ${kind}`, "", "report", cap, 1);
  const large = timed("The same, ten times the patients and sites", "", "report", cap, 10);
  console.log(`Ten times the patients take ${(large / small).toFixed(1)} times the time (goal 10)`);
}
