import { READING, SETTINGS, SITE_TRAITS } from "../input/catalog";
import type { Cell } from "../input/cells";
import { headingOf, idsOf, type Input } from "../input/declaration";
import { matchLabel } from "../input/labels";
import type { DecimalMark } from "../input/numberText";
import type { SettingId } from "../input/options";
import { cellKey, entryOf, type FieldId, fieldKey, withSettings } from "./fields";
import {
  columnIds,
  columnOf,
  filledRows,
  type Grid,
  GRID_NAMES,
  GRIDS,
  type Inputs,
  type Tables,
  withCell,
} from "./inputs";
import { type Habits, readEntry } from "./readEntry";

/** What is wrong, by the id of a setting or the key of a cell. */
export type Problems = Record<string, string>;

/** Settings that a sheet has no row for unless they are set: the pane asks for these things in other ways. */
const RARE = /^(rate|siteCost|siteUpkeep|patientCost|deadline|stopAt|asOf)$/;
export const USUAL_SETTINGS = idsOf(SETTINGS).filter((id) => !RARE.test(id) && !(id in READING));

export const settingId = (label: Cell): string =>
  matchLabel(String(label).replace(/\s*\((months?|%)\)/i, ""), idsOf(SETTINGS)) ?? String(label);
export const inputOf = (id: string): Input => (id in SETTINGS ? SETTINGS[id as SettingId] : { kind: "text", help: "" });

export const habitsOf = ({ settings }: Inputs, mark: DecimalMark): Habits => ({
  mark,
  currency: String(settings.currency || "USD"),
});

export const hasDeadline = ({ settings }: Inputs): boolean => Boolean(settings.deadlineDate || settings.deadline);

/** Whether a setting plays a part. One that does not is kept in the pane, for when it does again. */
export function applies(inputs: Inputs, id: string): boolean {
  if (id === "confidence") return hasDeadline(inputs) && inputs.mustMeet;
  if (id === "stopAt") return applies(inputs, "confidence");
  if (id === "latePenalty") return hasDeadline(inputs);
  return !(id in SITE_TRAITS) || id === "delayDistribution" || columnOf(inputs, "sites", id) < 0;
}

function missingIn(inputs: Inputs, problems: Problems): Problems {
  const { settings, sites, links } = inputs;
  const missing: Problems = {};
  const need = (id: FieldId, problem: string): void => {
    if (!entryOf(inputs, id)) missing[fieldKey(inputs, id)] = problem;
  };
  need("evaluablePatients" in settings ? "evaluablePatients" : "patients", "Enter the number of patients.");
  need("firstSiteDate" in settings ? "firstSiteDate" : "startDate", "Enter a real date in full.");
  if (filledRows(sites).length <= 1 && !settings.rate) {
    need("siteRate", "Enter a rate above 0, such as 0.5.");
    if (settings.countryMix !== "best") need("siteCount", "Enter how many sites you will start.");
  }
  for (const [id, { address }] of Object.entries(links) as [FieldId, { address: string }][]) {
    const [key, entry] = [fieldKey(inputs, id), entryOf(inputs, id)];
    if (address === "") missing[key] = "The linked cell has been deleted. Unlink it, or link another.";
    else if (typeof entry !== "number")
      missing[key] = "The linked cell holds no number. Enter one there, or unlink it.";
    else if (problems[key]) missing[key] = `The linked cell holds ${entry}. ${problems[key]}`;
  }
  return missing;
}

/** The inputs with every entry settled that can be, and what is wrong with the rest, which stay as typed. */
export function settled(given: Inputs, mark: DecimalMark): { inputs: Inputs; problems: Problems } {
  const problems: Problems = {};
  const habits = habitsOf(given, mark);
  const read = (input: Input, entry: Cell, key?: string): Cell => {
    const reading = readEntry(input, entry, habits);
    if ("cell" in reading) return reading.cell;
    if (key) problems[key] = reading.problem;
    return entry;
  };
  const entries = Object.entries(given.settings).map(([id, entry]) => [
    id,
    read(inputOf(id), entry, id === "confidence" || applies(given, id) ? id : undefined),
  ]);
  const inputs: Inputs = { ...given, settings: Object.fromEntries(entries) };
  for (const grid of GRID_NAMES) {
    const ids = columnIds(grid, given[grid]);
    inputs[grid] = given[grid].map((cells, row) =>
      cells.map((entry, column) => {
        const id = ids[column];
        return row === 0 || !id ? entry : read(GRIDS[grid][id], entry, cellKey({ grid, row, column }));
      }),
    );
  }
  return { inputs, problems: { ...problems, ...missingIn(inputs, problems) } };
}

/** The four tables of some settled inputs. */
export function tablesOf(inputs: Inputs): Tables {
  const { settings, sites, costs, calendar } = inputs;
  const ids = [...new Set([...USUAL_SETTINGS, ...Object.keys(settings).filter((id) => settings[id] !== "")])];
  const rows = ids.map((id) => [id in SETTINGS ? headingOf(id) : id, applies(inputs, id) ? (settings[id] ?? "") : ""]);
  return { settings: [["Setting", "Value"], ...rows], sites, costs, calendar };
}

/** The settings of a table that are set, by id. */
export const settingsIn = (table: Grid): Record<string, Cell> =>
  Object.fromEntries(
    table
      .filter(([label, value = ""]) => label !== "" && value !== "" && !/^values?$/i.test(String(value)))
      .map(([label, value]) => [settingId(label), value])
      .filter(([id]) => id !== "dateSystem"),
  );

/** Tables from a sheet, with each entry as the pane would have settled it. */
export function settledTables(tables: Tables, mark: DecimalMark): Tables {
  const { settings, sites, costs, calendar } = settled(inputsFrom(tables), mark).inputs;
  return {
    settings: tables.settings.map(([label, value = ""]) => [
      label,
      value === "" ? "" : (settings[settingId(label)] ?? value),
    ]),
    sites,
    costs,
    calendar,
  };
}

/** The inputs with all that differs between two states of their tables. The rest stays as it was typed. */
export function withChanges(given: Inputs, before: Tables, after: Tables): Inputs {
  const [was, is] = [settingsIn(before.settings), settingsIn(after.settings)];
  const changed = Object.keys({ ...was, ...is }).filter((id) => was[id] !== is[id]);
  let inputs = withSettings(given, Object.fromEntries(changed.map((id) => [id, is[id]])));
  if (changed.some((id) => /^(confidence|deadline)/.test(id)) && (is.deadline || is.deadlineDate || is.confidence)) {
    inputs = withSettings(
      { ...inputs, mustMeet: Boolean(is.confidence) },
      { confidence: is.confidence ?? given.settings.confidence },
    );
  }
  for (const name of GRID_NAMES) {
    const [old, next] = [before[name], after[name]];
    const width = Math.max(old[0]?.length ?? 0, next[0]?.length ?? 0);
    for (let row = 0; row < Math.max(old.length, next.length); row++) {
      for (let column = 0; column < width; column++) {
        const cell = next[row]?.[column] ?? "";
        if (cell !== (old[row]?.[column] ?? ""))
          inputs = { ...inputs, [name]: withCell(inputs[name], row, column, cell) };
      }
    }
  }
  return inputs;
}

export const inputsFrom = ({ settings, ...grids }: Tables): Inputs => {
  const given = settingsIn(settings);
  return {
    ...grids,
    settings: { confidence: 0.8, ...given },
    mustMeet: Boolean(given.confidence || !given.deadlineDate),
    links: {},
    notes: "",
  };
};
