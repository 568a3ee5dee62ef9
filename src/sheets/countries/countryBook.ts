import { DAYS_PER_MONTH } from "../../input/calendar";
import { STOP_AT } from "../../model/study";
import type { Assumptions } from "../../planner/assumptions";
import type { CountryCells, MixComparison, MixFigures } from "../../planner/countryTasks";
import { leadingColumns } from "../../tables/countryTables";
import { NOT_APPLICABLE } from "../../tables/table";
import { areaAt, reference } from "../address";
import { type Book, type Entry, type Form, Sheet, sheetName, withoutFormulas } from "../sheet";
import { COLOURS, FORMATS, moneyFormat } from "../styles";
import { columnOf, putFacts, putTable, TEXT } from "../tableCells";
import { countryWidths, nameWidth, putCountries } from "./countryCells";

export interface CountryOrder {
  form: Exclude<Form, "plain">;
  title: string;
  /** What the user was told about the table when it was read. */
  notes: string;
  assumptions: Assumptions;
  cells: CountryCells;
  best: MixFigures;
  present: MixComparison["present"];
}

/** A country function's arguments up to time_cost, and its options for the given and the best mix. */
interface Arguments {
  trial: string;
  given: string;
  best: string;
}

const { whole, tenths, finePercent, date, exact } = FORMATS;
const [REPORT_ROW, TABLE_ROW, PRESENT_COLUMN] = [9, 19, 7];
/** Where COUNTRY_REPORT puts these. */
const [TIME, P90, ON_TIME, COST] = [0, 4, 5, 6];
const LINE_COLOURS = [COLOURS.brand, COLOURS.blue, COLOURS.orange, COLOURS.purple, COLOURS.muted];

function inputSheet(name: string, order: CountryOrder): { sheet: Sheet; args: Arguments } {
  const { form, assumptions, cells } = order;
  const [patients, countries, timeCost, [deadline, confidence, latePenalty, stopAt]] = cells;
  const [style, money] = [form === "live" ? "input" : "figure", moneyFormat(assumptions.currency)] as const;
  const sheet = new Sheet(name, countryWidths(countries));
  sheet.title("Inputs by country");
  sheet.paragraph(2, sheet.widths.length, {
    value:
      form === "live"
        ? "Change the blue cells, and the plan follows. To add a country, insert a row between two others: one typed under the last is not read."
        : "Values only: nothing here recalculates.",
  });
  putFacts(sheet, 4, 1, "Trial", [
    ["Patients to enrol", { value: patients, format: whole, style }],
    ["Cost of each month", { value: timeCost, format: money, style }],
    ["Start date", { value: assumptions.start, format: date, style }],
    ["Deadline date", { value: assumptions.deadline ?? "", format: date, style }],
  ]);
  putFacts(sheet, 10, 1, "Options", [
    ["Deadline", { value: deadline[1], format: tenths, formula: `IF(B8>0,(B8-B7+1)/${DAYS_PER_MONTH},0)` }],
    ["Confidence", { value: confidence[1] || "", format: finePercent, style }],
    ["Late penalty", { value: latePenalty[1], format: money, style }],
    ["Stop at", { value: stopAt[1], style }],
  ]);
  if (form === "live") {
    const hint = "  Tells the best mix's formulas from the present mix's. Leave it.";
    sheet.put(
      15,
      1,
      { value: "Country mix", style: "label" },
      { value: "best", style: "figure" },
      { value: hint, style: "aside" },
    );
  }
  [
    "In months, from the dates above; 0 for none.",
    "How sure the best mix must be of the deadline. Blank for no such rule.",
    "Extra cost for each month past the deadline.",
    "target stops with the last patient; deadline recruits and pays until the deadline.",
  ].forEach((hint, i) => sheet.put(11 + i, 3, { value: `  ${hint}`, style: "aside" }));
  sheet.allowChoice(areaAt(14, 2), STOP_AT);
  const table = putCountries(sheet, 17, countries, assumptions.currency, style);
  const trial = [sheet.reference(5, 2), reference(name, table.area), sheet.reference(6, 2)].join();
  return { sheet, args: { trial, given: sheet.reference(11, 1, 4, 2), best: sheet.reference(11, 1, 5, 2) } };
}

function putMix(sheet: Sheet, column: number, heading: string, mix: MixFigures, money: string, args: string): void {
  const formats = [tenths, tenths, tenths, tenths, tenths, finePercent, money, whole];
  const facts = mix.report.map(([label, value], i): [string, Entry] => [String(label), { value, format: formats[i] }]);
  putFacts(sheet, REPORT_ROW, column, heading, facts);
  sheet.spill(areaAt(REPORT_ROW + 1, column, facts.length, 2), `TRIAL.COUNTRY_REPORT(${args})`);

  const { area } = putTable(sheet, TABLE_ROW, column, mix.table, [TEXT, whole, whole, money, TEXT]);
  mix.table.forEach((cells, i) =>
    sheet.put(TABLE_ROW + i, column + 4, { value: cells[4], style: i ? "remark" : "remarkHeading" }),
  );
  sheet.spill(areaAt(TABLE_ROW, column, mix.table.length, 5), `TRIAL.COUNTRY_PLAN(${args})`);
  // Excel does not fit a row to spilled text, and the total's note is the long one.
  const [last, lines] = [TABLE_ROW + mix.table.length - 1, Math.ceil(String(mix.table.at(-1)?.[4]).length / 34)];
  sheet.heights.set(last, Math.max(sheet.heights.get(last) ?? 0, 14 * Math.max(lines, 2) + 4));
  sheet.highlights.push({ area: { ...area, columns: 4 }, formula: `$${column === 1 ? "A" : "G"}${area.row}="Total"` });
}

