// Reading a workbook as its user would, and comparing it with the add-in's functions.
import assert from "node:assert/strict";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, cellOf, columnOf, total } from "../support/checks.mjs";
import { argumentsOf } from "./studies.mjs";

export const MONEY = { rel: 1e-9, abs: 1e-4 };

export const alertIn = (sheets) => sheets["Trial summary"][2][0];

/** The table under a heading, down to its first blank label. */
export function tableAt(rows, heading, column = 0) {
  const from = rows.slice(rows.findIndex((cells) => cells[column] === heading)).map((cells) => cells.slice(column));
  assert.equal(from[0][0], heading);
  const end = from.findIndex(([label = ""]) => label === "");
  return end < 0 ? from : from.slice(0, end);
}

export function assertNoErrors(sheets) {
  for (const [name, rows] of Object.entries(sheets))
    rows.forEach((cells, i) =>
      cells.forEach((cell, k) => assert.doesNotMatch(String(cell), /^(#|Err:)/, `${name}, ${i + 1}:${k + 1}: ${cell}`)),
    );
}

/** The values, with all from the last of `length` on summed. */
const folded = (values, length) =>
  Array.from({ length }, (_, i) => (i < length - 1 ? (values[i] ?? 0) : total(values.slice(i))));

function assertAllClose(got, want, what) {
  assert.equal(got.length, want.length, what);
  want.forEach((value, i) => assertClose(got[i], value, MONEY, `${what} ${i + 1}:`));
}

async function assertBudget(sheets, args) {
  const [headings, totals, ...lines] = tableAt(sheets["Trial budget"], "Item");
  const wanted = (await call("STUDY_BUDGET", ...args)).slice(1);
  const years = headings.indexOf("Paid after") - 7;
  assert.equal(lines.length + 1, wanted.length);
  [...lines, totals].forEach((cells, i) => {
    const [item, category, , cost, ...byYear] = wanted[i];
    assert.deepEqual(cells.slice(0, 2), [item, category]);
    assertAllClose(cells.slice(6, 7 + years), [cost, ...folded(byYear, years)], item);
  });
  const summary = sheets["Trial summary"];
  assertAllClose(
    columnOf(tableAt(summary, "By year", 3), "Cost").slice(1),
    folded(wanted.at(-1).slice(4), years),
    "year",
  );
  for (const [name, cost] of tableAt(summary, "By category").slice(2)) {
    const own = wanted.filter(([, category]) => category.toLowerCase() === name.toLowerCase());
    assertClose(cost, total(own.map((cells) => cells[3])), MONEY, name);
  }
  return wanted.at(-1)[3];
}

async function assertMonths(sheets, args) {
  const [got, wanted] = [tableAt(sheets["Trial months"], "Month"), await call("STUDY_SCHEDULE", ...args)];
  const rows = got.length - 1;
  assert.deepEqual(columnOf(got, "Month"), [...columnOf(wanted, "Month").slice(0, rows - 1), "Later"]);
  for (const heading of ["Cost", "Cash"])
    assertAllClose(columnOf(got, heading), folded(columnOf(wanted, heading), rows), heading);
}

async function assertCountries(sheets, args) {
  const wanted = await call("STUDY_COUNTRIES", ...args);
  const listed = tableAt(sheets["Trial summary"], "By country", 6).slice(1);
  for (const [name, cost] of listed.filter(([name]) => name !== "Other countries"))
    assertClose(cost, cellOf(wanted, name, "Cost"), MONEY, name);
  if (wanted.length <= 4) return;
  const all = tableAt(sheets["Trial sites"], "This plan by country");
  for (const [name] of wanted.slice(1, -2))
    for (const heading of ["Sites", "Patients", "Cost"])
      assertClose(cellOf(all, name, heading), cellOf(wanted, name, heading), MONEY, `${name} ${heading}`);
}

/** Every figure of money is the add-in's for these tables, and each way of splitting it adds up to the one total. */
export async function assertFigures(sheets, tables) {
  const args = argumentsOf(tables);
  assertNoErrors(sheets);
  const cost = await assertBudget(sheets, args);
  await assertMonths(sheets, args);
  await assertCountries(sheets, args);
  const summary = sheets["Trial summary"];
  assertClose(cellOf(summary, "Expected cost"), cost, MONEY);
  for (const [heading, column] of Object.entries({ "By category": 0, "By year": 3, "By country": 6 }))
    assertClose(total(columnOf(tableAt(summary, heading, column), "Cost").slice(1)), cost, MONEY, heading);
  for (const heading of ["Cost", "Cash"])
    assertClose(total(columnOf(tableAt(sheets["Trial months"], "Month"), heading)), cost, MONEY, heading);
}
