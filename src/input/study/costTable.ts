import { type CostLine, type Driver, MILESTONES, plainLine } from "../../model/budget/costLine";
import { LIMITS } from "../../model/limits";
import type { Country } from "../../model/study";
import { COST_COLUMNS } from "../catalog";
import { isUnset, quoted } from "../cells";
import { headingOf, type ValuesOf } from "../declaration";
import { isBlankRange, nameKey } from "../headedTable";
import { Records } from "./records";
import { countryNamed } from "./siteTable";

export interface CostTable {
  lines: CostLine[];
  currencies: string[];
  cautions: string[];
}

/** The drivers for which each of these columns means something. */
const APPLIES: Record<"from" | "to" | "every", Driver[]> = {
  from: ["study", "month"],
  to: ["month", "site month"],
  every: ["month", "site month", "patient month"],
};

export const SITE_VISIT = /monitor|\b(site|cra|[ips]?[smi]v|siv|cov|audit|initiation|qualification|close.?out)\b/i;

const usualCategory = (per: Driver): string =>
  per === "study" || per === "month" ? "Study" : per === "country" || per.startsWith("site") ? "Sites" : "Patients";

function checkSpan(
  table: Records<typeof COST_COLUMNS>,
  row: ValuesOf<typeof COST_COLUMNS>,
  per: Driver,
  where: string,
): void {
  const { from = "start", to = "end" } = row;
  for (const id of ["from", "to", "every"] as const) {
    const isIdle = row[id] === undefined || (id === "every" && row[id] === 1);
    if (!isIdle && !APPLIES[id].includes(per))
      table.fault(
        `${headingOf(id)} ${where} means nothing for a line per ${per}.`,
        `Clear it, or make the line per ${APPLIES[id].join(" or ")}.`,
      );
  }
  if (per === "month" && MILESTONES.indexOf(from) >= MILESTONES.indexOf(to))
    table.fault(`The line ${where} runs from ${from} to ${to}, which is no time.`, "Change From or To.");
  if (per === "site month" && MILESTONES.indexOf(to) < MILESTONES.indexOf("last patient"))
    table.fault(`To ${where} is ${to}, before most sites open.`, "Use last patient, last visit or end.");
}

/** The table of cost lines. All its bad cells are reported at once. */
export function readCostTable(raw: unknown, countries: Country[]): CostTable {
  if (isBlankRange(raw)) return { lines: [], currencies: [], cautions: [] };
  const table = new Records("costs", raw, COST_COLUMNS, ["item", "per", "price"], { rows: LIMITS.costLines });
  const lines: CostLine[] = [];
  /** Items that differ only in case or spacing are one item, spelt as it first was. */
  const items = new Map<string, string>();
  const unpriced: string[] = [];
  for (const row of table.rows) {
    const where = `in row ${row.number} of costs`;
    const values = table.values(row, where);
    const { per, price = 0, from, to, after = 0, every = 1, overhead = 0, paidAfter = 0, holdback = 0 } = values;
    for (const id of ["item", "per"] as const)
      if (isUnset(table.cell(row, id)))
        table.fault(`${headingOf(id)} ${where} is blank.`, "Fill it in, or remove the row.");
    const country = table.attempt(() => countryNamed(values.country, countries, where));
    if (!per || !values.item) continue;
    if (/^(per |each )?visits?$/i.test(String(table.cell(row, "per"))) && SITE_VISIT.test(values.item))
      table.fault(
        `${quoted(values.item)} ${where} is per visit, which means a patient's, but it sounds like a visit to a site.`,
        "Use site month with Every, site opened or site closed. If it is a patient's, use patient.",
      );
    checkSpan(table, values, per, where);
    const item = items.get(nameKey(values.item)) ?? values.item;
    items.set(nameKey(item), item);
    if (table.cell(row, "price") === "") unpriced.push(quoted(item));
    const category = values.category ?? (table.columns.has("category") ? "Other" : usualCategory(per));
    const source = { row: row.number, key: `${values.item}|${values.country ?? ""}` };
    lines.push(
      plainLine({ item, category, per, price, country, from, to, after, every, overhead, paidAfter, holdback, source }),
    );
  }
  table.requireSound();
  const { unread, cautions } = table.remarks;
  const keys = lines.map((line) => JSON.stringify({ ...line, source: 0 }));
  const repeated = new Set(lines.filter((_, i) => keys.indexOf(keys[i]) < i).map(({ item }) => quoted(item)));
  return {
    lines,
    currencies: table.currencies(),
    cautions: [
      ...(unread.length > 0 ? [`Columns of costs not read: ${unread.map(quoted).join(", ")}.`] : []),
      ...cautions,
      ...(repeated.size > 0 ? [`Listed twice, and counted twice: ${[...repeated].join(", ")}.`] : []),
      ...(unpriced.length > 0 ? [`No price, so 0: ${unpriced.join(", ")}.`] : []),
    ],
  };
}
