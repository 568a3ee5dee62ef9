import type { Cell } from "../../input/cells";
import { COUNTRY_COLUMNS } from "../../input/catalog";
import { headingOf, idsOf, type Input, isQuantity } from "../../input/declaration";
import { LIMITS } from "../../model/limits";
import { clamp } from "../../numerics/sequences";
import { EXAMPLE_COUNTRIES } from "../../planner/exampleCountries";
import { areaAt } from "../address";
import { type Book, type Entry, type Place, Sheet, sheetName } from "../sheet";
import { FORMATS, moneyFormat, type StyleName } from "../styles";

const HINTS: Record<string, string> = {
  Country: "Any name, once.",
  Rate: "Patients a month at an average site.",
  CV: "How unequal sites are; 0.8 is typical.",
  Delay: "Average months until a site opens.",
  "Delay CV": "How much that wait varies; 0 for not at all.",
  "Delay distribution": "Blank or gamma is usual.",
  "Delay growth": "Extra months for each site there.",
  "Site cost": "To start one site.",
  "Site upkeep": "For an open site, a month.",
  "Patient cost": "For each patient, with screening.",
  "Min sites": "The fewest allowed.",
  "Max sites": "0 or blank leaves the country out.",
  Sites: "Your present plan, if any.",
};

/** Wide enough for the longest name, within reason. */
export const nameWidth = (table: Cell[][], least: number): number =>
  clamp(Math.max(...table.map(([name]) => String(name).length + 3)), least, 50);

export const countryWidths = (table: Cell[][]): number[] => [
  nameWidth(table, 26),
  ...Array<number>(Math.max(table[0].length - 1, 5)).fill(14),
];

/** Writes a tidy table of countries under a row of hints, and returns where it is, headings included. */
export function putCountries(sheet: Sheet, row: number, cells: Cell[][], currency: string, style: StyleName): Place {
  const [headings, ...rows] = cells as [string[], ...Cell[][]];
  sheet.put(
    row,
    1,
    ...headings.map((heading, k): Entry => ({ value: HINTS[heading], style: k ? "columnHint" : "hint" })),
  );
  sheet.heights.set(row, 56);
  sheet.headings(row + 1, 1, headings, 1);
  headings.forEach((heading, k) => {
    const { kind }: Input =
      COUNTRY_COLUMNS[idsOf(COUNTRY_COLUMNS).find((id) => headingOf(id) === heading) ?? "country"];
    const format = isQuantity(kind) && kind.unit === "money" ? moneyFormat(currency) : FORMATS.exact;
    const nameStyle = style === "input" ? "textInput" : "label";
    rows.forEach((values, i) =>
      sheet.put(row + 2 + i, k + 1, { value: values[k], format, style: k ? style : nameStyle }),
    );
    const area = areaAt(row + 2, k + 1, rows.length);
    if (isQuantity(kind)) sheet.allowNumber(area, kind);
    else if (typeof kind !== "string") sheet.allowChoice(area, kind, "Choose one from the list.");
  });
  return sheet.place(row + 1, 1, cells.length, headings.length);
}

/** A table to fill in. It has no blank row, so any one of its cells stands for all of it. */
export function countryTemplate(currency: string, copy: number): Book {
  const [headings] = EXAMPLE_COUNTRIES;
  const sheet = new Sheet(sheetName("Trial country table", copy), countryWidths(EXAMPLE_COUNTRIES));
  sheet.title("Countries");
  sheet.paragraph(2, headings.length, {
    value: `These figures are illustrative. Replace them with your own, one row for each of up to ${LIMITS.countries} countries, and then give this table to the planner's Countries view.`,
  });
  const spare = Array.from({ length: 15 }, () => headings.map(() => ""));
  putCountries(sheet, 3, [...EXAMPLE_COUNTRIES, ...spare], currency, "input");
  sheet.headingRow = 4;
  return { sheets: [sheet], names: [] };
}
