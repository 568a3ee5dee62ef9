import { invalid, say, type Words } from "../../model/refusal";
import { quoted } from "../cells";
import { type Catalog, headingOf, idsOf } from "../declaration";
import { columnMatching, type HeadedTable, headingKey } from "../headedTable";
import { isNearMiss } from "../labels";
import { withoutUnit } from "./units";

export const CURRENCY_HEADING = /^(local|price|cost)?(currency|ccy|curr?)(code)?$/;
/** Words that suggest a column, in a heading that is not known. */
export const CLUES: Record<string, RegExp> = {
  delay: /^(startup|activation|approval)(months)?$|leadtime/,
  maxSites: /^(max|maximum|cap|limit|capacity)$/,
};

/** What must be said of a table's headings. */
export interface HeadingRemarks {
  /** Headings, as the user wrote them, of columns that are not read. */
  unread: string[];
  /** A sentence on each heading that may not mean what the user thinks. */
  cautions: string[];
}

export const isHeadingIn =
  (catalog: Catalog) =>
  (key: string): boolean =>
    Object.entries(catalog).some(([id, { synonyms }]) => headingKey(id) === key || synonyms?.test(key));

const isMonthlySiteCost = (heading: string): boolean =>
  [/site/i, /cost/i, /month|year|annual|week/i].every((word) => word.test(heading)) && !/patient/i.test(heading);

/** Which column holds each input. A heading that is ours wins over a synonym. */
export function findColumns<C extends Catalog>(
  name: Words,
  table: HeadedTable,
  catalog: C,
  required: (keyof C & string)[],
): HeadingRemarks & { columns: Map<keyof C & string, number> } {
  const isKnown = (text: string): boolean => isHeadingIn(catalog)(headingKey(text));
  const headings = table.headings.map((text, k) => {
    if ("siteUpkeep" in catalog && isMonthlySiteCost(text)) return "Site upkeep";
    return [text, withoutUnit(text), table.subheadings[k] ?? ""].find(isKnown) ?? text;
  });
  const columns = new Map<keyof C & string, number>();
  for (const id of idsOf(catalog)) {
    const { synonyms } = catalog[id];
    const column =
      columnMatching(name, headings, new RegExp(`^${headingKey(id)}$`)) ??
      (synonyms && columnMatching(name, headings, synonyms));
    if (column !== undefined) columns.set(id, column);
    else if (required.includes(id)) {
      const needed = required
        .map(headingOf)
        .join(", ")
        .replace(/, ([^,]*)$/, " and $1");
      throw invalid(say`${name} has no column headed ${headingOf(id)}.`, `It needs a row of headings, with ${needed}.`);
    }
  }
  const isRead = (k: number): boolean => [...columns.values()].includes(k);
  const unread = table.headings.filter(
    (text, k) => text !== "" && !isRead(k) && !CURRENCY_HEADING.test(headingKey(text)),
  );
  const misses = unread.flatMap((text) => {
    const like = idsOf(catalog).find(
      (id) => !columns.has(id) && (isNearMiss(text, id) || CLUES[id]?.test(headingKey(text))),
    );
    return like ? [`The column ${quoted(text)} is not read. If it is ${headingOf(like)}, head it so.`] : [];
  });
  return { columns, unread, cautions: misses };
}
