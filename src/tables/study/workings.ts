import { dayAfter, monthStart, partsOf } from "../../input/calendar";
import type { Cell } from "../../input/cells";
import { headingOf } from "../../input/declaration";
import { type CostLine, type Milestone, MILESTONES, yearOf } from "../../model/budget/costLine";
import { brief, sentencesOf } from "../../model/refusal";
import { type SitesRow, stalls } from "../../model/results/costBySites";
import type { LineFigures } from "../../model/results/months";
import { leastBy, sortedSet, sum, wholeNumbers } from "../../numerics/sequences";
import { NOT_APPLICABLE, type Table, tableOf } from "../table";
import { itemOf } from "./budgetTables";
import { methodOf } from "./notes";
import { assumptionsOf, deadlineDay, milestoneDays, type Options, optionsOf, premiseOf } from "./outline";
import { ALL_SITES, notesOn } from "./planTables";
import { rankOf } from "./searchTables";
import type { WorkedStudy } from "./worked";

// All that a built workbook takes from the engine: quantities and dates, but none of the budget's totals. Workbooks read
// these parts by position, so a part may gain columns or rows at its end, and must never lose or move one.

/** `offset` is taken off each date. */
type Part = (worked: WorkedStudy, offset: number) => Table;

export const CURVE_ROWS = 17;
const MAY_NOT_FILL = "May not fill";

/** A line with a price for each group of sites has their mean, and its units are weighted to match. */
const priceOf = ({ line, units, amounts }: LineFigures): number =>
  typeof line.price === "number" ? line.price : sum(amounts) / sum(units) || 0;
const weighted = (figures: LineFigures, units: number, amount: number): number =>
  typeof figures.line.price === "number" ? units : amount / priceOf(figures) || 0;

/** Until the study is 99% sure to have ended, and its last usual payments are made. */
function monthsShown(worked: WorkedStudy): number {
  const { ended, months, lines } = worked.chosen().ledger();
  const lag = Math.ceil(Math.max(0, ...lines.map(({ line }) => line.paidAfter)));
  return Math.min(ended.findIndex((probability) => probability >= 0.99) + 1 + lag, months - 1) || 1;
}

const headings = (worked: WorkedStudy): string[] =>
  worked
    .chosen()
    .ledger()
    .lines.map(({ line }) => itemOf(worked.question.study, line));

const places: Part = (worked) => {
  const { study, start } = worked.question;
  const { lines, months } = worked.chosen().ledger();
  const rows = [undefined, ...study.countries.keys()].flatMap((country) => {
    const own = lines.map((figures) => figures.places.find((place) => place.country === country));
    return wholeNumbers(0, yearOf(study.budget, months - 1)).map((year) => [
      (country ?? -1) + 1,
      partsOf(start).year + year,
      ...own.map((place, i) => (place ? weighted(lines[i], place.unitsByYear[year], place.amountsByYear[year]) : 0)),
    ]);
  });
  return [["Country number", "Year", ...headings(worked)], ...rows.filter((row) => row.slice(2).some(Boolean))];
};

const report: Part = (worked) => {
  const { study, start, wantsBest } = worked.question;
  const planned = worked.chosen();
  const figures = planned.report();
  const used = planned.countries().filter(({ sites }) => sites > 0).length;
  const sites = `${brief(figures.sites)} ${figures.sites === 1 ? "site" : "sites"}${used > 1 ? ` in ${used} countries` : ""}`;
  return Object.entries({
    Figure: "Value",
    Problem: "",
    Decision: `${wantsBest ? "Recommended" : "Decided"}: open ${sites} to enrol ${brief(study.patients)} patients.`,
    Premise: premiseOf(study),
    Note: notesOn(worked).join(" "),
    Method: methodOf(figures),
    "Expected cost": figures.cost.mean,
    Contingency: figures.cost.p80 / figures.cost.mean - 1 || 0,
    "On-time probability": figures.onTime ?? NOT_APPLICABLE,
    "First year": partsOf(start).year,
    Months: monthsShown(worked),
    Lines: study.budget.lines.length,
    "Priced lines": study.budget.lines.filter(({ source }) => source).length,
    Countries: study.countries.length,
    Rows: study.groups.length,
    Places: places(worked, 0).length - 1,
    Assumptions: assumptionsOf(study, planned.mix),
  });
};

const milestones: Part = (worked, offset) => {
  const [days, deadline] = [milestoneDays(worked), deadlineDay(worked)];
  const { filling } = worked.chosen().report();
  // A quantile beyond the chance of filling is only the day on which the study is given up.
  const isReached = (name: Milestone, level: number): boolean =>
    MILESTONES.indexOf(name) < MILESTONES.indexOf("last patient") || 100 * filling >= level;
  return [
    ["Milestone", "Expected", "P10", "P80", "P90"],
    ...MILESTONES.map((name) => [
      headingOf(name),
      days[name].mean - offset,
      ...([10, 80, 90] as const).map((level) =>
        isReached(name, level) ? days[name][`p${level}`] - offset : MAY_NOT_FILL,
      ),
    ]),
    ["Deadline", deadline === undefined ? NOT_APPLICABLE : deadline - offset, "", "", ""],
  ];
};

