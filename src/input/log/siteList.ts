import { LIMITS } from "../../model/limits";
import { invalid, say } from "../../model/refusal";
import { leastBy } from "../../numerics/sequences";
import type { Day } from "../calendar";
import { isMissing, isUnset, quoted } from "../cells";
import { countryKey } from "../countryNames";
import type { DateReader } from "../dates";
import { isBlankRange, readHeadedTable, saysTotal } from "../headedTable";
import type { Options } from "../options";
import { type Column, columnsOf, givenColumn, preferred } from "./columns";
import { PLACEHOLDER } from "./entries";
import { type LoggedSite, siteKey, some } from "./readLog";
import { grouped } from "./subjects";
import { CLOSED, COUNTRY, OPENED, PLANNED, SITE, STARTED } from "./vocabulary";

export const SITE_LIST = { cell: "site_list", pane: "the site list" };

export interface ListedSite {
  name: string;
  country: string;
  opened?: Day;
  started?: Day;
  closed?: Day;
  /** The same site in the log. */
  logged?: LoggedSite;
}

/** The one column for an opening: an activation before an initiation visit. Two of a kind are never chosen between. */
function openingIn(columns: Column[]): Column | undefined {
  const [first, second] = preferred(columns, [/activ|open|green|ready/, /./]);
  if (!second) return first;
  throw invalid(
    say`Both ${first.name} and ${second.name} could be the opening date in ${SITE_LIST}.`,
    `Set "list opened column" to the right heading, or remove one.`,
    "listOpenedColumn",
  );
}

/** The sites of a list, each joined to its entry in the log. A planned date counts only while it is still to come. */
export function readSiteList(
  raw: unknown,
  logged: LoggedSite[],
  asOf: Day,
  dates: DateReader,
  options: Options,
): ListedSite[] {
  if (isBlankRange(raw)) return [];
  const isKnown = (key: string): boolean =>
    [...SITE, OPENED, STARTED, CLOSED, COUNTRY].some((pattern) => pattern.test(key));
  const table = readHeadedTable(SITE_LIST, raw, isKnown, { rows: LIMITS.sites });
  const columns = columnsOf(table);
  const [givenSite, givenOpened] = (["listSiteColumn", "listOpenedColumn"] as const).map((id) => {
    const cell = options.cell(id);
    return cell === undefined
      ? undefined
      : givenColumn(columns, id === "listSiteColumn" ? "list site column" : "list opened column", cell);
  });
  const dated = columns.filter(
    (column) => column.holdsDates(dates) || column.filled.length === 0 || column.says(/date|^(opened|closed|started)$/),
  );
  const openings = dated.filter((column) => column.says(OPENED) && !column.says(CLOSED));
  const [actual, planned] = [false, true].map((wanted) =>
    givenOpened ? undefined : openingIn(openings.filter((column) => column.says(PLANNED) === wanted)),
  );
  const opened = givenOpened ?? actual ?? planned ?? columns.find((column) => column.says(/^date$/));
  const [started, closed] = [STARTED, CLOSED].map((pattern) => {
    const found = dated.filter((column) => column.says(pattern) && column !== opened);
    return found.find((column) => !column.says(PLANNED)) ?? found[0];
  });
  const byName = grouped(
    logged.flatMap((site) => [...new Set([site.own, ...site.aliases].map(siteKey))].map((key) => ({ key, site }))),
    ({ key }) => key,
  );
  const names = SITE.flatMap((pattern) => columns.filter((column) => column.says(pattern)));
  // A list may have a site's name and its number, and the log only one of them.
  const site =
    givenSite ?? leastBy(names, ({ filled }) => -filled.filter((cell) => byName.has(siteKey(String(cell)))).length);
  if (!site || !opened)
    throw invalid(
      say`${SITE_LIST} has no column headed ${site ? "Opened" : "Site"}.`,
      "It needs Site and Opened, and may have Country, Started and Closed.",
    );
  const country = columns.find((column) => column.says(COUNTRY));
  dates.learnFrom(
    SITE_LIST,
    table.rows.flatMap(({ cells }) =>
      [opened, planned, started, closed].map((column) => cells[column?.index ?? -1] ?? ""),
    ),
  );

  const seen = new Set<string | LoggedSite>();
  let land = "";
  const sites = table.rows.flatMap(({ number, cells }): ListedSite[] => {
    if (saysTotal(cells) && !dates.reading(cells[opened.index])) return [];
    const dayIn = (column?: Column): Day | undefined => {
      const cell = cells[column?.index ?? -1];
      return isMissing(cell) || PLACEHOLDER.test(String(cell))
        ? undefined
        : dates.day(cell, () => say`${column?.heading ?? ""} in row ${number} of ${SITE_LIST}`);
    };
    const name = String(cells[site.index]);
    if (isUnset(cells[site.index]))
      throw invalid(
        say`The site in row ${number} of ${SITE_LIST} is blank or 0.`,
        "Enter its name, or remove the row.",
      );
    land = String(cells[country?.index ?? -1] || land);
    const namesakes = byName.get(siteKey(name))?.map((each) => each.site) ?? [];
    if (namesakes.length > 1 && !country)
      throw invalid(
        say`The log has a site ${quoted(name)} in more than one country, and ${SITE_LIST} does not say which.`,
        "Add a column headed Country.",
      );
    const isHome = (each: LoggedSite): boolean =>
      !each.country || !country || countryKey(each.country) === countryKey(land);
    // The two tables may spell a country differently, which matters only if the name is not enough.
    const isAlone =
      namesakes.length === 1 &&
      site.filled.filter((cell) => cell === cells[site.index]).length === 1 &&
      !logged.some((each) => countryKey(each.country) === countryKey(land));
    const match = namesakes.find(isHome) ?? (isAlone ? namesakes[0] : undefined);
    const key = match ?? `${siteKey(name)}\n${countryKey(land)}`;
    if (seen.has(key))
      throw invalid(say`${SITE_LIST} names ${quoted(name)} twice, again in row ${number}.`, "Keep one row.");
    seen.add(key);
    const toCome = [dayIn(planned)].find((day) => day !== undefined && day > asOf);
    const listed = {
      name,
      country: match?.country || land,
      logged: match,
      opened: dayIn(opened) ?? toCome,
      started: dayIn(started),
      closed: dayIn(closed),
    };
    if (
      listed.opened !== undefined &&
      ((listed.started ?? -Infinity) > listed.opened || (listed.closed ?? Infinity) < listed.opened)
    )
      throw invalid(
        say`${quoted(name)}, in row ${number} of ${SITE_LIST}, opens before it is started or after it is closed.`,
        "Correct its dates.",
      );
    return [listed];
  });
  const recruiting = logged.filter(({ days }) => days.size > 0);
  if (
    recruiting.length > 0 &&
    !sites.some((each) => each.logged) &&
    sites.some(({ opened: day = Infinity }) => day <= asOf)
  ) {
    const [theirs, ours] = [sites, recruiting].map((each) => some(each.slice(0, 2).map(({ name }) => quoted(name))));
    throw invalid(
      say`No site of ${SITE_LIST} matches one of the log: it has ${theirs}, and the log has ${ours}.`,
      "Name the sites the same way in both.",
    );
  }
  return sites;
}
