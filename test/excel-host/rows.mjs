// Inserting and deleting whole rows, with all that refers to them following.
import { keyOf, placeOf, ROWS, heightOf, parseArea } from "./address.mjs";
import { rewrite, sameName } from "./formula-text.mjs";

/** An area once `count` rows are inserted before row `at`, or deleted from it on if negative. Undefined if it is gone. */
function moved(area, at, count) {
  if (heightOf(area) === ROWS) return area;
  const top = area.top < at ? area.top : Math.max(area.top + count, at);
  const bottom = area.bottom < at ? area.bottom : Math.max(area.bottom + count, at - 1);
  return bottom < top ? undefined : { ...area, top, bottom };
}

/** `home` is the sheet that a reference without one means. */
const followRows = (formula, home, sheet, move) =>
  rewrite(formula, ({ text, area, sheet: named = home?.name }) => {
    if (!area || !sameName(named, sheet.name)) return undefined;
    const [prefix, next] = [text.slice(0, -area.length), move(parseArea(area))];
    if (!next) return "#REF!";
    const rows = [next.top + 1, next.bottom + 1];
    return prefix + area.replace(/\d+/g, () => rows.shift());
  });

export function shiftRows(sheet, at, count) {
  const { book } = sheet;
  const move = (area) => moved(area, at, count);
  const moveCells = (cells) =>
    new Map(
      [...cells].flatMap(([key, cell]) => {
        const [row, column] = placeOf(key);
        const next = move({ top: row, bottom: row });
        return next ? [[keyOf(next.top, column), cell]] : [];
      }),
    );
  const moveAll = (holders) => holders.filter((holder) => (holder.area = move(holder.area)));
  [sheet.entries, sheet.results] = [moveCells(sheet.entries), moveCells(sheet.results)];
  // New rows take the formats of the row above them.
  for (const layer of sheet.layers) if (count > 0 && layer.area.bottom === at - 1) layer.grows = true;
  sheet.layers = moveAll(sheet.layers).map(({ grows, area, ...layer }) => ({
    ...layer,
    area: grows ? { ...area, bottom: area.bottom + count } : area,
  }));
  sheet.conditionalFormats = moveAll(sheet.conditionalFormats);
  sheet.merges = sheet.merges.flatMap((area) => move(area) ?? []);
  book.tables = book.tables.filter((table) => table.sheet !== sheet || (table.area = move(table.area)));

  for (const item of book.names) item.formula = followRows(item.formula, item.scope, sheet, move);
  for (const home of book.sheets) {
    const rules = home.conditionalFormats.flatMap((format) => format.custom?.rule ?? []);
    for (const holder of [...home.entries.values(), ...rules])
      if (holder.formula) holder.formula = followRows(holder.formula, home, sheet, move);
    for (const series of home.charts.flatMap((chart) => chart.series))
      for (const axis of ["x", "y"])
        if (series[axis]?.sheet === sheet) series[axis] = { sheet, area: move(series[axis].area) ?? series[axis].area };
  }
  book.changed({ calculate: true });
}
