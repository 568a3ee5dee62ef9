import { type Cell, quoted } from "../input/cells";
import type { Catalog } from "../input/declaration";
import { headingKey, type Row, saysTotal } from "../input/headedTable";
import { type DecimalMark, parseNumber } from "../input/numberText";
import type { Records } from "../input/study/records";
import { columnIds, type Grid } from "./inputs";

const QUANTITY = /^((no|number|num)(of)?)?(units|qty|quantity)$/;

/**
 * What a supplier's bid has and a table of costs has not. Its sections become categories. Its quantities are ours to work
 * out, except that of a line per study. `grid` has a row for each of the table's.
 */
export function fromBid(table: Records<Catalog>, grid: Grid, mark: DecimalMark): { grid: Grid; notes: string[] } {
  const ids = columnIds("costs", grid);
  const [item, per, price] = ["item", "per", "price"].map((id) => ids.indexOf(id));
  const column = table.headings.findIndex((heading) => QUANTITY.test(headingKey(heading)));
  const quantityIn = ({ cells }: Row): number => {
    const parsed = parseNumber(String(cells[column] ?? ""), mark, "large");
    return typeof cells[column] === "number" ? cells[column] : parsed.kind === "number" ? parsed.value : 1;
  };
  const sections = ids.includes("category")
    ? []
    : table.allRows.filter((row) => table.cell(row, "item") && table.isEmpty(row, "item") && !saysTotal(row.cells));
  const sectionOf = ({ number }: Row): Cell[] => {
    const section = sections.filter((row) => row.number < number).pop();
    return sections.length > 1 ? [section ? table.cell(section, "item") : ""] : [];
  };
  const rows = table.rows.map((row, i) => {
    const [cells, times] = [[...grid[i + 1], ...sectionOf(row)], quantityIn(row)];
    if (cells[per] === "study" && typeof cells[price] === "number" && times > 1)
      [cells[item], cells[price]] = [`${cells[item]} (× ${times})`, cells[price] * times];
    return cells;
  });
  const counted = `Units are worked out from Per, so totals may differ from those under ${quoted(table.headings[column] ?? "")}. Only a line per study is multiplied by its own. Such a line falls due at the start, unless From says otherwise.`;
  return {
    grid: [[...grid[0], ...(sections.length > 1 ? ["Category"] : [])], ...rows],
    notes: [...(column >= 0 ? [counted] : []), ...(sections.length > 1 ? ["The sections are now categories."] : [])],
  };
}
