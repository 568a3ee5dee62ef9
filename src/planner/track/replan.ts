import { type Day, isoOf } from "../../input/calendar";
import { withSettings } from "../fields";
import { columnIds, filledRows, type Inputs, withCell, withColumn } from "../inputs";
import type { Locked } from "./baseline";
import type { Remedy } from "./remedies";

/** A running trial's sites and start are facts, so a later change of a price must not choose them anew. */
export function decided(inputs: Inputs, { baseline, mix, rowsOfGrid }: Locked): Inputs {
  const links = Object.fromEntries(Object.entries(inputs.links).filter(([id]) => id !== "siteCount"));
  const sites = withColumn("sites", inputs.sites, "sites", (row) => mix[rowsOfGrid.indexOf(row)] ?? "");
  const isDecided = inputs.settings.countryMix !== "best" && columnIds("sites", inputs.sites).includes("sites");
  const chosen = isDecided ? inputs : withSettings({ ...inputs, links, sites }, { countryMix: "given" });
  return inputs.settings.firstSiteDate
    ? withSettings(chosen, { startDate: isoOf(baseline.start), firstSiteDate: undefined })
    : chosen;
}

/** The plan with more sites, started on a day. They get rows of their own, unless theirs has none yet. */
export function withAdded(inputs: Inputs, added: Remedy["added"], day: Day): Inputs {
  let grid = columnIds("sites", inputs.sites).includes("start")
    ? inputs.sites
    : withColumn("sites", inputs.sites, "start", () => "");
  const [sites, start, least, most, name] = ["sites", "start", "minSites", "maxSites", "site"].map((id) =>
    columnIds("sites", grid).indexOf(id),
  );
  for (const { rowOfGrid, sites: count } of added) {
    const own = grid[rowOfGrid];
    const row = Number(own[sites]) > 0 ? (filledRows(grid).pop() ?? 0) + 1 : rowOfGrid;
    const set = (at: number, column: number, cell: string | number | boolean): void => {
      if (column >= 0) grid = withCell(grid, at, column, cell);
    };
    if (row !== rowOfGrid) {
      own.forEach((cell, column) => set(row, column, cell));
      set(row, least, "");
      set(row, most, count);
      set(rowOfGrid, most, Number(own[most]) - count);
      if (own[name]) set(row, name, `${own[name]}, from ${isoOf(day)}`);
    }
    set(row, sites, count);
    if (!(typeof own[start] === "string" && own[start] > isoOf(day))) set(row, start, isoOf(day));
  }
  return { ...inputs, sites: grid };
}
