import { isoOf } from "../../input/calendar";
import { some } from "../../input/log/readLog";
import type { TrialLog } from "../../input/log/trialLog";
import { patientsIn } from "../../model/log/history";
import { brief } from "../../model/refusal";
import { sum } from "../../numerics/sequences";

type Left = TrialLog["left"] extends Map<infer Reason, unknown> ? Reason : never;

const NAMES: Record<Left, [one: string, many?: string]> = {
  failed: ["screen failure", "screen failures"],
  screening: ["in screening"],
  undated: ["with no date"],
  repeat: ["more for a subject already counted", "more for subjects already counted"],
  total: ["total", "totals"],
  "other study": ["of another study"],
  future: ["blank and still to come"],
  stray: ["with a stray date"],
  later: ["after the as-of date"],
  skipped: ["row of titles or notes", "rows of titles, headings or notes"],
};

export const rowsLeftOut = ({ left }: TrialLog): number =>
  sum([...left].map(([reason, rows]) => (reason === "skipped" ? 0 : rows.length)));

const partOf = (reason: Left, count: number): string =>
  `${brief(count)} ${(count !== 1 && NAMES[reason][1]) || NAMES[reason][0]}`;

/** Every row of a log under one heading, such as "114 rows: 60 randomised, 30 screen failures, 24 in screening". */
export function accountOf(log: TrialLog): string {
  const { rowsUsed, left, history } = log;
  const patients = patientsIn(history);
  const used =
    patients === rowsUsed
      ? `${brief(patients)} randomised`
      : `${brief(rowsUsed)} with counts that come to ${brief(patients)} randomised`;
  const parts = [...left]
    .filter(([reason]) => reason !== "skipped")
    .map(([reason, rows]) => partOf(reason, rows.length));
  const skipped = left.get("skipped")?.length;
  return `${brief(rowsUsed + rowsLeftOut(log))} ${log.unit}: ${[used, ...parts].join(", ")}.${skipped ? ` Skipped: ${partOf("skipped", skipped)}.` : ""}`;
}

/** The rows that were left out, by number. */
export const whyLeftOut = ({ left, asOf }: TrialLog): string =>
  [...left]
    .map(([reason, rows]) => {
      if (reason === "later") return `Rows after ${isoOf(asOf)}: ${rows.length}.`;
      const label = { total: "Totals", undated: "No date" }[reason as string] ?? partOf(reason, rows.length);
      return `${label}: row ${some([...new Set(rows)])}.`;
    })
    .join(" ");
