import assert from "node:assert/strict";
import { Refusal, studyBudget } from "../../lib/library/index.js";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, cellOf } from "../support/checks.mjs";
import { cellsOf, rangeOf } from "../support/studies.mjs";

const SITE = { Country: "A", Sites: 10, Rate: 2 };
const budgetOf = (costs, settings, site) =>
  studyBudget({
    patients: 50,
    startDate: "2027-01-01",
    ...settings,
    sites: rangeOf([{ ...SITE, ...site }]),
    costs: rangeOf(costs),
  });
const priced = (...prices) => prices.map((Price, i) => ({ Item: `Fee ${i + 1}`, Per: "study", Price }));

describe("a table of costs", () => {
  const costs = [
    { Item: "Team", Per: "fortnight", Price: 100 },
    { Item: "Sound", Per: "patient", Price: 100 },
    { Item: "Visit", Per: "patient", Price: "tbc", After: -1 },
    { Item: "", Per: "study", Price: 100, Holdback: 7 },
    { Item: "Approval", Per: "country", Price: 100, Country: "Atlantis" },
    { Item: "Drug", Per: "patient", Price: 100, To: "end" },
  ];
  const bad = ["Per 2", "Price 4", "After 4", "Item 5", "Holdback 5", "Country 6", "To 7"];
  const cellsNamedIn = (message) =>
    [...message.matchAll(/(\w+) in row (\d+) of costs/g)].map(([, column, row]) => `${column} ${row}`);

  it("has all its bad cells reported at once, by column and row", () =>
    assert.throws(
      () => budgetOf(costs),
      (error) => {
        assert.deepEqual(cellsNamedIn(error.message).sort(), bad.toSorted());
        return error instanceof Refusal && error.kind === "invalid" && error.faults.length === bad.length;
      },
    ));

  it("in a cell, names the bad cells that fit and counts the rest", () =>
    assert.rejects(call("STUDY_BUDGET", ...cellsOf({ settings: { patients: 50 }, sites: [SITE], costs })), (error) => {
      const named = cellsNamedIn(error.message);
      assert.ok(named.length > 0 && error.message.length <= 255, error.message);
      assert.ok(error.message.endsWith(`And ${bad.length - named.length} more.`), error.message);
      return error.code === "#VALUE!";
    }));

  for (const [what, message, ...args] of [
    ["than the study's", /in €.*study is in USD/, priced(100, "€200"), { currency: "USD" }],
    ["by its code", /in CHF.*study is in EUR/, priced("200 CHF"), { currency: "EUR" }],
    ["than another line's", /\$ and £/, priced("$100", "£200")],
    ["than the sites'", /€ and \$/, priced("$100"), {}, { "Site cost": "€30,000" }],
    ["in its heading", /in GBP.*in EUR/, [{ Item: "Fee", Per: "study", "Price (GBP)": 100 }], { currency: "EUR" }],
  ]) {
    it(`is refused with a price in another currency ${what}`, () =>
      assert.throws(() => budgetOf(...args), { kind: "invalid", message }));
  }

  it("takes one currency however it is written", () =>
    assertClose(cellOf(budgetOf(priced("$100", "200 USD", 400), { currency: "USD" }), "Total", "Cost"), 700, {
      rel: 1e-12,
    }));
});
