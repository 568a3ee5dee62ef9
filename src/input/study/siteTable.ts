import { LIMITS } from "../../model/limits";
import { brief, invalid } from "../../model/refusal";
import { anyCountry, type Country, type Mix, type SiteGroup } from "../../model/study";
import { SITE_COLUMNS, SITE_TRAITS } from "../catalog";
import { isUnset, quoted } from "../cells";
import { countryKey } from "../countryNames";
import { headingOf, idsOf, labelOf } from "../declaration";
import { nameKey, type Row } from "../headedTable";
import { some } from "../log/readLog";
import type { Options } from "../options";
import { Records } from "./records";
import { groupOf, type SiteRow } from "./siteGroups";
import type { Timeline } from "./timeline";

export interface SiteTable {
  groups: SiteGroup[];
  countries: Country[];
  /** The user's own plan, if the table has one. */
  given?: Mix;
  isDecided: boolean;
  rows: number[];
  currencies: string[];
  cautions: string[];
}

/** The serials of the years 2000 to 2099. */
const SERIALS = [36526, 73051];

type Sites = Records<typeof SITE_COLUMNS>;

/** A number of patients, or a share of them. The rounding keeps 0.07 × 100 from rounding up to 8. */
const patientsOf = (given: number, all: number, round: (count: number) => number): number =>
  given < 1 ? round(Number((given * all).toFixed(6))) : given;

/** A country's limits may stand on any of its rows, but must agree. */
function countryOf(table: Sites, name: string, rows: SiteRow[], patients: number): Country {
  const country = anyCountry(name);
  for (const [id, round] of [
    ["minPatients", Math.ceil],
    ["maxPatients", Math.floor],
  ] as const) {
    const [given, other] = new Set(rows.flatMap((row) => row[id] ?? []));
    const label = name ? `${headingOf(id)} of ${quoted(name)}` : headingOf(id);
    if (other !== undefined)
      table.fault(`${label} is both ${brief(given)} and ${brief(other)}.`, "It is the whole country's: give it once.");
    else if (given > 1 && !Number.isInteger(given))
      table.fault(`${label} is ${given}.`, "Enter a whole number, or a share such as 15%.");
    else if (given !== undefined) country[id] = patientsOf(given, patients, round);
  }
  if (country.minPatients > country.maxPatients)
    table.fault(
      `Min patients of ${quoted(name)} is ${country.minPatients}, above its Max patients of ${country.maxPatients}.`,
      "Change one.",
    );
  return country;
}

function readRow(table: Sites, row: Row, where: string): SiteRow {
  const values = table.values(row, where);
  // "100%" is all the patients, though the number 1 is one of them.
  for (const id of ["minPatients", "maxPatients"] as const)
    if (/%/.test(String(table.cell(row, id))) && (values[id] ?? 0) >= 1) values[id] = 1 - 1e-12;
  const isLeftOut = table.columns.has("maxSites") && !values.maxSites && !values.sites;
  const rate = table.cell(row, "rate");
  if (table.columns.has("rate") && !isLeftOut && (isUnset(rate) || rate === "0"))
    table.fault(`Rate ${where} is ${quoted(rate)}.`, `Enter ${SITE_TRAITS.rate.kind.wanted}.`);
  for (const id of ["rate", "delay"] as const)
    if (Number.isInteger(values[id]) && Number(values[id]) >= SERIALS[0] && Number(values[id]) < SERIALS[1])
      table.fault(
        `${headingOf(id)} ${where} is ${values[id]}, which is a date. Excel turns a range such as 1-2 into one.`,
        "Enter one number.",
      );
  return values;
}

/** A blank among figures is more often forgotten than meant. */
function blanksIn(table: Sites): string[] {
  const rows = table.rows.filter(
    (row) =>
      !table.columns.has("maxSites") || !isUnset(table.cell(row, "maxSites")) || !isUnset(table.cell(row, "sites")),
  );
  return (["siteCost", "patientCost", "delay", "start"] as const).flatMap((id) => {
    const blank = rows.filter((row) => table.cell(row, id) === "").map(({ number }) => number);
    const isOdd = blank.length < (id === "start" ? rows.length / 4 : rows.length);
    return blank.length > 0 && isOdd
      ? [
          `${headingOf(id)} is blank in row ${some(blank)} of sites, and counts as ${id === "start" ? "the start date" : "0"}.`,
        ]
      : [];
  });
}