/** As many rows as a sheet has room for, evenly spread, with those that it names among them. */
function rowsShown({ rows, near, best, chosen }: Options): SitesRow[] {
  const nearest = (sites: number): SitesRow => leastBy(rows, (row) => Math.abs(row.sites - sites));
  const [first, span, even] = [rows[0].sites, rows[rows.length - 1].sites - rows[0].sites, CURVE_ROWS - 5];
  const spread = wholeNumbers(0, even).map((i) => nearest(first + (span * i) / even));
  const named = [near[0], best, near[near.length - 1], nearest(chosen.sites)];
  return rows.length <= CURVE_ROWS ? rows : sortedSet([...spread, ...named].map(({ sites }) => sites)).map(nearest);
}

function optionsTable(worked: WorkedStudy, offset: number, { best, near }: Options, rows: SitesRow[]): Table {
  const { start, study } = worked.question;
  const verdictOn = (row: SitesRow): string => {
    if (stalls(row, best)) return MAY_NOT_FILL;
    if (best.decisionCost === 0) return "";
    if (row.mix.join() === best.mix.join()) return "Best";
    if (near.includes(row)) return "Nearly as good";
    return (row.onTime ?? 1) < (study.confidence ?? 0) ? "Too late" : "";
  };
  return tableOf(rows, {
    Sites: ({ sites }) => sites,
    "Last patient, expected": ({ time }) => dayAfter(start, time) - offset,
    "Last patient, 80% sure": ({ p80 }) => dayAfter(start, p80) - offset,
    "Chance on time": ({ onTime }) => onTime ?? NOT_APPLICABLE,
    "Sites and countries": ({ siteCost }) => siteCost,
    "Monthly costs": ({ timeCost }) => timeCost,
    "Patients and other": ({ otherCost }) => otherCost,
    "Expected cost": ({ cost }) => cost,
    "Value of time, not spend": ({ cost, decisionCost }) => decisionCost - cost,
    "Both, above the best": ({ decisionCost }) => decisionCost - best.decisionCost,
    Verdict: verdictOn,
  });
}

/** A chart cannot take blanks, so a short series repeats its last point. */
const stretched = <T>(items: T[], length: number): T[] =>
  Array.from({ length }, (_, i) => items[Math.min(i, items.length - 1)]);

const ofOptions =
  (table: (worked: WorkedStudy, offset: number, options: Options) => Table): Part =>
  (worked, offset) => {
    const options = optionsOf(worked);
    return Array.isArray(options) ? [[""]] : table(worked, offset, options);
  };

const verdict: Part = (worked) => {
  const options = optionsOf(worked);
  if (Array.isArray(options))
    return [["Verdict"], [`There is no best plan to compare with. ${sentencesOf("cell", options)}`]];
  const { best, near, verdict: text } = options;
  if (best.decisionCost === 0)
    return [["Verdict"], ["Nothing has a price yet, so no number of sites is best. The dates can still be compared."]];
  const range =
    near.length > 1 ? ` From ${near[0].sites} to ${near[near.length - 1].sites} sites is nearly as good.` : "";
  return [
    ["Verdict"],
    [`The best plan has ${brief(best.sites)} ${best.sites === 1 ? "site" : "sites"}.${range} ${text}`],
  ];
};

const months: Part = (worked, offset) => {
  const { start } = worked.question;
  const [planned, count] = [worked.chosen(), monthsShown(worked)];
  return tableOf(
    planned
      .schedule()
      .slice(0, count)
      .map((figures, month) => ({ ...figures, month })),
    {
      Month: ({ month }) => monthStart(start, month) - offset,
      Year: ({ month }) => partsOf(monthStart(start, month)).year,
      "Sites open": ({ sitesOpen }) => sitesOpen,
      Patients: ({ patients }) => patients,
      "Patients P10": ({ patientsLow }) => patientsLow,
      "Patients P90": ({ patientsHigh }) => patientsHigh,
      "Probability done": ({ done }) => done,
      "Probability ended": ({ month }) => planned.ledger().ended[month],
    },
  );
};

export const ENROLMENT_ROWS = 60;

/** From the start until the low case is full. A long study has a point every few months. */
const enrolment: Part = (worked, offset) => {
  const { start } = worked.question;
  const schedule = worked.chosen().schedule();
  const last = schedule.findIndex(({ done }, month) => done > 0.9 || month === schedule.length - 1);
  const step = Math.ceil((last + 1) / (ENROLMENT_ROWS - 2));
  const rows = wholeNumbers(1, Math.ceil((last + 1) / step)).map((i) => {
    const month = Math.min(i * step - 1, last);
    const { patientsLow, patientsHigh } = schedule[month];
    return [monthStart(start, month + 1) - 1 - offset, worked.chosen().medians()[month], patientsLow, patientsHigh];
  });
  return [["Date", "Middle", "Low", "High"], ...stretched([[start - offset, 0, 0, 0], ...rows], ENROLMENT_ROWS)];
};

