// The pane's example in closed form, and its study in a workbook of the stand-in.
import assert from "node:assert/strict";
import { columnLetters, parseArea } from "../excel-host/address.mjs";
import { assertClose } from "./checks.mjs";
import { eventually } from "./planner.mjs";

const EXAMPLE = { patients: 600, rate: 0.5, sitePrice: 4e4, monthPrice: 3e5, growth: 0.04, uncertainty: 0.35 };

/** The sites open together with a gamma total rate, so the mean wait is that of an inverse gamma times a lognormal. */
export function costWith(sites, changes) {
  const { patients, rate, sitePrice, monthPrice, growth, uncertainty } = { ...EXAMPLE, ...changes };
  const recruiting = (patients * Math.exp(uncertainty ** 2 / 2)) / (rate * (sites - 0.8 ** 2));
  return sitePrice * sites + monthPrice * (3 + growth * sites + recruiting);
}

export const bestSites = (changes) =>
  Array.from({ length: 999 }, (_, i) => i + 1).reduce((best, sites) =>
    costWith(sites, changes) < costWith(best, changes) ? sites : best,
  );

/** As the pane rounds an amount. */
export const rough = (amount, currency = "USD") =>
  amount.toLocaleString("en-US", { style: "currency", currency, notation: "compact", maximumSignificantDigits: 3 });

/** The sheet and address of a cell of an input table: by the label or number of its row, and its heading. */
export async function inputCell(excel, table, row, heading = "Value") {
  const name = `TrialStudy_${table}`;
  const [{ sheet, address }, cells] = [excel.addressOf(name), await excel.named(name)];
  const { top, left } = parseArea(address);
  const [i, k] = [
    typeof row === "number" ? row : cells.findIndex(([label]) => label === row),
    cells[0].indexOf(heading),
  ];
  assert.ok(i >= 0 && k >= 0, `${table} has no ${heading} of ${row}`);
  return [sheet, `${columnLetters(left + k)}${top + i + 1}`];
}

export const typeInput = async (excel, place, value) => excel.type(...(await inputCell(excel, ...place)), value);

export const inputHolds = (excel, place, value) =>
  eventually(async () => assert.equal(await excel.value(...(await inputCell(excel, ...place))), value));

/** Waits for a summary to give the best plan of the example with these changes, with no alert. */
export const summaryShows = (excel, changes, sheet = "Trial summary") =>
  eventually(async () => {
    const [, [lead], [alert], , , [, cost]] = await excel.values(sheet, "A1:B6");
    assert.match(lead, new RegExp(`^Recommended: open ${bestSites(changes)} sites`));
    assertClose(cost, costWith(bestSites(changes), changes), { rel: 1e-4 });
    assert.equal(alert, "");
  });
