import { invalid, Refusal } from "../../model/refusal";
import { memo } from "../../numerics/memo";
import { type Day, isoOf, monthEnd, partsOf } from "../calendar";
import { quoted } from "../cells";
import { countryKey } from "../countryNames";
import type { DateReader } from "../dates";
import { type HeadedTable, nameKey } from "../headedTable";
import type { Options } from "../options";
import { type Column, columnsOf } from "./columns";
import { byMonth, settleCounts } from "./counts";
import { entriesOf, type Entry, PLACEHOLDER, type Reason } from "./entries";
import { type Layout, longTable, periodOf } from "./layout";
import { interpret, type Interpretation } from "./roles";
import { requireSerials, straysIn } from "./strays";
import { countSubjectsOnce, grouped } from "./subjects";
import { DATES } from "./vocabulary";

// A log is read in two steps. `understand` says what the table is, and never fails for a doubt. `readLog` then follows it.

export interface Understanding extends Interpretation {
  table: HeadedTable;
  layout: Layout;
  columns: Column[];
}

export function understand(raw: unknown, dates: DateReader, options: Options): Understanding {
  const { table, layout } = longTable(raw, dates, options);
  const columns = columnsOf(table);
  return { ...interpret(columns, dates, options), table, layout, columns };
}

/** A site of the log, with its patients by day. */
export interface LoggedSite {
  /** As the log has it, and as it is shown: with its country if another country has that name too. */
  own: string;
  name: string;
  aliases: string[];
  country: string;
  opened?: Day;
  days: Map<Day, number>;
  /** People screened there who failed. */
  failures: number;
}

export interface Log {
  sites: LoggedSite[];
  monthly: boolean;
  /** Undefined if the log has no dated row and none was given. */
  asOf?: Day;
  /** The numbers of the rows that count, and of those that do not, by reason. */
  used: number;
  left: Map<Reason, number[]>;
  cautions: string[];
}

export const some = (items: (string | number)[]): string =>
  `${items.slice(0, 3).join(", ")}${items.length > 3 ? ` and ${items.length - 3} more` : ""}`;

