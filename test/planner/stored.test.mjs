import assert from "node:assert/strict";
import { entryOf, fieldKey, withEntry } from "../../src/planner/fields";
import { exampleInputs } from "../../src/planner/presets";
import { readStored, storedText } from "../../src/planner/stored";
import { settled, tablesOf } from "../../src/planner/tables";

const inputs = exampleInputs(46000);
const binding = { copy: 2, form: "mail", title: "T", currency: "USD", base: tablesOf(inputs), prints: {}, renewed: "" };
const text = storedText({ name: "A", inputs, binding }, ".");
const reloaded = (id, entry, mark) =>
  readStored(storedText({ name: "A", inputs: withEntry(inputs, id, entry) }, mark)).inputs;

describe("stored data of format version 2", () => {
  it("reads back whole", () => {
    assert.equal(JSON.parse(text).version, 2);
    assert.deepEqual(readStored(text), { name: "A", inputs, binding });
  });

  it("holds numbers, so that another locale reads the same", () =>
    assert.equal(entryOf(reloaded("sitePrice", "41.500", ","), "sitePrice"), 41500));

  it("keeps a refused entry as it was typed, and still refuses it", () => {
    const read = reloaded("sitePrice", "€40,000", ".");
    assert.equal(entryOf(read, "sitePrice"), "€40,000");
    assert.match(settled(read, ".").problems[fieldKey(read, "sitePrice")], /plan is in USD/);
  });

  it("is told from newer data and from what is no scenario", () => {
    assert.equal(readStored('{"version":3}'), "newer");
    for (const bad of ["{", "null", "[]", 5, undefined, text.slice(0, -9), '{"version":1,"name":"A","inputs":{}}'])
      assert.equal(readStored(bad), "damaged", String(bad));
  });

  it("is damaged if any part is missing or of another kind", () => {
    const parts = [
      ...["version", "name", "inputs"].map((key) => [key]),
      ...Object.keys(inputs).map((key) => ["inputs", key]),
      ...Object.keys(binding).map((key) => ["binding", key]),
    ];
    for (const [first, second] of parts) {
      for (const wrong of [undefined, null, [null]]) {
        const stored = JSON.parse(text);
        (second ? stored[first] : stored)[second ?? first] = wrong;
        assert.equal(readStored(JSON.stringify(stored)), "damaged", `${first} ${second} ${wrong}`);
      }
    }
  });
});
