import { COST_COLUMNS, SETTINGS, SITE_COLUMNS } from "../input/catalog";
import type { Cell } from "../input/cells";
import { headingOf, type Input } from "../input/declaration";
import { nameKey } from "../input/headedTable";
import type { SettingId } from "../input/options";
import { columnOf, filledRows, type GridName, type Inputs, withCell, withColumn, withRecords } from "./inputs";

/** The cost lines whose prices the quick path asks for. */
export const QUICK_LINES = {
  sitePrice: { item: "Site cost", category: "Sites", per: "site started" },
  upkeepPrice: { item: "Site upkeep", category: "Sites", per: "site month", to: "last patient" },
  screeningPrice: { item: "Screening", category: "Patients", per: "screened" },
  patientPrice: { item: "Patient cost", category: "Patients", per: "patient" },
  monthPrice: { item: "Running the study", category: "Study", per: "month", to: "last patient" },
};
export type PriceId = keyof typeof QUICK_LINES;

/** A setting, a price of the quick path, or a cell of a table of sites that has one row. */
export type FieldId = SettingId | PriceId | "siteRate" | "siteCount";

/** Where a field reads differently from its declaration, which is worded for a sheet. */
const WORDS: Partial<Record<FieldId, [label: string, hint?: string]>> = {
  patients: ["Patients", "How many you will randomise or enrol."],
  evaluablePatients: ["Patients", "How many must complete follow-up."],
  dropout: ["Dropout", "Leave before follow-up ends."],
  screenFailure: ["Screen failure", "Screened, but not enrolled."],
  startDate: ["Date", "Months count from this day."],
  firstSiteDate: ["Date", "Work on the sites starts earlier, and the plan says when."],
  deadlineDate: ["Deadline", "For the last patient in. Leave blank for none."],
  confidence: ["How sure you want to be", "Of the date of the last patient."],
  siteRate: ["Patients per site per month", "At an average open site. Often 0.1 to 3."],
  siteCount: ["Number of sites", "How many you will start."],
  cv: ["Site variation (cv)", "Standard deviation of site rates ÷ their mean."],
  minSites: ["Fewest sites", "Blank for no limit."],
  maxSites: ["Most sites", "Blank for no limit."],
  siteCap: ["Most patients at a site", "Blank for no limit."],
  delay: ["Usual time to open", "From starting a site to its opening, with no queue ahead of it."],
  delayCv: ["Opening variation (cv)", "Standard deviation of opening times ÷ their mean."],
  delayGrowth: [
    "Extra months per site started",
    "For the queue. With 0.04, say, starting 100 sites delays each by 4 months.",
  ],
  neverOpen: ["Sites that never open", "About one in ten is usual."],
  growthPower: ["Growth power", "1 is steady. Above 1, the queue worsens faster."],
  currency: ["Currency", "A label only: no amount is converted."],
  rateCounts: ["The rate counts", "If it counts people screened, the share who fail is taken off it."],
  rampUp: ["Ramp-up"],
  followUp: ["Follow-up", "Of each patient."],
  closeOut: ["Close-out", "After the last visit."],
  inflation: ["Inflation", "A year. Prices step up each 1 January."],
  sitePrice: ["Cost of a site", "Contracts, approvals, training and supplies."],
  upkeepPrice: ["Site upkeep", "For each open site, each month."],
  screeningPrice: ["Screening cost", "For each person screened."],
  patientPrice: ["Cost per patient", "For each patient enrolled."],
  monthPrice: ["Cash cost of a month", "What team and vendors cost each month until the last patient is in."],
  valueOfAMonth: [
    "Value of finishing a month sooner",
    "It sways the number of sites, and is in no budget. Blank for none.",
  ],
};

export const isPrice = (id: string): id is PriceId => id in QUICK_LINES;
const ROW_COLUMNS = { siteRate: "rate", siteCount: "sites" } as const;
const isOfRow = (id: string): id is keyof typeof ROW_COLUMNS => id in ROW_COLUMNS;

export function fieldOf(id: FieldId): Input & { label: string; hint: string } {
  const input: Input = isPrice(id) ? COST_COLUMNS.price : isOfRow(id) ? SITE_COLUMNS[ROW_COLUMNS[id]] : SETTINGS[id];
  return { ...input, label: WORDS[id]?.[0] ?? headingOf(id), hint: WORDS[id]?.[1] ?? input.help };
}

export interface Place {
  grid: GridName;
  row: number;
  column: number;
}

/** The cell of a grid that a field shows, if there is one. */
export function placeOf(inputs: Inputs, id: FieldId): Place | undefined {
  if (isOfRow(id)) {
    const column = columnOf(inputs, "sites", ROW_COLUMNS[id]);
    return column < 0 ? undefined : { grid: "sites", row: filledRows(inputs.sites)[0] ?? 1, column };
  }
  if (!isPrice(id)) return undefined;
  const [item, country, column] = ["item", "country", "price"].map((each) => columnOf(inputs, "costs", each));
  const row = inputs.costs.findIndex(
    (cells) => nameKey(cells[item] ?? "") === nameKey(QUICK_LINES[id].item) && !cells[country],
  );
  return row < 1 || column < 0 ? undefined : { grid: "costs", row, column };
}

/** Names a cell of the inputs, for its problem or its formula. */
export const cellKey = ({ grid, row, column }: Place): string => `${grid} ${row} ${column}`;

export function fieldKey(inputs: Inputs, id: FieldId): string {
  const place = placeOf(inputs, id);
  return place ? cellKey(place) : id;
}

export function entryOf(inputs: Inputs, id: FieldId): Cell {
  const place = placeOf(inputs, id);
  return (place ? inputs[place.grid][place.row]?.[place.column] : inputs.settings[id]) ?? "";
}

export function withEntry(inputs: Inputs, id: FieldId, entry: Cell): Inputs {
  const place = placeOf(inputs, id);
  if (place) return { ...inputs, [place.grid]: withCell(inputs[place.grid], place.row, place.column, entry) };
  if (isPrice(id))
    return { ...inputs, costs: withRecords("costs", inputs.costs, [{ ...QUICK_LINES[id], price: entry }]) };
  if (isOfRow(id)) return { ...inputs, sites: withColumn("sites", inputs.sites, ROW_COLUMNS[id], () => entry) };
  return { ...inputs, settings: { ...inputs.settings, [id]: entry } };
}

/** Sets some settings. One that is undefined is removed. */
export function withSettings(inputs: Inputs, changes: Partial<Record<string, Cell>>): Inputs {
  const entries = Object.entries({ ...inputs.settings, ...changes }).filter(
    (entry): entry is [string, Cell] => entry[1] !== undefined,
  );
  return { ...inputs, settings: Object.fromEntries(entries) };
}
