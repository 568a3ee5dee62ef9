import { type Day, dayOfIso, isoOf } from "../input/calendar";
import { SITE_TRAITS } from "../input/catalog";
import type { Cell } from "../input/cells";
import { some } from "../input/log/readLog";
import { entryOf, type PriceId, placeOf, QUICK_LINES, withSettings } from "./fields";
import {
  columnIds,
  columnOf,
  filledRows,
  type Grid,
  type GridName,
  type Inputs,
  withCell,
  withColumn,
  withRecords,
} from "./inputs";

/** The prices of the quick path that a column of sites takes the place of. */
export const OWN_PRICES: Record<string, PriceId> = {
  siteCost: "sitePrice",
  siteUpkeep: "upkeepPrice",
  patientCost: "patientPrice",
};
/** A new Max sites must not leave rows out, so it starts with room to spare. */
const ROOMY = 100;

/** What a row of sites has had in place of a column. */
export function standIn(inputs: Inputs, id: string, isNamed: boolean): Cell {
  if (id === "maxSites") return isNamed ? 1 : ROOMY;
  if (id in OWN_PRICES) return entryOf(inputs, OWN_PRICES[id]);
  return id in SITE_TRAITS ? (inputs.settings[id] ?? "") : "";
}

/** A new column takes the place of a field, whose value must not be lost to the rows that the column leaves blank. */
function withBlanksFilled(given: Inputs, sites: Grid): { grid: Grid; notes: string[] } {
  const [had, notes]: [unknown[], string[]] = [columnIds("sites", given.sites), []];
  let grid = sites;
  columnIds("sites", sites).forEach((id = "", k) => {
    const value = id in SITE_TRAITS && !had.includes(id) ? standIn(given, id, false) : "";
    const blank = value ? filledRows(sites).filter((row) => (sites[row][k] ?? "") === "") : [];
    for (const row of blank) grid = withCell(grid, row, k, value);
    if (blank.length > 0)
      notes.push(
        `${sites[0][k]} was blank in row ${some(blank.map((row) => row + 1))}, and now has the plan’s ${value}.`,
      );
  });
  return { grid, notes };
}

/** The inputs with new sites, and what had to change with them. */
export function withSites(given: Inputs, table: Grid): { inputs: Inputs; notes: string[] } {
  const { grid: sites, notes } = withBlanksFilled(given, table);
  let inputs = { ...given, sites };
  for (const [id, price] of Object.entries(OWN_PRICES)) {
    const place = placeOf(inputs, price);
    if (!place || columnOf(inputs, "sites", id) < 0 || columnOf(given, "sites", id) >= 0) continue;
    const { [price]: link, ...links } = inputs.links;
    inputs = {
      ...inputs,
      links,
      costs: inputs.costs.map((cells, row) => (row === place.row ? cells.map(() => "") : cells)),
    };
    notes.push(
      `The column ${QUICK_LINES[price].item} takes the place of that one price${link ? " and its link" : ""}.`,
    );
  }
  const starts = sites
    .slice(1)
    .flatMap((cells): Day[] => [dayOfIso(String(cells[columnOf(inputs, "sites", "start")])) ?? []].flat());
  if (starts.length > 0 && !(Math.min(...starts) >= Number(dayOfIso(String(inputs.settings.startDate))))) {
    inputs = withSettings(inputs, { startDate: isoOf(Math.min(...starts)), firstSiteDate: undefined });
    notes.push(`The study now starts on ${inputs.settings.startDate}, with the first of these sites.`);
  }
  if (starts.length > 0 && columnOf(inputs, "sites", "delay") < 0 && Number(inputs.settings.delay) > 0)
    notes.push(
      `Each site opens about ${inputs.settings.delay} months after its Start. If Start is its opening, set the usual time to open to 0.`,
    );
  if (sites.length > 2) delete (inputs.links = { ...inputs.links }).siteRate;
  return { inputs, notes };
}

/** The rows of one grid after those of another. In a column that only one has, the others keep what stood in for it. */
export function joined(inputs: Inputs, name: GridName, added: Grid): Grid {
  const [own, theirs] = [columnIds(name, inputs[name]), columnIds(name, added)];
  const fill = (id: string, isNamed: boolean): Cell => (name === "sites" ? standIn(inputs, id, isNamed) : "");
  let grid = inputs[name];
  for (const id of theirs)
    if (id && !own.includes(id))
      grid = withColumn(name, grid, id, (row) => fill(id, Boolean(inputs[name][row][own.indexOf("site")])));
  const records = filledRows(added).map((row) =>
    Object.fromEntries(
      columnIds(name, grid).map((id = "") => [
        id,
        theirs.includes(id) ? added[row][theirs.indexOf(id)] : fill(id, Boolean(added[row][theirs.indexOf("site")])),
      ]),
    ),
  );
  return withRecords(name, grid, records);
}
