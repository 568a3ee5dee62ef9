import { type Fault, say, type Words } from "../../model/refusal";
import type { Cell } from "../cells";
import type { DateReader } from "../dates";
import { nameKey } from "../headedTable";
import type { Options } from "../options";
import { type Column, distinctIn, givenColumn, preferred } from "./columns";
import { periodOf } from "./layout";
import * as WORDS from "./vocabulary";

export const ROLES = ["site", "date", "count", "subject", "status", "country", "opened"] as const;
export type Role = (typeof ROLES)[number];

/** What each column of a log holds, judged by its heading and its content, unless the user has said. */
export interface Interpretation {
  roles: Partial<Record<Role, Column>>;
  /** All the columns that can rule a row out. The first is the role's. */
  statuses: Column[];
  /** Other columns that name the site, for a site list to match. */
  aliases: Column[];
  study?: Column;
  /** Whether the site is the first part of the subject's number. */
  byPrefix: boolean;
  /** What must be settled before the log can be read. */
  doubts: Fault[];
  cautions: string[];
}

const optionFor = (role: Role): Words => ({ cell: `the option "${role} column"`, pane: `the ${role} column` });

/** "101" of "101-007" or "X1-101-007", and of "101007". */
export const prefixOf = (subject: Cell): string | undefined =>
  /^(.+)[-_/. ]\w+$|^(\w{2,}?)\d{3}$/.exec(String(subject))?.slice(1).find(Boolean);

const matches =
  (pattern: RegExp) =>
  (cell: Cell): boolean =>
    pattern.test(String(cell));

export const isFlag = (column: Column): boolean =>
  [WORDS.ENROLLED_FLAG, WORDS.ELIGIBLE_FLAG, WORDS.FAILED_FLAG].some((pattern) => column.says(pattern)) &&
  column.filled.length > 0 &&
  column.filled.every((cell) => WORDS.YES.test(String(cell)) || WORDS.NO.test(String(cell)));

function dateCandidates(columns: Column[], dates: DateReader): Column[] {
  const isOther = (column: Column): boolean =>
    [WORDS.OTHER_DATE, WORDS.OPENED, WORDS.PLANNED, ...WORDS.SITE].some((pattern) => column.says(pattern));
  const possible = columns.filter((column) => !isOther(column));
  // A number may pass for a serial, so it needs a heading that says date, or at least none that says otherwise.
  const dated = possible.filter(
    (column) =>
      column.holdsDates(dates) &&
      !WORDS.IDENTIFIER.test(column.heading) &&
      !WORDS.SUBJECT.some((pattern) => column.says(pattern)),
  );
  const named = dated.filter(
    (column) => [WORDS.DATE_WORD, ...WORDS.DATES].some((pattern) => column.says(pattern)) || !column.holdsCounts,
  );
  // A column too garbled to recognise is still the one whose rows a refusal should name.
  const found =
    [
      named,
      dated.filter((column) => !column.says(/zip|id$|no$/)),
      possible.filter((column) => column.says(/date|dtc?$/)),
    ].find((some) => some.length > 0) ?? [];
  const sure = preferred(found, WORDS.DATES.slice(0, -1));
  const starts = found.filter((column) => !column.says(/end|^to$/));
  return sure.length > 0 ? sure : starts.length > 0 ? starts : found;
}

/** Whether a column numbers patients: through the trial, or through each site. */
function numbersPatients(column: Column, site?: Column): boolean {
  const values = column.filled.map(Number);
  if (values.length < 5 || distinctIn(column, site) < values.length) return false;
  const last = new Map<string, number>();
  const countsUp = column.cells.every((cell, i) => {
    const key = nameKey(site?.cells[i] ?? "");
    const isNext = !last.has(key) || Number(cell) === Number(last.get(key)) + 1;
    last.set(key, Number(cell));
    return isNext;
  });
  return (
    (countsUp && last.size <= values.length / 2) ||
    (distinctIn(column) === values.length &&
      values.length >= 10 &&
      !column.says(WORDS.CUMULATIVE) &&
      (values.every((value, i) => i === 0 || value === values[i - 1] + 1) || Math.min(...values) >= 100))
  );
}

