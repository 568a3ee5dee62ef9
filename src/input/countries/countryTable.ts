import { LIMITS } from "../../model/limits";
import { invalid, say } from "../../model/refusal";
import { COUNTRY_COLUMNS, SITE_COLUMNS } from "../catalog";
import { isUnset, quoted } from "../cells";
import { requireOneCurrency } from "../currency";
import { headingOf, type ValuesOf } from "../declaration";
import { headingKey, nameKey } from "../headedTable";
import type { DecimalMark } from "../numberText";
import { type HeadingRemarks, isHeadingIn } from "../study/columns";
import { Records } from "../study/records";

export type CountryColumn = keyof typeof COUNTRY_COLUMNS;
/** A value is undefined where its cell is blank, and missing where its column is. */
export type CountryRow = ValuesOf<typeof COUNTRY_COLUMNS> & { country: string };

export interface CountryTable extends HeadingRemarks {
  columns: CountryColumn[];
  rows: CountryRow[];
}

const NAME = { cell: "countries", pane: "the table" };
/** Room for subtotals and remarks beside the most countries. */
const MOST_ROWS = 3 * LIMITS.countries;

export const isLeftOut = (row: CountryRow): boolean => "maxSites" in row && !row.maxSites;

/** A table of countries as people keep it. `optional` are the columns for which an option stands in. */
export function readCountryTable(raw: unknown, mark?: DecimalMark, optional: CountryColumn[] = []): CountryTable {
  const required = (["country", "rate", "cv"] as const).filter((id) => !optional.includes(id));
  const table = new Records(
    NAME,
    raw,
    COUNTRY_COLUMNS,
    required,
    { rows: MOST_ROWS, words: `${LIMITS.countries} countries` },
    mark,
  );
  const rows = new Map<string, CountryRow>();
  for (const row of table.rows) {
    const name = table.cell(row, "country");
    if (isUnset(name)) {
      if (isUnset(table.cell(row, "rate"))) continue;
      throw invalid(say`Country is blank in row ${row.number} of ${NAME}.`, "Enter its name, or remove the row.");
    }
    if (rows.has(nameKey(name)))
      throw invalid(
        say`${NAME} names ${quoted(name)} twice, again in row ${row.number}.`,
        "Keep one row, or rename one.",
      );
    if (!row.cells.slice(table.headings.length).every((cell) => cell === "")) {
      throw invalid(
        `The row of ${quoted(name)} has more cells than there are headings.`,
        "Remove any thousands commas, or add the heading.",
      );
    }
    const read = (): CountryRow => {
      for (const id of ["rate", "cv"] as const) {
        const cell = table.cell(row, id);
        if (table.columns.has(id) && (cell === "" || (id === "rate" && Number(cell) === 0)))
          table.fault(
            `${headingOf(id)} of ${quoted(name)} is ${quoted(cell)}.`,
            `Enter ${COUNTRY_COLUMNS[id].kind.wanted}.`,
          );
      }
      return { ...table.values(row, `of ${quoted(name)}`), country: String(name) };
    };
    // A country that is left out need not be filled in.
    const most = table.cell(row, "maxSites");
    rows.set(
      nameKey(name),
      table.excusing(read, (values) => isLeftOut(values) && (isUnset(most) || most === "0")),
    );
  }
  table.requireSound();
  if (rows.size === 0) throw invalid(say`${NAME} has headings but no rows.`, "Add a row for each country.");
  if (rows.size > LIMITS.countries) {
    throw invalid(
      say`${NAME} has ${rows.size} countries, and the limit is ${LIMITS.countries}.`,
      "Merge or remove some.",
    );
  }
  requireOneCurrency(table.currencies());

  const { unread, cautions } = table.remarks;
  // A second heading for a column that is read here, such as Region beside Country, goes unread in a study too.
  const isOfStudies = (key: string): boolean => isHeadingIn(SITE_COLUMNS)(key) && !isHeadingIn(COUNTRY_COLUMNS)(key);
  const ofStudies = unread.filter((heading) => isOfStudies(headingKey(heading)));
  const pointer =
    ofStudies.length > 0
      ? [`Not read here: ${ofStudies.map(quoted).join(", ")}. The STUDY_ functions read such columns.`]
      : [];
  return {
    columns: [...table.columns.keys()],
    rows: [...rows.values()],
    unread,
    cautions: [...cautions, ...pointer],
  };
}