function summarySheet(
  name: string,
  { title, notes, assumptions, best, present }: CountryOrder,
  args: Arguments,
): Sheet {
  const widths = [nameWidth(best.table, 28), 14, 10, 14, 36];
  const sheet = new Sheet(name, present ? [...widths, 3, nameWidth(best.table, 20), ...widths.slice(1)] : widths);
  const money = moneyFormat(assumptions.currency);
  sheet.title(title);
  sheet.paragraph(2, sheet.widths.length, {
    value:
      "Patients and costs are expected values. Times are months from the start to the last patient: P80 is the time that 80% of such trials would meet. Study time is the cost of those months and of lateness.",
  });
  if (notes) sheet.paragraph(3, sheet.widths.length, { value: `When the table was read: ${notes}` });
  putMix(sheet, 1, "Best mix", best, money, `${args.trial},${args.best}`);
  if (present) putMix(sheet, PRESENT_COLUMN, "Present mix", present, money, `${args.trial},${args.given}`);

  const gain = (offset: number, sign: number, format: string): Entry => {
    const [mine, theirs] = [best, present].map((mix) => mix?.report[offset][1]);
    const value = typeof mine === "number" && typeof theirs === "number" ? sign * (mine - theirs) : NOT_APPLICABLE;
    const [b, h] = ["B", "H"].map((column) => column + (REPORT_ROW + 1 + offset));
    const formula = `IF(COUNT(${b},${h})=2,${sign > 0 ? `${b}-${h}` : `${h}-${b}`},"${NOT_APPLICABLE}")`;
    return { value, format, formula: present && formula };
  };
  putFacts(sheet, 4, 1, present ? "Best against present" : "No present mix to compare", [
    ["Saving", { ...gain(COST, -1, money), style: "key" }],
    ["Months sooner", gain(TIME, -1, tenths)],
    ["Change in on-time probability", gain(ON_TIME, 1, "+0.0%;-0.0%;0.0%")],
  ]);
  return sheet;
}

function monthsSheet(name: string, { best: { schedule } }: CountryOrder, args: Arguments, end: string): Sheet {
  const [headings, last] = [schedule[0], schedule[schedule.length - 1]];
  const sheet = new Sheet(name, Array<number>(Math.max(headings.length, 8)).fill(13));
  sheet.title("Recruitment by country");
  sheet.paragraph(2, 8, {
    value: `Patients expected by the end of each month, in the best mix. The chart shows up to ${LINE_COLOURS.length} countries: those that led when this sheet was made.`,
  });
  const outgrown = `The plan now runs longer than this sheet. For a longer table, raise the ${last[0]} months in the formula in A23.`;
  sheet.put(3, 1, { value: "", style: "alert", formula: `IF(${end}>MAX(A24:A264),"${outgrown}","")` });
  const body = putTable(sheet, 23, 1, schedule, [exact, ...headings.slice(1).map(() => whole)]);
  sheet.spill(
    areaAt(23, 1, schedule.length, headings.length),
    `TRIAL.COUNTRY_SCHEDULE(${args.trial},${last[0]},${args.best})`,
  );
  const leading = leadingColumns(schedule).slice(0, LINE_COLOURS.length);
  sheet.charts.push({
    title: "Patients by country",
    area: areaAt(4, 1, 18, 8),
    x: { title: "Months from the start", format: whole },
    y: { title: "Patients", format: whole },
    series: leading.map((k, i) => ({
      // The rank in front keeps a name from being read as a formula or a reference.
      name: `${i + 1}. ${String(headings[k]).slice(0, 40)}`,
      x: columnOf(body, 0),
      y: columnOf(body, k),
      colour: LINE_COLOURS[i],
      look: "bold",
    })),
  });
  return sheet;
}

/** The best mix of countries beside the present one, its recruitment by month, and the inputs of both. */
export function countryBook(order: CountryOrder, copy: number): Book {
  const name = (base: string): string => sheetName(`Trial ${base}`, copy);
  const { sheet: inputs, args } = inputSheet(name("country inputs"), order);
  const summary = summarySheet(name("countries"), order, args);
  const end = `IF(${inputs.reference(14, 2)}="deadline",${inputs.reference(11, 2)},${summary.reference(REPORT_ROW + 1 + P90, 2)})`;
  const sheets = [summary, monthsSheet(name("country months"), order, args, end), inputs];
  return order.form === "live" ? { sheets, names: [] } : withoutFormulas({ sheets, names: [] });
}
