import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { rowsOfText } from "../../src/input/csv";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, cellOf } from "../support/checks.mjs";

// Untidy files of the kinds that real systems export. Each must give the figures of its clean twin. Where the index has
// a pattern, a refusal that matches it will do, and so will a caution that matches it while the rate is near.

const text = (name) => readFileSync(new URL(`exports/${name}`, import.meta.url), "utf8").trimEnd();
const range = (name) => rowsOfText(text(`${name}.csv`));

async function figures(role, name) {
  const [table, labels] =
    role === "countries"
      ? [await call("COUNTRY_REPORT", 200, range(name), 1e5), ["Expected time", "Expected cost", "Sites"]]
      : [
          await call("FIT_RECRUITMENT", ...(role === "list" ? [range("twin"), null, range(name)] : [range(name)])),
          ["Rate", "Patients", "Sites", "As of"],
        ];
  return { values: labels.map((label) => cellOf(table, label)), words: table.flat().join(" ") };
}

describe("exports as systems write them", () => {
  for (const [name, role, twin, pattern, kind] of rowsOfText(text("INDEX.tsv")).slice(1))
    it(`${kind}: ${name}`, async () => {
      const names = (words) => pattern !== "-" && new RegExp(pattern, "i").test(words);
      const got = await figures(role, name).catch((error) => assert.ok(names(error.message), error.message));
      if (!got) return;
      assert.notEqual(twin, "-", "It should have been refused.");
      const { values } = await figures(role, twin);
      if (Math.abs(values[1] - got.values[1]) <= 1 && names(got.words))
        assertClose(got.values[0], values[0], { rel: 0.15 });
      else values.forEach((value, i) => assertClose(got.values[i], value, { rel: 1e-6 }));
    });
});
