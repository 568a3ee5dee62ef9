import { cpus } from "node:os";
import { yardstickMs } from "./measure.mjs";

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
console.log(`Ratios are to one simulation of 10,000 trials, which took ${yardstickMs.toFixed(0)} ms.\n`);
for (const part of ["engine", "countries", "study", "workbook", "logs", "pane"]) await import(`./${part}.mjs`);
