// One worksheet's contents.
import { areaAt, contains, encloses, heightOf, keyOf, mapCells, overlap, placeOf, span, widthOf } from "./address.mjs";
import { COLUMNS, ROWS } from "./address.mjs";
import { parseEntry } from "./entry.mjs";
import { refuse } from "./errors.mjs";

export class Sheet {
  visibility = "Visible";
  protected = false;
  /** What was entered, as { value } or { formula }. */
  entries = new Map();
  /** What formulas gave, spilled cells included. */
  results = new Map();
  /** Formats in the order set, as { area, path, value }: whole columns cost no more than one cell. */
  layers = [];
  merges = [];
  conditionalFormats = [];
  charts = [];
  /** Tab colour, gridlines, frozen panes and page layout. */
  look = { tabColor: "", showGridlines: true };

  constructor(book, id, name) {
    Object.assign(this, { book, id, name });
  }

  checkEditable() {
    if (this.protected)
      refuse("AccessDenied", `You cannot perform the requested operation: ${this.name} is protected.`);
  }

  valueAt(row, column) {
    const key = keyOf(row, column);
    return this.entries.get(key)?.value ?? this.results.get(key);
  }

  formulaAt(row, column) {
    return this.entries.get(keyOf(row, column))?.formula;
  }

  /** Writes `inputAt(row, column)` to each cell, leaving those where it is null. */
  write(area, inputAt) {
    const { date1904 } = this.book;
    const numberFormats = this.layers.filter((layer) => layer.path === "numberFormat" && overlap(layer.area, area));
    // Parsed first, so that one bad formula refuses the whole write.
    const changes = mapCells(area, (row, column) => {
      const input = inputAt(row, column);
      if (input === null) return [];
      const format = numberFormats.findLast((layer) => contains(layer.area, row, column))?.value ?? "General";
      return { row, column, format, entry: parseEntry(input, { format, date1904 }) };
    }).flat(2);
    for (const { row, column, format, entry } of changes) {
      const key = keyOf(row, column);
      if (this.formulaAt(row, column)) this.results.delete(key);
      if (entry?.formula) entry.unbound = !this.book.knowsFunctions;
      if (entry) this.entries.set(key, entry);
      else this.entries.delete(key);
      if (entry?.format && format === "General") this.setFormat(areaAt(row, column), "numberFormat", entry.format);
    }
    this.book.changed({ calculate: changes.some(({ entry }) => entry?.formula) });
  }

  clearContents(area, keep = () => false) {
    for (const key of this.entries.keys()) {
      if (!contains(area, ...placeOf(key)) || keep(key)) continue;
      this.entries.delete(key);
      this.results.delete(key);
    }
    this.book.changed();
  }

  /** Removes the formats whose path passes `test`, keeping the parts that lie outside the area. */
  clearFormats(area, test) {
    this.layers = this.layers.flatMap((layer) => {
      const cut = test(layer.path) && overlap(layer.area, area);
      if (!cut) return layer;
      return [
        { ...layer.area, bottom: cut.top - 1 },
        { ...layer.area, top: cut.bottom + 1 },
        { ...cut, left: layer.area.left, right: cut.left - 1 },
        { ...cut, left: cut.right + 1, right: layer.area.right },
      ]
        .filter((rest) => heightOf(rest) > 0 && widthOf(rest) > 0)
        .map((rest) => ({ ...layer, area: rest }));
    });
  }

  setFormat(area, path, value) {
    if (path === "columnWidth") area = { ...area, top: 0, bottom: ROWS - 1 };
    if (path === "rowHeight") area = { ...area, left: 0, right: COLUMNS - 1 };
    // A column formatted cell by cell stays one layer.
    const last = this.layers
      .slice(-20)
      .findLast((layer) => layer.path === path && layer.area.left <= area.right && layer.area.right >= area.left);
    const continues = last && last.value === value && last.area.bottom + 1 === area.top;
    if (continues && last.area.left === area.left && last.area.right === area.right) last.area = span(last.area, area);
    else this.layers.push({ area, path, value });
  }

  formatAt(row, column, path) {
    return this.layers.findLast((layer) => layer.path === path && contains(layer.area, row, column))?.value;
  }

  numberFormatAt(row, column) {
    return this.formatAt(row, column, "numberFormat") ?? "General";
  }

  filledCells() {
    return [...this.entries.keys(), ...this.results.keys()].map((key) => areaAt(...placeOf(key)));
  }

  usedArea(within, valuesOnly) {
    const bounded = ({ area }) => heightOf(area) < ROWS && widthOf(area) < COLUMNS;
    const formatted = valuesOnly ? [] : this.layers.filter(bounded).map((layer) => layer.area);
    const used = [...this.filledCells(), ...formatted].flatMap((area) => overlap(area, within) ?? []);
    return used.length > 0 ? used.reduce(span) : undefined;
  }

  /** The block around the area's first cell that is bounded by blank rows and columns. */
  surroundingArea({ top, left }) {
    const cells = this.filledCells();
    let region = areaAt(top, left);
    for (let grown = true; grown; cells.reverse()) {
      grown = false;
      for (const cell of cells) {
        const rim = { top: region.top - 1, left: region.left - 1, bottom: region.bottom + 1, right: region.right + 1 };
        if (encloses(rim, cell) && !encloses(region, cell)) [region, grown] = [span(region, cell), true];
      }
    }
    return region;
  }
}
