import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { call, CellError } from "../support/builtFunctions.mjs";
import { assertClose, cellOf } from "../support/checks.mjs";

const folder = new URL("../reference/", import.meta.url);

/** A file is a list of cases, or has `cases` whose `args` may name one of its `tables`. */
function casesIn(file) {
  const content = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  const cases = (content.cases ?? content).map((one) =>
    typeof one.args === "string" ? { ...one, args: content.tables[one.args], why: one.args } : one,
  );
  // Only the last few studies stay worked out, so each one's cases are run together.
  const order = Object.keys(content.tables ?? {});
  return cases.map((one, i) => ({ ...one, number: i + 1 })).sort((a, b) => order.indexOf(a.why) - order.indexOf(b.why));
}

async function check({ call: id, args, want, refused, row, column, ...tolerance }) {
  if (refused) {
    const explains = (error) => error instanceof CellError && new RegExp(refused, "i").test(error.message);
    return assert.rejects(call(id, ...args), explains);
  }
  const result = await call(id, ...args);
  if (Array.isArray(result))
    assert.ok(result.every((cells) => cells.length === result[0].length && cells.every((cell) => cell != null)));
  const got = row === undefined ? result : cellOf(result, row, column);
  return typeof want === "number" ? assertClose(got, want, tolerance) : assert.equal(got, want);
}

for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
  describe(`the built functions against ${file}`, () => {
    for (const one of casesIn(file))
      it([one.number, one.call, one.row, one.column, one.why].filter(Boolean).join(" · "), () => check(one));
  });
}
