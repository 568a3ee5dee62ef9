import { quoted } from "../input/cells";
import { isLeftOut, readCountryTable, tidyCells } from "../input/countries/countryTable";
import { headingOf } from "../input/declaration";
import type { DecimalMark } from "../input/numberText";
import { invalid } from "../model/refusal";
import { isForeign } from "./assumptions";
import type { Inputs } from "./fields";

const ZERO_IF_ABSENT = ["delay", "siteCost", "siteUpkeep", "patientCost"] as const;

/** A table as the wizard keeps it. The copy loses the user's headings, so what must be said of them is kept beside it. */
export function countryInputs(
  rows: unknown,
  mark: DecimalMark,
  currency: string,
): Pick<Inputs, "countries" | "countryNotes"> {
  const table = readCountryTable(rows, mark);
  const { columns, unread, otherUnits, currencySign } = table;
  if (otherUnits.length > 0) {
    throw invalid(
      `The column ${quoted(otherUnits[0])} is in another unit.`,
      "The planner works in months and whole amounts: convert it, and change its heading.",
    );
  }
  if (currencySign && isForeign(currencySign, currency)) {
    throw invalid(
      `The table's costs are in ${currencySign}, but the plan is in ${currency}, and nothing is converted.`,
      "Change the currency on the plan's Costs step.",
    );
  }
  const absent = ZERO_IF_ABSENT.filter((id) => !columns.includes(id)).map(headingOf);
  const dropped = table.rows.filter((row) => isLeftOut(row) && (row.sites || row.minSites));
  const notes = [
    unread.length > 0 && `Columns not read: ${unread.map(quoted).join(", ")}.`,
    absent.length > 0 && `Not in the table, so 0: ${absent.join(", ")}.`,
    !columns.includes("maxSites") && "There is no Max sites column, so any country may get any number of sites.",
    dropped.length > 0 &&
      `Left out of both mixes, since Max sites is 0 or blank: ${dropped.map((row) => quoted(row.country)).join(", ")}.`,
  ];
  return { countries: tidyCells(table), countryNotes: notes.filter((note) => note !== false).join(" ") };
}
