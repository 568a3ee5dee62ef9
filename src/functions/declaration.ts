import type { WorkBudget } from "../compute/task";
import { CALENDAR_COLUMNS, COST_COLUMNS, COUNTRY_COLUMNS, SETTINGS } from "../input/catalog";
import { type Catalog, headingOf } from "../input/declaration";
import type { Given } from "../input/planArguments";
import type { DateCells, Table } from "../tables/table";

interface Argument {
  help: string;
  isRange?: boolean;
  /** What Excel shows, if not its key here. */
  name?: string;
}

const headingsOf = (catalog: Catalog): string => Object.keys(catalog).map(headingOf).join(", ");

const ARGUMENTS: Record<string, Argument> = {
  patients: { help: SETTINGS.patients.help },
  sites: { help: "The number of sites started, such as 84." },
  rate: { help: SETTINGS.rate.help },
  cv: { help: SETTINGS.cv.help },
  site_cost: { help: SETTINGS.siteCost.help },
  time_cost: { help: "The cost of each month until the last patient is in." },
  count: { help: "A number of patients, 0 or more." },
  time: { help: "Months since the sites were started." },
  probability: { help: "A chance between 0 and 1, such as 0.8 or 80%." },
  deadline: { help: SETTINGS.deadline.help },
  confidence: { help: SETTINGS.confidence.help },
  delay: {
    isRange: true,
    help: "Average months until a site opens (0 if left out). Or a two-column range of site counts and their average delays.",
  },
  delay_cv: { help: SETTINGS.delayCv.help },
  delay_growth: { help: SETTINGS.delayGrowth.help },
  options: {
    isRange: true,
    help: "A two-column range of labels and values, such as max sites, deadline, confidence, site upkeep or patient cost.",
  },
  log: {
    isRange: true,
    help: "The enrolment log with its headings: a site and a date for each patient, or a site, a period and a count.",
  },
  months: { help: "How many months ahead to look, from 1 to 240." },
  as_of: { help: "The last day that counts. If left out, it is the last date in the log." },
  site_list: {
    isRange: true,
    help: "A range with the headings Site and Opened, and if you have them Country, Started and Closed. It shows the sites that have no patient yet.",
  },
  countries: {
    isRange: true,
    help: `A range with a row for each country. Its headings: ${headingsOf(COUNTRY_COLUMNS)}. The first three are needed.`,
  },
  history: {
    isRange: true,
    help: "A range with a row for each past trial, under the headings Sites and Delay (average months to open).",
  },
  part: { help: "Which block, such as report, milestones or units." },
  rows: { help: "The rows to fill below the headings." },
  columns: { help: "The columns to fill." },
  settings: {
    isRange: true,
    help: "A two-column range of labels and values. It needs patients and start date, and may have rate uncertainty, follow up, deadline date and more.",
  },
  site_table: {
    name: "sites",
    isRange: true,
    help: "A range with headings, and a row for each group of like sites or each named site: Country, Site, Sites, Rate, Start, Delay and more.",
  },
  costs: {
    isRange: true,
    help: `A range with a row for each cost line. Its headings: ${headingsOf(COST_COLUMNS)}. It needs Item, Per and Price.`,
  },
  calendar: {
    isRange: true,
    help: `A range with a row for each hold or season. Its headings: ${headingsOf(CALENDAR_COLUMNS)}. A Pace of 0 is a hold.`,
  },
};

/** A worksheet function. Excel's metadata, its registration, the library and the reference all derive from this. */
export interface Declaration<Result extends number | Table = number | Table> {
  about: string;
  /** Its arguments in order, the optional ones in brackets. */
  args: string;
  result: Result extends number ? "number" : "table";
  dates?: DateCells;
  workBudget?: WorkBudget;
  run(given: Given): Result;
}

type Body<Result extends number | Table> = Omit<Declaration<Result>, "result">;
export const numberFunction = (body: Body<number>): Declaration<number> => ({ ...body, result: "number" });
export const tableFunction = (body: Body<Table>): Declaration<Table> => ({ ...body, result: "table" });

export const parametersOf = ({ args }: Pick<Declaration, "args">): (Argument & { name: string; optional: boolean })[] =>
  args.split(" ").map((arg) => {
    const key = arg.replace(/[[\]]/g, "");
    return { name: key, ...ARGUMENTS[key], optional: key !== arg };
  });
