import type { Cell } from "../input/cells";
import type { Input } from "../input/declaration";
import { nameKey } from "../input/headedTable";
import { type FieldId, fieldOf } from "./fields";
import { columnIds, filledRows, GRID_NAMES, GRIDS, type Tables } from "./inputs";
import { RATE_SOURCES } from "./presets";
import { inputOf, settingsIn } from "./tables";

/** One input on which some studies differ, with its value in each. */
export interface Difference {
  label: string;
  input: Input;
  cells: Cell[];
}

/** A field's own label would not tell these apart. */
const LABELS: Record<string, string> = {
  patients: "Patients to randomise",
  evaluablePatients: "Evaluable patients",
  startDate: "Start date",
  firstSiteDate: "First site opens",
  countryMix: "Sites are",
};
/** The columns that name a row. */
const NAMING = ["site", "item", "country"];
const TEXT: Input = { kind: "text", help: "" };

function inputsByLabel(tables: Tables): Map<string, { input: Input; cell: Cell }> {
  const found = new Map<string, { input: Input; cell: Cell }>();
  const { rateFactor, rateUncertainty, ...others } = settingsIn(tables.settings);
  const [factor, uncertainty] = [rateFactor || 1, rateUncertainty || 0];
  const [source = `Own figures: factor ${factor}, uncertainty ${uncertainty}`] =
    Object.entries(RATE_SOURCES).find(
      ([, level]) => level.rateFactor === factor && level.rateUncertainty === uncertainty,
    ) ?? [];
  found.set("Source of the rate", { input: TEXT, cell: source });
  for (const [id, cell] of Object.entries(others))
    if (cell && cell !== inputOf(id).fallback)
      found.set(LABELS[id] ?? fieldOf(id as FieldId).label, { input: inputOf(id), cell });
  for (const name of GRID_NAMES) {
    const [grid, ids] = [tables[name], columnIds(name, tables[name])];
    filledRows(grid).forEach((row, i) => {
      const names = NAMING.flatMap((id) => grid[row][ids.indexOf(id)] || []);
      const title = name === "calendar" ? [`Period ${i + 1}`, ...names].join(", ") : names.join(", ");
      const before = found.size;
      ids.forEach((id, k) => {
        // 0 is "not set", except that a pace of 0 is a hold.
        if (!id || NAMING.includes(id) || !(grid[row][k] || (id === "pace" && grid[row][k] === 0))) return;
        let label = title ? `${title}: ${nameKey(grid[0][k])}` : String(grid[0][k]);
        while (found.has(label)) label += " (again)";
        found.set(label, { input: GRIDS[name][id], cell: grid[row][k] });
      });
      if (title && found.size === before) found.set(title, { input: TEXT, cell: "Listed" });
    });
  }
  return found;
}

/** Of a row that only some of the studies have, its price or rate says enough. */
const isIncidental = (label: string, cells: Cell[]): boolean =>
  cells.includes("") && /: (category|per|after)$/.test(label);

export function differences(studies: Tables[]): Difference[] {
  const all = studies.map(inputsByLabel);
  return [...new Map(all.flatMap((each) => [...each]))]
    .map(([label, { input }]) => ({ label, input, cells: all.map((each) => each.get(label)?.cell ?? "") }))
    .filter(({ label, cells }) => new Set(cells).size > 1 && !isIncidental(label, cells));
}
