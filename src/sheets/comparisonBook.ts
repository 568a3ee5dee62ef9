import type { Cell } from "../input/cells";
import type { Difference } from "../planner/differences";
import type { Outlook } from "../planner/studyTasks";
import { type Book, type Entry, Sheet, sheetName } from "./sheet";
import { inputEntry } from "./study/inputSheets";
import { FORMATS, moneyFormat } from "./styles";

export interface Compared {
  name: string;
  currency: string;
  outlook: Outlook;
}

const { whole, date, percent } = FORMATS;
/** In place of a format: the study's own money. */
export const MONEY = "money";

/** The figures on which studies are compared, on the screen and on the sheet. */
export const FIGURES: [label: string, format: string, value: (outlook: Outlook) => number | undefined][] = [
  ["Sites", whole, ({ report }) => report.sites],
  ["Last patient, expected", date, ({ days }) => days["last patient"].mean],
  ["Last patient, 80% sure", date, ({ days }) => days["last patient"].p80],
  ["Chance on time", percent, ({ report }) => report.onTime],
  ["End, expected", date, ({ days }) => days.end.mean],
  ["Expected cost", MONEY, ({ report }) => report.cost.mean],
  ["Contingency", MONEY, ({ report }) => report.cost.p80 - report.cost.mean],
  ["80% sure cost", MONEY, ({ report }) => report.cost.p80],
];

/** Some studies side by side, as values: their figures, their totals, and the inputs on which they differ. */
export function comparisonBook(studies: Compared[], differences: Difference[], copy: number): Book {
  const sheet = new Sheet(sheetName("Trial scenarios", copy), [40, ...studies.map(() => 20)]);
  sheet.title("Scenarios side by side");
  sheet.paragraph(2, sheet.widths.length, {
    value: "Values only. To bring them up to date, add this sheet again from Scenarios in the planner.",
  });
  sheet.headings(4, 1, ["Scenario", ...studies.map(({ name }) => name)], 1);
  sheet.headingRow = 4;
  let row = 5;
  const put = (label: string, entry: (study: Compared, i: number) => Entry): void =>
    sheet.put(
      row++,
      1,
      { value: label, style: "label" },
      ...studies.map((study, i): Entry => ({ ...entry(study, i), style: "figure" })),
    );
  const figure = (label: string, format: string, value: (outlook: Outlook) => Cell | undefined): void =>
    put(label, ({ outlook, currency }) => ({
      value: value(outlook) ?? "",
      format: format === MONEY ? moneyFormat(currency) : format,
    }));
  const section = (title: string): void => sheet.put((row += 2) - 1, 1, { value: title, style: "section" });

  for (const each of FIGURES) figure(...each);
  for (const by of ["category", "country"] as const) {
    section(`Expected cost by ${by}`);
    for (const name of new Set(studies.flatMap(({ outlook }) => outlook.totals[by].map(([each]) => each))))
      figure(name, MONEY, ({ totals }) => totals[by].find(([each]) => each === name)?.[1]);
  }
  section("Where the inputs differ");
  for (const { label, input, cells } of differences)
    put(label, ({ currency }, i) => inputEntry(input, cells[i], currency));
  return { sheets: [sheet], names: [] };
}
