import assert from "node:assert/strict";
import fc from "fast-check";
import { COST_COLUMNS, SETTINGS, SITE_COLUMNS } from "../../src/input/catalog";
import { isQuantity } from "../../src/input/declaration";
import { entryText, readEntry } from "../../src/planner/readEntry";
import { assertClose, forAll } from "../support/checks.mjs";

const read = (input, entry, mark = ".", currency = "USD") => readEntry(input, entry, { mark, currency });
const { price } = COST_COLUMNS;

describe("a typed entry", () => {
  it("reads back as the number that its field shows, under either decimal mark", () => {
    const inputs = [SETTINGS, SITE_COLUMNS, COST_COLUMNS]
      .flatMap(Object.values)
      .filter(({ kind }) => isQuantity(kind) || kind === "start");
    const shape = {
      input: fc.constantFrom(...inputs),
      mark: fc.constantFrom(".", ","),
      digits: fc.oneof(fc.nat(20), fc.nat(99999)),
      power: fc.integer({ min: -8, max: 4 }),
    };
    let checked = 0;
    forAll(shape, 10000, ({ input, mark, digits, power }) => {
      const { cell } = read(input, Number(`${digits}e${power}`), mark);
      if (typeof cell !== "number") return;
      const text = entryText(input, cell, mark);
      assertClose(read(input, text, mark).cell, cell, { rel: 1e-11 }, `"${text}" under "${mark}"`);
      checked++;
    });
    assert.ok(checked > 3000);
  });

  it("may be an amount as people write it", () => {
    const amounts = [
      ["$40,000", ".", "USD"],
      ["40k", ".", "USD"],
      ["USD 0.04 million", ".", "USD"],
      ["40.000 €", ",", "EUR"],
      ["40 000,00", ",", "EUR"],
      ["40.000,-", ",", "EUR"],
      ["CHF 40'000.–", ".", "CHF"],
      ["40 Tsd.", ",", "EUR"],
      ["R$40k", ",", "BRL"],
    ];
    for (const amount of amounts) assert.deepEqual(read(price, ...amount), { cell: 40000 }, amount[0]);
  });

  it("is refused in another currency", () => {
    for (const text of ["€40,000", "1 million EUR", "R$40k", "40000 chf", "CA$ 5", "£1.5m", "40k€"])
      assert.match(read(price, text).problem ?? "", /plan is in USD/, text);
    assert.match(read(SETTINGS.patients, "$600").problem, /not an amount of money/);
  });

  it("is questioned where it could mean two things", () => {
    assert.deepEqual(read(SETTINGS.dropout, "15"), { cell: 0.15 });
    assert.match(read(SETTINGS.dropout, "0.15").problem, /15% or 0.15%/);
    assert.match(read(SETTINGS.startDate, "3/4/2027").problem, /2027-04-03 or 2027-03-04/);
    assert.deepEqual(read(SETTINGS.startDate, "13/4/2027"), { cell: "2027-04-13" });
  });

  it("may carry its field's own unit, and no other", () => {
    assert.deepEqual(read(SETTINGS.delay, "3m"), { cell: 3 });
    assert.deepEqual(read(SETTINGS.patients, "1.200 patients"), { cell: 1200 });
    assert.match(read(SITE_COLUMNS.rate, "3m").problem, /not a number/);
    assert.match(read(SETTINGS.delay, "3%").problem, /not a percentage/);
  });

  it("keeps all of a country's patients apart from one patient", () => {
    const cells = ["100%", "1", "15%"].map((text) => read(SITE_COLUMNS.maxPatients, text).cell);
    assert.deepEqual(cells, ["100%", 1, 0.15]);
  });
});
