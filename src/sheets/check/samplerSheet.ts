import { dayOf } from "../../input/calendar";
import { QUANTITIES } from "../../input/quantities";
import { areaAt } from "../address";
import { type Book, type Place, type Series, Sheet, sheetName } from "../sheet";
import { COLOURS, FORMATS, moneyFormat, type StyleName, STYLES } from "../styles";

/** What the sampler's formula gives if names, dates and text all arrived as they were sent. */
export const SAMPLE = "=1+1 2027 84";
export const SAMPLE_LOOKS: Series["look"][] = ["line", "bold", "dashed", "dot"];

/** A sheet with one of everything that a build uses. Its chart draws a cost table that spills on another sheet. */
export function samplerSheet(copy: number, costs: Place): { sheet: Sheet; names: Book["names"]; formula: string } {
  const sheet = new Sheet(sheetName("Trial check looks", copy), Array<number>(8).fill(14));
  sheet.title("Checking this installation");
  sheet.headings(2, 1, ["Text", "Date", "Sites", "Rate"]);
  sheet.headingRow = 2;
  sheet.put(3, 1, { value: "=1+1" }, { value: dayOf(2027, 1, 1), format: FORMATS.date }, { value: 84 }, { value: 0.5 });
  sheet.allowChoice(areaAt(3, 1), ["one", "two"]);
  sheet.allowNumber(areaAt(3, 3), QUANTITIES.sites);
  sheet.allowNumber(areaAt(3, 4), QUANTITIES.rate);
  const formats = [moneyFormat("EUR"), ...Object.values(FORMATS)];
  (Object.keys(STYLES) as StyleName[]).forEach((style, i) => {
    const entry = { value: 50000, style, format: formats[i % formats.length] };
    // Two in a column, for the line between them.
    for (const row of [4 + 2 * i, 5 + 2 * i]) sheet.put(row, 1, entry);
  });

  const names = ["Text", "Date", "Sites"].map((name, k) => ({
    name: `TrialCheck${copy}_${name}`,
    ...sheet.place(3, k + 1),
  }));
  const [text, date, sites] = names.map(({ name }) => name);
  sheet.highlights.push({ area: areaAt(3, 3), formula: `$C3=${sites}` });
  const { row, rows } = costs.area;
  const column = (k: number): Place => ({ ...costs, area: areaAt(row + 1, k, Math.max(rows - 1, 1)) });
  sheet.charts.push({
    title: "Site cost",
    area: areaAt(5, 3, 14, 6),
    x: { title: "Sites", format: FORMATS.whole, span: { from: 0, to: 100, step: 20 } },
    y: { title: "Cost", format: moneyFormat("EUR") },
    series: SAMPLE_LOOKS.map((look, k) => ({
      name: look,
      x: column(1),
      // The table may not have spilled yet, and Excel guesses a series, which must then be deleted, only from values.
      y: k === 0 ? sheet.place(4, 1, Math.max(rows - 1, 1)) : column(4 + k),
      colour: COLOURS.brand,
      look,
    })),
  });
  return { sheet, names, formula: `${text}&" "&YEAR(${date})&" "&${sites}` };
}