/** "Site 101" is "101". */
export const siteKey = (name: string): string => nameKey(nameKey(name).replace(/^(site|cent(re|er)) ?#?(?=\d+$)/, ""));

/** Tells sites apart. The same name in two countries is two sites, and a row with no country goes with its name's first. */
function siteKeys(entries: Entry[]): (entry: Entry) => string {
  const bare = memo(siteKey);
  const homes = new Map<string, string>();
  for (const entry of entries)
    if (entry.country && !homes.has(bare(entry.site))) homes.set(bare(entry.site), entry.country);
  return (entry) => `${bare(entry.site)}\n${countryKey(entry.country || (homes.get(bare(entry.site)) ?? ""))}`;
}

function sitesOf(entries: Entry[], keyOf: (entry: Entry) => string): LoggedSite[] {
  const listed = entries.filter(({ site, reason }) => site !== "" && reason !== "total" && reason !== "other study");
  const sites = [...grouped(listed, keyOf).values()].flatMap((rows): LoggedSite[] => {
    const days = new Map<Day, number>();
    for (const { day = 0, count = 0, reason } of rows)
      if (!reason && count > 0) days.set(day, (days.get(day) ?? 0) + count);
    const opened = rows.find((row) => row.opened !== undefined)?.opened;
    const [{ site, aliases }, country] = [rows[0], rows.find((row) => row.country)?.country ?? ""];
    const failures = rows.filter(({ reason }) => reason === "failed").length;
    return opened !== undefined || failures > 0 || rows.some(({ reason }) => !reason)
      ? [{ own: site, name: site, aliases, country, opened, days, failures }]
      : [];
  });
  for (const namesakes of grouped(sites, ({ own }) => siteKey(own)).values())
    if (namesakes.length > 1) for (const site of namesakes) site.name = `${site.own} (${site.country})`;
  return sites;
}

function requireSites(entries: Entry[], { table }: Understanding): void {
  for (const entry of entries) entry.site ||= entry.standIn;
  const lost = entries.find(({ site, reason }) => site === "" && !reason);
  const cells = lost && table.rows.find(({ number }) => number === lost.row)?.cells.filter(Boolean);
  if (cells)
    throw invalid(
      `The site in row ${lost.row} of the log (${cells.slice(0, 2).map(quoted).join(", ")}) is missing.`,
      "Enter its name, or remove the row.",
    );
}

function undatedCautions(entries: Entry[], { table, roles }: Understanding): string[] {
  const date = roles.date as Column;
  const undated = entries.flatMap((entry, i) =>
    entry.reason === "undated" ? [{ ...entry, cell: table.rows[i].cells[date.index] ?? "" }] : [],
  );
  const placeholders = undated.filter(({ cell }) => PLACEHOLDER.test(String(cell)));
  // With no date of enrolment, someone is still in screening, unless their status says that they are in.
  const isScreening = DATES.slice(0, 4).some((pattern) => date.says(pattern));
  const held = new Set(placeholders.map(({ row }) => row));
  for (const entry of entries)
    if (entry.reason === "undated" && isScreening && !entry.isEnrolment && !held.has(entry.row))
      entry.reason = "screening";
  const rest = entries.filter(({ reason }) => reason === "undated").map(({ row }) => row);
  const example = placeholders.length > 0 ? ` ${quoted(placeholders[0].cell)} is taken for a placeholder.` : "";
  return rest.length > 0 ? [`Rows with no date are left out: ${some(rest)}.${example}`] : [];
}

/** `given` is the last day that counts, if the user has named one. */
export function readLog(understanding: Understanding, dates: DateReader, options: Options, given?: Day): Log {
  const { table, roles, doubts } = understanding;
  if (doubts.length > 0) throw new Refusal("invalid", doubts.slice(0, 1));
  const date = roles.date as Column;
  const entries = entriesOf(table, understanding, dates, options);
  if (options.cell("dateSystem") === undefined) requireSerials(entries, date);
  const areUnnamedVisits = countSubjectsOnce(entries) && !DATES.slice(0, 4).some((pattern) => date.says(pattern));
  requireSites(entries, understanding);
  const visits = `Subjects have several dates, and no row says screening or randomisation, so each counts from the first. If that is the screening, this counts people screened.`;
  const cautions = [
    ...understanding.cautions,
    ...(areUnnamedVisits ? [visits] : []),
    ...undatedCautions(entries, understanding),
  ];
  const keyOf = siteKeys(entries);
  if (
    roles.count &&
    settleCounts(entries, roles.count, keyOf, options) &&
    !options.get("counts") &&
    !roles.count.says(/cum/)
  )
    cautions.push(`${roles.count.name} is read as a running total.`);

  const counted = (): Entry[] => entries.filter(({ reason }) => !reason);
  const days = counted().map(({ day = 0 }) => day);
  const areMonths = date.mostly((cell) => dates.reading(cell)?.month);
  const regular = days.length < 3 && !areMonths && !roles.count ? "day" : periodOf(days, roles.count !== undefined);
  const period =
    regular === "month" && (date.says(/quarter/) || date.mostly((cell) => dates.reading(cell)?.quarter))
      ? "quarter"
      : regular;
  const monthly = period === "month" || period === "quarter";
  if (options.get("strayDates") !== "keep") {
    const { early, late } = straysIn(entries, monthly);
    // An as-of date vouches for the days before it.
    const strays = [...early, ...late.filter(({ day = 0 }) => given === undefined || day > given)];
    for (const entry of strays) entry.reason = "stray";
    if (strays.length > 0)
      cautions.push(
        `Left out as far from all other dates: ${some(strays.map(({ row, day = 0 }) => `${isoOf(day)} in row ${row}`))}. Correct ${strays.length > 1 ? "them" : "it"}, or set "stray dates" to keep.`,
      );
  }
  const inMonths = (entry: Entry): Entry[] =>
    entry.reason ? [entry] : byMonth(entry, partsOf(Number(entry.day)).day > 1);
  const spread = period === "quarter" ? entries.flatMap(inMonths) : entries;
  if (period === "quarter")
    cautions.push("The log is by quarter, so each quarter's patients are spread evenly over its months.");
  const last =
    given ??
    spread.reduce<Day | undefined>(
      (latest, { day = 0, reason }) => (reason ? latest : Math.max(latest ?? 0, day)),
      undefined,
    );
  const asOf = last !== undefined && monthly ? monthEnd(last) : last;
  for (const entry of new Set([...spread, ...entries]))
    if (entry.day !== undefined && entry.day > (asOf ?? Infinity) && (!entry.reason || entry.reason === "failed"))
      entry.reason = "later";

  const left = grouped(
    entries.filter(({ reason }) => reason),
    ({ reason }) => String(reason),
  );
  return {
    sites: sitesOf(spread, keyOf),
    monthly,
    asOf,
    used: counted().length,
    left: new Map([...left].map(([reason, rows]) => [reason as Reason, rows.map(({ row }) => row)])),
    cautions,
  };
}
