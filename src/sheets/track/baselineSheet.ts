import { isoOf } from "../../input/calendar";
import { type Baseline, dayOfValue, overall } from "../../planner/track/record";
import { Sheet, sheetName } from "../sheet";
import { FORMATS, moneyFormat } from "../styles";
import { putFacts, putTable, TEXT } from "../tableCells";

const { date, month, whole } = FORMATS;

/** A locked plan as values. It is written once, and never again. */
export function baselineSheet(baseline: Baseline, copy: number): Sheet {
  const { lockedOn, start, finish, cost, categories, countries, costToDate } = baseline;
  const money = moneyFormat(baseline.currency);
  const sheet = new Sheet(
    sheetName(`Trial baseline ${isoOf(lockedOn)}`, copy),
    [32, 18, 3, 26, 14, 14, 3, 14, 14, 14, 18],
  );
  sheet.title(`Baseline, locked on ${isoOf(lockedOn)}`);
  sheet.paragraph(2, 11, {
    value: "The plan as it stood on that day. These are values, and no later change of the plan alters them.",
  });
  sheet.headingRow = 4;
  const facts: [string, number, string][] = [
    ["Patients", baseline.patients, whole],
    ["Sites started", baseline.sites, whole],
    ["Start", start, date],
    ["Last patient, expected", finish.mean, date],
    ["Last patient, 80% sure", finish.p80, date],
    ["Expected cost", cost.mean, money],
    ...categories.map(([name, amount]): [string, number, string] => [`   ${name}`, amount, money]),
    ["80% sure cost", cost.p80, money],
  ];
  putFacts(
    sheet,
    4,
    1,
    "The plan",
    facts.map(([label, value, format]) => [label, { value, format }]),
  );
  const last = (series: number[]): number => series[series.length - 1];
  const byCountry = countries.map(({ name, opened, patients }) => [name, last(opened), last(patients)]);
  putTable(sheet, 4, 4, [["Country", "Sites opened", "Patients"], ...byCountry], [TEXT, whole, whole]);
  const [opened, patients] = [overall(baseline, "opened"), overall(baseline, "patients")];
  const months = costToDate
    .slice(1)
    .map((spent, i) => [dayOfValue(baseline, i), opened[i + 1], patients[i + 1], spent]);
  putTable(
    sheet,
    4,
    8,
    [["By the end of", "Sites opened", "Patients", "Cost to date"], ...months],
    [month, whole, whole, money],
  );
  return sheet;
}
