// docs/inputs.md, from the catalog of inputs.
import {
  CALENDAR_COLUMNS,
  COST_COLUMNS,
  COUNTRY_COLUMNS,
  COUNTRY_OPTIONS,
  DECISION,
  OPTIONS,
  PACE,
  READING,
  SETTINGS,
  SITE_COLUMNS,
  SITE_TRAITS,
  TIMETABLE,
} from "../../src/input/catalog";
import { headingOf, isQuantity, labelOf } from "../../src/input/declaration";
import { LIMITS } from "../../src/model/limits";
import { cellText, page, table } from "./markdown.mjs";

const KINDS = { date: "A date", start: "A date, or months", text: "Text" };
const code = (text) => `\`${text}\``;

/** A bound from here up only keeps the arithmetic finite. */
const AS_GOOD_AS_NONE = 1e9;

function amount(value, { unit }) {
  const number = (x) => x.toLocaleString("en-US", { maximumFractionDigits: 6 });
  return unit === "%" ? `${number(100 * value)}%` : number(value);
}

function allowed(kind) {
  if (typeof kind === "string") return KINDS[kind];
  if (!isQuantity(kind)) return kind.map(code).join(", ");
  const { least, most, whole, unit } = kind;
  const range =
    most < AS_GOOD_AS_NONE
      ? `${amount(least, kind)} to ${amount(most, kind)}`
      : least > 0
        ? "Above 0"
        : `${amount(least, kind)} or more`;
  return range + (whole ? ", whole" : unit === "months" || unit === "money" ? ` (${unit})` : "");
}

const fallbackOf = ({ kind, fallback }) =>
  fallback === undefined ? "" : isQuantity(kind) ? amount(fallback, kind) : code(fallback);

const takers = (id) => (id in OPTIONS ? "All" : id in COUNTRY_OPTIONS ? "Study, countries" : "Study");

function settings(catalog) {
  return table([
    ["Label", "Values", "Default", "Accepted by", "Meaning"],
    ...Object.entries(catalog).map(([id, input]) => [
      code(labelOf(id)),
      allowed(input.kind),
      fallbackOf(input),
      takers(id),
      input.help,
    ]),
  ]);
}

/** A site's traits are described once, as settings. */
function columns(catalog) {
  const entries = Object.entries(catalog);
  const isTrait = ([id, input]) => SITE_TRAITS[id] === input;
  const traits = entries.filter(isTrait).map(([id]) => code(headingOf(id)));
  return [
    table([
      ["Heading", "Values", "Meaning"],
      ...entries
        .filter((entry) => !isTrait(entry))
        .map(([id, { kind, help }]) => [code(headingOf(id)), allowed(kind), help]),
    ]),
    ...(traits.length > 0 ? [`It also takes these [site traits](#site-traits): ${traits.join(", ")}.`] : []),
  ];
}

const SECTIONS = [
  ["Timetable and money", TIMETABLE, "A study needs `patients` and `start date`, or what stands in their place."],
  [
    "Pace",
    PACE,
    "[A study in formulas](study.md#how-sure-is-the-rate) says how to choose the first two. `give up after` is 240 in a study;\nfor the other functions see [Options](arguments.md#options).",
  ],
  [
    "Site traits",
    SITE_TRAITS,
    "Each is a column of `sites`, and a setting that stands in where that column is missing. It does not fill a blank cell of a\ncolumn that is there, except for `delay distribution`. A trait that is not set is 0, or no cap; `rate` is needed.",
  ],
  ["Decision", DECISION, "`late penalty` and `confidence` need a deadline."],
  [
    "Dates and logs",
    { asOf: SETTINGS.asOf, ...READING },
    "These say how cells are read. The functions for [logs](logs.md) take the as-of date as an argument.",
  ],
];

export function inputReference() {
  const listed = SECTIONS.flatMap(([, catalog]) => Object.keys(catalog));
  const missing = Object.keys(SETTINGS).filter((id) => !listed.includes(id));
  if (missing.length > 0) throw new Error(`No section of docs/inputs.md has ${missing.join(", ")}.`);
  return page([
    "# Inputs",
    "Every setting, option and column. `npm run docs:text` generates this page from `src/input/catalog.ts`.",
    'Labels and headings ignore case, spaces and underscores, and common variants of a heading are understood. A blank or 0\nmeans "not set". A share may be written as 0.15 or 15%. In [the library](library.md), a label is in camel case.',
    "## Settings and options",
    "These go in a two-column range of labels and values: `settings` for the [study functions](study.md), and `options` for\n[the others](arguments.md#options). `Accepted by` says which functions allow the label there; the rest refuse it. A function\nignores an accepted label that it has no use for.",
    ...SECTIONS.flatMap(([title, catalog, remark]) => [`### ${title}`, remark, settings(catalog)]),
    "## Columns of sites",
    `Up to ${cellText(LIMITS.siteRows)} rows, in up to ${LIMITS.countries} countries.`,
    ...columns(SITE_COLUMNS),
    "## Columns of costs",
    `Up to ${LIMITS.costLines} rows. \`Item\`, \`Per\` and \`Price\` are needed.`,
    ...columns(COST_COLUMNS),
    "## Columns of calendar",
    `Up to ${LIMITS.calendarRows} rows. \`From\`, \`To\` and \`Pace\` are needed. Here a \`Pace\` of 0 counts, and a blank one is refused.`,
    ...columns(CALENDAR_COLUMNS),
    "## Columns of countries",
    "The table of the [country functions](countries.md).",
    ...columns(COUNTRY_COLUMNS),
  ]);
}
