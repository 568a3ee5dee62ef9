import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { show } from "./measure.mjs";

// Each size runs in a process of its own, so that its peak memory is its own.
const script = fileURLToPath(new URL("oneLog.mjs", import.meta.url));
const [small, large] = [200, 2000].map((sites) =>
  JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, String(sites)])),
);
show(`Fit and forecast on ${small.rows.toLocaleString("en-US")} rows`, small.ms, "goal 1,000 ms");
show(`The same on ${large.rows.toLocaleString("en-US")} rows`, large.ms);
const reading = fileURLToPath(new URL("oneExport.mjs", import.meta.url));
const { read, fit } = JSON.parse(execFileSync(process.execPath, ["--import=tsx", reading]));
const times = (key) => (large[key] / small[key]).toFixed(1);
console.log(
  `That is ${times("rows")} times the rows, ${times("ms")} times the time and ${times("bytes")} times the memory (goal 12)`,
);
show("Reading an export of 100,000 rows", read, "goal 3,000 ms");
show("  Reading it and fitting rates", fit);
