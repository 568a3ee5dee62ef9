import { invalid, Refusal } from "../../model/refusal";
import { sum } from "../../numerics/sequences";
import { monthStart } from "../calendar";
import type { Options } from "../options";
import type { Column } from "./columns";
import type { Entry } from "./entries";
import { SUMMARY } from "./roles";
import { grouped } from "./subjects";
import { CUMULATIVE } from "./vocabulary";

// What only a log of counts needs.

/** So many rises with no fall could be chance, as in a ramp-up. The second number could not. */
const [SUSPICIOUS, CERTAIN] = [5, 12];

const totalOf = (rows: Entry[]): number => sum(rows.map(({ count = 0 }) => count));

/** Marks each "site" that in every period is the sum of a run of its neighbours. */
function markTotals(sites: Entry[][]): void {
  const totals = sites.map(totalOf);
  const isSumOf = (own: Entry[], parts: Entry[][]): boolean => {
    const left = new Map<unknown, number>();
    for (const { day, count = 0 } of own) left.set(day, (left.get(day) ?? 0) + count);
    for (const { day, count = 0 } of parts.flat()) left.set(day, (left.get(day) ?? 0) - count);
    return [...left.values()].every((count) => count === 0);
  };
  sites.forEach((own, at) => {
    // With few patients or periods, a real site could be such a sum by chance.
    if (
      totals[at] < 8 ||
      own.filter(({ count }) => count).length < 3 ||
      new Set(own.map(({ count }) => count)).size < 2
    )
      return;
    for (const step of [-1, 1]) {
      const parts: Entry[][] = [];
      let total = 0;
      for (let i = at + step; sites[i] && total < totals[at]; i += step) {
        if (sites[i][0].reason || totals[i] === 0) continue;
        parts.push(sites[i]);
        total += totals[i];
      }
      if (total === totals[at] && parts.length > 1 && isSumOf(own, parts)) for (const row of own) row.reason = "total";
    }
  });
}

function areCumulative(sites: Entry[][], column: Column, options: Options): boolean {
  const given = options.get("counts");
  if (given || column.says(CUMULATIVE)) return given !== "new";
  const steps = sites.flatMap((rows) => rows.slice(1).map(({ count = 0 }, i) => count - Number(rows[i].count)));
  const rises = steps.filter((step) => step > 0).length;
  if (rises < SUSPICIOUS || steps.some((step) => step < 0)) return false;
  if (rises >= CERTAIN && sites.length > 1) return true;
  throw invalid(
    `${column.name} never falls, so it could be each period's new patients or a running total.`,
    { cell: `Set the option "counts" to new or cumulative.`, pane: "Choose what the counts are." },
    "counts",
  );
}

/** Turns a log of counts into each period's new patients, and returns whether they were running totals. */
export function settleCounts(
  entries: Entry[],
  column: Column,
  siteKey: (entry: Entry) => string,
  options: Options,
): boolean {
  const dated = entries.filter(({ reason }) => !reason);
  const lastKnown = dated.reduce((last, { day = 0, count }) => (count === undefined ? last : Math.max(last, day)), 0);
  for (const entry of dated) if (Number(entry.day) > lastKnown) entry.reason = "future";
  const all = [
    ...grouped(
      dated.filter(({ reason }) => !reason),
      siteKey,
    ).values(),
  ];
  if (all.length > 2 && all.every((rows) => rows.length === 1) && totalOf(all.flat()) > 2 * all.length)
    throw new Refusal("invalid", [SUMMARY]);
  markTotals(all);
  const sites = all
    .filter(([{ reason }]) => !reason)
    .map((rows) => rows.filter(({ count }) => count !== undefined).sort((a, b) => Number(a.day) - Number(b.day)));
  if (!areCumulative(sites, column, options)) return false;
  for (const rows of sites) {
    let before = 0;
    for (const row of rows) {
      // Some versions of Excel deliver a blank as 0.
      const total = row.count || before;
      if (total < before)
        throw invalid(
          `The running total in row ${row.row} of the log falls from ${before} to ${total}.`,
          `Correct it, or if these are new patients, set "counts" to new.`,
          "counts",
        );
      [row.count, before] = [total - before, total];
    }
  }
  return true;
}

/** A quarter's patients, spread as evenly as they can be over its three months. */
export const byMonth = (entry: Entry, isLastDay: boolean): Entry[] =>
  [0, 1, 2].map((month) => {
    const { day = 0, count = 0 } = entry;
    return {
      ...entry,
      day: monthStart(day, month - (isLastDay ? 2 : 0)),
      count: Math.round((count * (month + 1)) / 3) - Math.round((count * month) / 3),
    };
  });