function categories(worked: WorkedStudy): Table {
  const costs = new Map<string, [string, number]>();
  for (const { line, costs: byMonth } of worked.chosen().ledger().lines) {
    // Excel's = ignores case.
    const [name, cost] = costs.get(line.category.toLowerCase()) ?? [line.category, 0];
    costs.set(name.toLowerCase(), [name, cost + sum(byMonth)]);
  }
  return [["Category"], ...[...costs.values()].sort((a, b) => b[1] - a[1]).map(([name]) => [name])];
}

function countries(worked: WorkedStudy): Table {
  const listed = worked
    .chosen()
    .countries()
    .map((figures, c) => ({ ...figures, c }));
  return tableOf(
    listed.sort((a, b) => b.cost - a.cost),
    {
      Country: ({ c }) => worked.question.study.countries[c].name || ALL_SITES,
      "Country number": ({ c }) => c + 1,
      Sites: ({ sites }) => sites,
      "Sites opened": ({ sitesOpened }) => sitesOpened,
      Screened: ({ screened }) => screened,
      Patients: ({ patients }) => patients,
    },
  );
}

function rows(worked: WorkedStudy): Table {
  const { study, given } = worked.question;
  const found = optionsOf(worked);
  const options = Array.isArray(found) ? undefined : found;
  const order = [...study.groups.keys()].sort((a, b) => rankOf(options?.notes[a]) - rankOf(options?.notes[b]) || 0);
  return tableOf(order, {
    Row: (g) =>
      [study.groups[g].name, study.countries[study.groups[g].country].name].filter(Boolean).join(", ") || ALL_SITES,
    Yours: (g) => (given && sum(given) > 0 ? given[g] : ""),
    Best: (g) => options?.best.mix[g] ?? "",
    Note: (g) => options?.notes[g] ?? "",
  });
}

/** Tells apart lines with one item and country, which are compared as Excel's TRIM and = do. */
function placeFromLast(lines: CostLine[], { source }: CostLine): number {
  const plain = (key: string): string => key.toLowerCase().replace(/ +/g, " ");
  const isTwin = (other: CostLine["source"]): boolean =>
    !!source && !!other && other.row >= source.row && plain(other.key) === plain(source.key);
  return lines.filter((line) => isTwin(line.source)).length;
}

export const PARTS = {
  report,
  milestones,
  verdict,
  swings: (worked) =>
    tableOf(worked.chosen().swings(), {
      Setback: ({ label }) => label,
      Months: (swing) => swing.months,
      Cost: ({ cost }) => cost,
    }),
  categories,
  countries,
  rows,
  chosen: ofOptions((worked, offset, options) => optionsTable(worked, offset, options, [options.chosen])),
  curve: ofOptions((worked, offset, options) =>
    optionsTable(worked, offset, options, stretched(rowsShown(options), CURVE_ROWS)),
  ),
  near: ofOptions((_, __, options) => {
    const near = rowsShown(options).filter((row) => options.near.includes(row));
    return [
      ["Sites", "Above the best"],
      ...stretched(near, CURVE_ROWS).map(({ sites, decisionCost }) => [
        sites,
        decisionCost - options.best.decisionCost,
      ]),
    ];
  }),
  enrolment,
  months,
  lines: (worked) =>
    tableOf(worked.chosen().ledger().lines, {
      Item: ({ line }) => itemOf(worked.question.study, line),
      Category: ({ line }) => line.category,
      Per: ({ line }) => (line.every === 1 ? line.per : `${brief(line.every)} ${line.per}s`),
      Row: ({ line }) => line.source?.row ?? 0,
      Key: ({ line }) => line.source?.key ?? "",
      "Mean price": priceOf,
      "Twins from here on": ({ line }) => placeFromLast(worked.question.study.budget.lines, line),
    }),
  units(worked) {
    const { lines } = worked.chosen().ledger();
    const row = (month: number): number[] =>
      lines.map((figures) => weighted(figures, figures.units[month], figures.amounts[month]));
    return [headings(worked), ...wholeNumbers(0, monthsShown(worked) - 1).map(row)];
  },
  places,
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as PartName[];

/** A part cut or padded to a heading and so many rows. Quantities are padded with zeros, since formulas multiply them. */
export function fitted(part: PartName, table: Table, height: number, width: number): Table {
  const pad = (row: number): Cell => (row > 0 && (part === "units" || part === "places") ? 0 : "");
  return wholeNumbers(0, height).map((row) => wholeNumbers(0, width - 1).map((k) => table[row]?.[k] ?? pad(row)));
}
