import { LIMITS } from "../../model/limits";
import type { PastTrial } from "../../model/log/growthFit";
import { invalid } from "../../model/refusal";
import { columnMatching, readHeadedTable, saysTotal } from "../headedTable";
import { QUANTITIES, readNumber } from "../quantities";

const SITES = /^(n|no|num|number)?(of)?(sites|cent(re|er)s)(started|opened)?$|^sitecount$|^m$/;
const DELAY = /delay|startup|toopen|^months$/;

/** Site counts and mean delays: under such headings, or as two bare columns. */
export function readPastTrials(raw: unknown): PastTrial[] {
  const table = readHeadedTable("history", raw, (key) => SITES.test(key) || DELAY.test(key), {
    rows: LIMITS.spilledRows,
  });
  const found = [SITES, DELAY].map((pattern) => columnMatching("history", table.headings, pattern));
  if (found.includes(undefined) && table.rows[0]?.cells.length !== 2) {
    throw invalid("history needs a column headed Sites and one headed Delay.", "Give it a row for each past trial.");
  }
  const sites = found[0] ?? 1 - (found[1] ?? 1);
  const delay = found[1] ?? 1 - sites;
  return table.rows
    .filter(({ cells }) => !saysTotal(cells))
    .map(({ number, cells }) => ({
      sites: readNumber(`The site count in row ${number} of history`, cells[sites], QUANTITIES.sites),
      delay: readNumber(`The delay in row ${number} of history`, cells[delay], QUANTITIES.months),
    }));
}
