// A subject list as a trial's data system exports it, with statuses, screen failures and dates as text.
import assert from "node:assert/strict";
import { readTrialLog } from "../../src/input/log/trialLog";
import { call } from "../support/builtFunctions.mjs";
import { randomSource } from "../support/simulator.mjs";

const [ROWS, SITES] = [100000, 1000];
const COUNTRIES = ["United States", "Spain", "Poland", "Japan", "Brazil", "Germany", "China", "Canada"];
const STATUSES = ["Randomized", "Randomized", "Completed", "Discontinued", "Screen Failure"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const { uniform } = randomSource(1);

function textOf(day) {
  const date = new Date(Date.UTC(2023, 0, 1 + Math.floor(day)));
  return `${String(date.getUTCDate()).padStart(2, "0")}-${MONTHS[date.getUTCMonth()]}-${date.getUTCFullYear()}`;
}

const rows = Array.from({ length: ROWS }, (_, i) => {
  const site = Math.floor(SITES * uniform() ** 1.5);
  const [opens, status] = [site % 365, STATUSES[i % STATUSES.length]];
  const day = opens + (1050 - opens) * uniform();
  const randomized = status === "Screen Failure" ? "" : textOf(day + 14);
  return [`${1001 + site}-${i + 1}`, COUNTRIES[site % 8], `Site ${1001 + site}`, status, textOf(day), randomized];
});
const log = [["Subject ID", "Country", "Site", "Subject Status", "Screening Date", "Randomization Date"], ...rows];

// Reading alone is timed from source, which is the slower way. Both are cold.
const start = performance.now();
const { rowsUsed } = readTrialLog(log, null, null, null);
const read = performance.now() - start;
await call("FIT_RECRUITMENT", log);
const fit = performance.now() - start - read;
assert.equal(rowsUsed, 0.8 * ROWS);
console.log(JSON.stringify({ read, fit }));
