// All that a formula or program can depend on, read from the build.
import { createRequire } from "node:module";
import { EXAMPLES } from "../../src/functions/examples";
import { COUNTRY_COLUMNS, OPTIONS } from "../../src/input/catalog";
import { headingOf, idsOf, labelOf } from "../../src/input/declaration";
import { DISTRIBUTIONS } from "../../src/input/delays";
import { call, declared, readBuilt } from "../support/builtFunctions.mjs";

const require = createRequire(import.meta.url);
/** With a deadline, the cost table has all its columns. */
const FULLEST = { ...EXAMPLES, COST_TABLE: EXAMPLES.COST_TABLE.with(-1, [["deadline", 22]]) };

async function surfaceOf({ id, parameters }) {
  const result = await call(id, ...FULLEST[id]);
  const args = parameters.map(({ name, optional, dimensionality }) => {
    const typed = dimensionality === "matrix" ? `${name}:range` : name;
    return optional ? `[${typed}]` : typed;
  });
  if (!Array.isArray(result)) return { args };
  if (result[0].length === 2) return { args, rows: result.map(([label]) => label) };
  return { args, columns: id === "COUNTRY_SCHEDULE" ? result[0].slice(0, 2) : result[0] };
}

export async function surface() {
  const manifest = readBuilt("manifest.xml");
  const functions = {};
  for (const entry of declared) functions[entry.id] = await surfaceOf(entry);
  return {
    // Workbooks find their functions and settings by these two.
    identity: [/<Id>(.*)<\/Id>/.exec(manifest)[1], /"Functions.Namespace" DefaultValue="(\w+)"/.exec(manifest)[1]],
    functions,
    options: idsOf(OPTIONS).map(labelOf),
    distributions: DISTRIBUTIONS,
    countryHeadings: idsOf(COUNTRY_COLUMNS).map(headingOf),
    exports: Object.keys(require("../../lib/library")).sort(),
  };
}