function countCandidates(
  free: Column[],
  { site, subject }: Interpretation["roles"],
  isPeriodic: boolean,
): { named: Column[]; unnamed: Column[] } {
  if (subject) return { named: [], unnamed: [] };
  const numeric = free.filter(
    (column) =>
      column.holdsCounts &&
      !column.says(WORDS.PLANNED) &&
      !column.says(WORDS.NOT_A_COUNT) &&
      !WORDS.IDENTIFIER.test(column.heading),
  );
  const counts = numeric.filter((column) => isPeriodic || !numbersPatients(column, site));
  const [fresh, running] = [false, true].map((wanted) =>
    counts.filter((column) => column.says(WORDS.CUMULATIVE) === wanted),
  );
  const named =
    [preferred(fresh, WORDS.COUNT), preferred(running, [...WORDS.COUNT, /./])].find((some) => some.length > 0) ?? [];
  return {
    named,
    unnamed: isPeriodic
      ? counts.filter((column) => column.filled.some((cell) => Number(cell) > 1) && !column.says(/id$|no$/))
      : [],
  };
}

export function interpret(columns: Column[], dates: DateReader, options: Options): Interpretation {
  const found: Interpretation = {
    roles: {},
    statuses: [],
    aliases: [],
    byPrefix: nameKey(options.cell("siteColumn") ?? "") === "prefix",
    doubts: [],
    cautions: [],
  };
  const { roles, doubts, cautions } = found;
  const isGiven = (role: Role): boolean => options.cell(`${role}Column`) !== undefined;
  for (const role of ROLES.filter((each) => isGiven(each) && !(each === "site" && found.byPrefix)))
    roles[role] = givenColumn(columns, `${role} column`, options.cell(`${role}Column`) as Cell);
  const free = (): Column[] =>
    columns.filter((column) => !Object.values(roles).includes(column) && column !== found.study);
  /** Takes the first candidate. A second is no rival if it would give the same figures. */
  const settle = (role: Role, candidates: Column[], isSame: (a: Column, b: Column) => boolean = () => true): void => {
    if (isGiven(role)) return;
    const rival = candidates.find((other) => !isSame(candidates[0], other));
    if (rival)
      doubts.push({
        input: `${role}Column`,
        cause: `Both ${candidates[0].name} and ${rival.name} could be the log's ${role}.`,
        cure: say`Set ${optionFor(role)} to the right heading.`,
      });
    roles[role] = candidates[0];
  };
  const haveSameCells = (a: Column, b: Column): boolean => a.cells.every((cell, i) => cell === b.cells[i]);
  const isFew = (column: Column): boolean => distinctIn(column) <= Math.min(10, column.filled.length / 4);

  found.study = free().find((column) => column.says(WORDS.STUDY) && isFew(column));
  settle(
    "country",
    free().filter((column) => column.says(WORDS.COUNTRY)),
  );
  // A site's number and its name are one column, as far as we are concerned.
  const isSameSite = (a: Column, b: Column): boolean =>
    [a, b].every((each) => distinctIn(each, roles.country) === distinctIn(each, roles.country, a, b));
  const sites = free().filter(
    (column) => WORDS.SITE.some((pattern) => column.says(pattern)) && column.filled.length > 0,
  );
  settle("site", preferred(sites, WORDS.SITE), isSameSite);
  found.aliases = sites.filter((column) => column !== roles.site);
  settle(
    "subject",
    preferred(
      free().filter(
        (column) =>
          column.filled.length > 0 && (!isFew(column) || column.filled.some((cell) => /\d\d/.test(String(cell)))),
      ),
      WORDS.SUBJECT,
    ),
  );
  const openings = free().filter(
    (column) =>
      column.says(WORDS.OPENED) &&
      !column.says(WORDS.PLANNED) &&
      !column.says(WORDS.CLOSED) &&
      column.holdsDates(dates),
  );
  settle("opened", preferred(openings, [/activ|open|green/, /./]));
  settle("date", dateCandidates(free(), dates), haveSameCells);

  const { date, site } = roles;
  const days = date?.filled.flatMap((cell) => dates.reading(cell)?.dmy ?? dates.reading(cell)?.mdy ?? []) ?? [];
  const isRegular = date !== undefined && (date.says(/week|month|quarter|period/) || periodOf(days, true) !== "day");
  const isPeriodic =
    isRegular &&
    days.length >= 6 &&
    distinctIn(date, site, roles.country, ...(site ? [] : free().filter((column) => !column.holdsCounts))) ===
      date.filled.length;
  const { named, unnamed } = countCandidates(free(), roles, isPeriodic);
  settle("count", named, haveSameCells);
  const count = roles.count;
  if (!count && !isGiven("count") && unnamed.length > 0)
    doubts.push({
      input: "countColumn",
      cause: `The log has one row per site and period, so ${unnamed[0].name} may be a count.`,
      cure: say`If it holds patients, set ${optionFor("count")} to it. If each row is one patient, ${{ cell: "set that option to none", pane: "choose None" }}.`,
    });

  const rulesOut = (column: Column): boolean =>
    isFlag(column) ||
    column.filled.some(matches(WORDS.FAILED)) ||
    (column.says(WORDS.STATUS) &&
      !column.says(/site|last|next/) &&
      [WORDS.WEAKLY_FAILED, WORDS.SCREENING, WORDS.ENROLMENT_EVENT].some((pattern) =>
        column.filled.some((cell) => pattern.test(WORDS.eventName(String(cell)))),
      ));
  found.statuses = isGiven("status") ? (roles.status ? [roles.status] : []) : free().filter(rulesOut);
  roles.status = found.statuses[0];

  if (!site && !isGiven("site")) {
    const others = free().filter(
      (column) =>
        column.filled.length > 0 &&
        !found.statuses.includes(column) &&
        !(count && column.holdsCounts && column.heading),
    );
    const [only] = others.length > 0 ? others : roles.country ? [roles.country] : [];
    const isSorting =
      !only ||
      only.says(WORDS.NOT_A_SITE) ||
      only.says(WORDS.STATUS) ||
      only.filled.some(matches(WORDS.ARM)) ||
      only.holdsDates(dates);
    if (others.length <= 1 && !isSorting && distinctIn(only) < only.filled.length) {
      roles.site = only;
      if (only.heading) cautions.push(`No column is headed Site, so ${only.name} is taken for it.`);
    }
    const prefixes = new Set(roles.subject?.filled.map(prefixOf));
    if (
      !roles.site &&
      !prefixes.has(undefined) &&
      prefixes.size > 1 &&
      prefixes.size <= Number(roles.subject?.filled.length) / 2
    )
      cautions.push(`If the first part of ${roles.subject?.name} is the site, set "site column" to prefix.`);
  }
  if (found.byPrefix && !roles.subject)
    doubts.push({
      input: "subjectColumn",
      cause: "The site is to be the first part of a subject's number, but the log has none.",
      cure: say`Set ${optionFor("subject")}.`,
    });
  if (date && !isGiven("date") && date.says(/screen|consent|rfic/) && !date.says(/rand/))
    cautions.push(
      `The dates are those of ${date.name}, so ${roles.status ? "patients are counted from their screening" : "this counts people screened"}.`,
    );
  if (!date) {
    const isSummary =
      site &&
      site.filled.length > 1 &&
      distinctIn(site) === site.filled.length &&
      columns.some((column) => column.holdsDates(dates));
    doubts.push(
      isSummary
        ? SUMMARY
        : {
            input: "dateColumn",
            cause: "The log has no column of dates.",
            cure: say`Include one headed Date, or set ${optionFor("date")} to its heading.`,
          },
    );
  } else if (new Set([roles.site ?? 1, date, count ?? 2]).size < 3)
    doubts.push({
      cause: "One column of the log has two roles.",
      cure: "Choose different columns for the site, the date and the count.",
    });
  return found;
}

export const SUMMARY: Fault = {
  cause: "The log has one row for each site, with its total and no history.",
  cure: "Export a row for each patient, or for each site and month.",
};
