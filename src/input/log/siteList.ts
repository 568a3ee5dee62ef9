import { LIMITS } from "../../model/limits";
import { invalid, say } from "../../model/refusal";
import type { Day } from "../calendar";
import { isUnset, quoted } from "../cells";
import type { DateReader } from "../dates";
import { columnMatching, headingKey, isBlankRange, nameKey, readHeadedTable, saysTotal } from "../headedTable";
import { SITE_HEADING } from "./columns";

const dated = (words: string): RegExp => new RegExp(`^(site|date|dateof|planned)?(${words})(date|dt|on)?$`);
const [OPENED, STARTED, CLOSED] = [
  dated("open|opened|opening|opens|activated|activation|initiated|initiation|siv|greenlight"),
  dated("started|start|startup|selected|selection"),
  dated("close|closed|closing|closes|closure|closeout"),
];

export const SITE_LIST = { cell: "site_list", pane: "the site list" };

export interface ListedSite {
  name: string;
  opened?: Day;
  started?: Day;
  closed?: Day;
}

/** The listed sites by their name's key. */
export function readSiteList(raw: unknown, dates: DateReader): Map<string, ListedSite> {
  const sites = new Map<string, ListedSite>();
  if (isBlankRange(raw)) return sites;
  const table = readHeadedTable(
    SITE_LIST,
    raw,
    (key) => [SITE_HEADING, OPENED, STARTED, CLOSED].some((pattern) => pattern.test(key)),
    LIMITS.sites,
  );
  const siteColumns = table.headings.flatMap((heading, k) => (SITE_HEADING.test(headingKey(heading)) ? [k] : []));
  const [started, closed] = [STARTED, CLOSED].map((pattern) => columnMatching(SITE_LIST, table, pattern));
  const opened = columnMatching(SITE_LIST, table, OPENED) ?? columnMatching(SITE_LIST, table, /^date$/);
  if (siteColumns.length === 0 || opened === undefined) {
    throw invalid(
      say`${SITE_LIST} has no column headed ${siteColumns.length === 0 ? "Site" : "Opened"}.`,
      "It needs Site and Opened, and may have Started and Closed.",
    );
  }
  dates.learnFrom(
    SITE_LIST,
    table.rows.flatMap(({ cells }) => [opened, started, closed].map((k) => cells[k ?? -1] ?? "")),
  );

  for (const { number, cells } of table.rows) {
    if (saysTotal(cells) && !dates.reading(cells[opened])) continue;
    const name = cells[siteColumns[0]];
    const dayIn = (k: number | undefined): Day | undefined =>
      k === undefined || isUnset(cells[k])
        ? undefined
        : dates.day(cells[k], () => say`${table.headings[k]} in row ${number} of ${SITE_LIST}`);
    const site = { name: String(name), opened: dayIn(opened), started: dayIn(started), closed: dayIn(closed) };
    if (isUnset(name))
      throw invalid(
        say`The site in row ${number} of ${SITE_LIST} is blank or 0.`,
        "Enter its name, or remove the row.",
      );
    if (sites.has(nameKey(name)))
      throw invalid(say`${SITE_LIST} names ${quoted(name)} twice, again in row ${number}.`, "Keep one row.");
    if (
      site.opened !== undefined &&
      ((site.started ?? -Infinity) > site.opened || (site.closed ?? Infinity) < site.opened)
    ) {
      throw invalid(
        say`${quoted(name)}, in row ${number} of ${SITE_LIST}, opens before it is started or after it is closed.`,
        "Correct its dates.",
      );
    }
    sites.set(nameKey(name), site);
  }
  return sites;
}
