import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { EXAMPLES } from "../../src/functions/examples";
import { runDirectly } from "../../src/sheets/check/checkSheet";
import { verdictOn } from "../../src/sheets/check/verdicts";
import { registered } from "../support/builtFunctions.mjs";

describe("a finished call", () => {
  it("lets go of its arguments, though office.js keeps its invocation", async () => {
    setFlagsFromString("--expose-gc");
    const invocation = {};
    const start = (log) => [new WeakRef(log), registered.get("SITE_REVIEW")(log, null, null, null, invocation)];
    const [log, result] = start(structuredClone(EXAMPLES.SITE_REVIEW[0]));
    await result;
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext("gc")();
    assert.equal(log.deref(), undefined);
    invocation.onCanceled();
  });
});

describe("the installation check's cases", () => {
  it("all fail when the figures are 20% off", async () => {
    const off = (table) =>
      table.map((row) =>
        row.map((cell, k) => (typeof cell === "number" && (k > 0 || row.length === 1) ? 1.2 * cell : cell)),
      );
    for (const { known, direct } of await runDirectly(new AbortController().signal)) {
      if (known.error) continue;
      assert.ok(verdictOn({ known, direct }).passed, known.id);
      assert.ok(!verdictOn({ known, direct: off(direct) }).passed, known.id);
    }
  });
});