function cautionsOn(table: Sites, options: Options): string[] {
  const unused = idsOf(SITE_TRAITS).filter(
    (id) => id !== "delayDistribution" && table.columns.has(id) && options.cell(id) !== undefined,
  );
  const { unread, cautions } = table.remarks;
  return [
    ...(unread.length > 0 ? [`Columns of sites not read: ${unread.map(quoted).join(", ")}.`] : []),
    ...cautions,
    ...blanksIn(table),
    ...(table.rows.some((row) => table.cell(row, "maxPatients") === 1)
      ? ["A Max patients of 1 is one patient, not 100%. Leave it blank for no limit."]
      : []),
    ...(table.columns.has("cv") && table.rows.some((row) => table.cell(row, "cv") === "")
      ? ["Where CV is blank, every site recruits at exactly its row's rate."]
      : []),
    ...unused.map((id) => `The setting "${labelOf(id)}" is not used, since sites has that column.`),
    ...(table.columns.has("cv") || options.cell("cv") !== undefined
      ? []
      : ["With no CV, every site recruits at exactly its row's rate."]),
  ];
}

/** The table of sites: a row for each group of like sites, or for each named site. */
export function readSiteTable(raw: unknown, options: Options, timeline: Timeline, patients: number): SiteTable {
  const table = new Records("sites", raw, SITE_COLUMNS, options.cell("rate") === undefined ? ["rate"] : [], {
    rows: LIMITS.siteRows,
  });
  const listed = table.rows;
  if (listed.length === 0) throw invalid("sites has headings but no rows.", "Add a row for each country or site.");
  timeline.dates.learnFrom(
    "Start",
    listed.map((row) => table.cell(row, "start")),
  );

  const wheres = listed.map(({ number }) => `in row ${number} of sites`);
  const rows = listed.map((row, i) => readRow(table, row, wheres[i]));
  // A country that stands once over its named sites, as a merged cell does, is theirs too.
  const stated = rows.flatMap(({ country }) => (country ? countryKey(country) : []));
  if (rows[0].country && new Set(stated).size === stated.length)
    rows.forEach((row, i) => row.site && (row.country ??= rows[i - 1].country));
  const keys = rows.map(({ country = "" }) => countryKey(country));
  const places = [...new Set(keys)];
  if (places.length > LIMITS.countries)
    throw invalid(`sites has ${places.length} countries, and the limit is ${LIMITS.countries}.`, "Merge some.");
  if (places.length > 1 && places.includes(""))
    table.fault(`Country is blank ${wheres[keys.indexOf("")]}.`, "Enter it on every row.");
  const countries = places.map((key) => {
    const own = rows.filter((_, i) => keys[i] === key);
    return countryOf(table, own[0].country ?? "", own, patients);
  });

  const areSingle = !table.columns.has("maxSites") && rows.every(({ site, sites = 0 }) => !site || sites <= 1);
  const seen = new Set<string>();
  const groups = rows.map((row, i) => {
    const key = `${keys[i]}/${nameKey(row.site ?? "")}`;
    if (row.site && seen.has(key))
      table.fault(`The site ${quoted(row.site)} comes again ${wheres[i]}.`, "Keep one row, or rename one.");
    seen.add(key);
    const start = table.attempt(() => timeline.startOf(row.start ?? 0, `Start ${wheres[i]}`)) ?? 0;
    const group = table.attempt(() =>
      groupOf(row.site && areSingle ? { ...row, maxSites: 1 } : row, options, wheres[i]),
    );
    return { ...(group as SiteGroup), start, country: places.indexOf(keys[i]) };
  });
  table.requireSound();

  const areNamed = areSingle && rows.every(({ site }) => site);
  const given = table.columns.has("sites")
    ? rows.map(({ sites = 0 }) => sites)
    : areNamed
      ? rows.map(() => 1)
      : undefined;
  return {
    groups,
    countries,
    given,
    isDecided: table.columns.has("sites"),
    rows: listed.map(({ number }) => number),
    currencies: table.currencies(),
    cautions: cautionsOn(table, options),
  };
}

export const placeOfCountry = (countries: Country[], name: string): number =>
  countries.findIndex((country) => countryKey(country.name) === countryKey(name));

/** The place of a country that another table names. */
export function countryNamed(name: string | undefined, countries: Country[], where: string): number | undefined {
  if (name === undefined) return undefined;
  const place = placeOfCountry(countries, name);
  if (place >= 0 || /^(all( countries)?|global|everywhere)$/i.test(name)) return place >= 0 ? place : undefined;
  throw invalid(`Country ${where} is ${quoted(name)}, which has no row in sites.`, "Spell it as there, or clear it.");
}
