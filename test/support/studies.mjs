// Studies written as `{ settings, sites, costs, calendar }`, with an object for each row.
import fc from "fast-check";
import { serialOf } from "../reference/study.mjs";
import { between, wholeBetween } from "./checks.mjs";

export const START = serialOf(2027, 1, 1);

export function rangeOf(rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ""))];
}

/** The arguments of a STUDY_ function. */
export const cellsOf = ({ settings, sites, costs, calendar }) => [
  Object.entries({ "start date": START, ...settings }),
  ...[sites, costs, calendar].map((rows) => (rows ? rangeOf(rows) : null)),
];

export const withSettings = (study, more) => ({ ...study, settings: { ...study.settings, ...more } });

export const withRow = (study, i, more) => ({ ...study, sites: study.sites.with(i, { ...study.sites[i], ...more }) });

/** A line for every driver, and every optional column in use. */
export const COSTS = [
  { Item: "Protocol", Category: "Fees", Per: "study", Price: 150000 },
  { Item: "Report", Category: "Fees", Per: "study", Price: 90000, From: "end", "Paid after": 2 },
  { Item: "Team", Category: "Fees", Per: "month", Price: 50000 },
  { Item: "Adverts", Category: "Other", Per: "month", Price: 15000, From: "first site", To: "last patient" },
  { Item: "Approval", Category: "Other", Per: "country", Price: 25000 },
  { Item: "Contract", Category: "Fees", Per: "site started", Price: 9000 },
  { Item: "Initiation", Category: "Grants", Per: "site opened", Price: 14000, "Paid after": 1.5 },
  { Item: "Monitoring", Category: "Fees", Per: "site month", Price: 2400, Every: 2 },
  { Item: "Close-out", Category: "Grants", Per: "site closed", Price: 3500, After: 1 },
  { Item: "Screening", Category: "Grants", Per: "screened", Price: 1000 },
  { Item: "Failure fee", Category: "Grants", Per: "screen failure", Price: 400 },
  { Item: "Baseline", Category: "Grants", Per: "patient", Price: 4000, Overhead: 0.25, Holdback: 0.1 },
  { Item: "Baseline", Category: "Grants", Per: "patient", Price: 9000, Country: "A" },
  { Item: "Visit", Category: "Grants", Per: "patient", Price: 2000, After: 3, "Paid after": 3, Holdback: 0.1 },
  { Item: "Drug", Category: "Other", Per: "patient month", Price: 500 },
];

const orZero = (arbitrary) => fc.oneof(fc.constant(0), arbitrary, arbitrary);

const siteRow = fc.record({
  Sites: wholeBetween(6, 14),
  Rate: between(0.4, 1.5),
  CV: between(0.3, 0.9),
  Start: orZero(between(0.5, 3)),
  Delay: between(1, 5),
  "Delay CV": orZero(between(0.2, 0.55)),
  "Delay distribution": fc.constantFrom("gamma", "lognormal", "uniform"),
  "Never open": orZero(between(0.03, 0.2)),
  "Screen failure": orZero(between(0.1, 0.5)),
});

/** An ordinary small study in countries A, B and perhaps C, within reach of the exact engine. */
export const exactStudy = fc.record({
  settings: fc.record({
    patients: wholeBetween(80, 200),
    "start date": fc.integer({ min: START, max: START + 500 }),
    "rate factor": between(0.7, 1.2),
    "rate uncertainty": orZero(between(0.1, 0.5)),
    "follow up": between(4, 18),
    "close out": orZero(between(1, 6)),
    dropout: orZero(between(0.05, 0.3)),
    inflation: orZero(between(0.01, 0.1)),
    deadline: between(12, 20),
  }),
  sites: fc
    .array(siteRow, { minLength: 2, maxLength: 3 })
    .map((rows) => rows.map((row, c) => ({ Country: "ABC"[c], ...row }))),
  costs: fc.constant(COSTS),
});

/** Each of these alone takes a study beyond the exact engine. */
export const COMPLICATIONS = {
  "a ramp-up": (study) => withSettings(study, { "ramp up": 3 }),
  "a slowing pace": (study) => withSettings(study, { "pace after a year": 0.7 }),
  "a site cap": (study) => withRow(study, 1, { "Site cap": 8 }),
  "a country's maximum": (study) => withRow(study, 1, { "Max patients": 0.25 }),
  "a country's minimum": (study) => withRow(study, 0, { "Min patients": 0.4 }),
  "a hold": (study) => {
    const start = study.settings["start date"];
    return { ...study, calendar: [{ From: start + 150, To: start + 210, Pace: 0 }] };
  },
};

export const simulatedStudy = fc
  .tuple(exactStudy, fc.constantFrom(...Object.values(COMPLICATIONS)))
  .map(([study, complicate]) => complicate(study));

/** Every list of whole numbers from 0 up to these. */
export const mixesUpTo = (most) =>
  most.reduce((mixes, top) => mixes.flatMap((mix) => Array.from({ length: top + 1 }, (_, n) => [...mix, n])), [[]]);

export const withMix = (study, mix) => ({ ...study, sites: study.sites.map((row, i) => ({ ...row, Sites: mix[i] })) });
