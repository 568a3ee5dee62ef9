// What release 5dbf893 made of a stored plan, written out from its own mapping and asked of the released functions.
import assert from "node:assert/strict";
import fc from "fast-check";
import { readStored } from "../../src/planner/stored";
import { settled, tablesOf } from "../../src/planner/tables";
import { frozen } from "../contract/frozen.mjs";
import { call, declared } from "../support/builtFunctions.mjs";
import { between, columnOf, wholeBetween } from "../support/checks.mjs";

const DRAFT = frozen("stored.json")["TrialSitePlanner.draft"].inputs;
const INEQUALITY = { equal: 0, even: 0.4, typical: 0.8, unequal: 1.2 };
const SPREAD = { together: 0, narrow: 0.25, wide: 0.5, veryWide: 1 };

const patientsOf = (old) => Math.ceil(old.patients / (1 - old.dropout) - 1e-6);

function deadlineOptions(old) {
  if (old.deadline === "") return [];
  return [
    ["deadline", ((Date.parse(old.deadline) - Date.parse(old.start)) / 864e5 + 1) / 30.4375],
    ["confidence", old.mustMeet === "yes" ? old.confidence : 0],
    ["late penalty", old.latePenalty],
  ];
}

function releasedSites(old) {
  const isGamma = old.inequality === "gamma";
  const rate =
    (isGamma ? old.alpha / old.beta : old.rate) * (old.rateCounts === "screened" ? 1 - old.screenFailure : 1);
  const given = {
    patients: patientsOf(old),
    rate,
    cv: isGamma ? old.alpha ** -0.5 : (INEQUALITY[old.inequality] ?? old.cv),
    site_cost: old.siteCost,
    time_cost: old.timeCost,
    delay: old.delay,
    delay_growth: old.growth,
    delay_cv: SPREAD[old.spread] ?? old.delayCv,
    options: [
      ["delay distribution", old.distribution],
      ["growth power", old.power],
      ["site upkeep", old.upkeep],
      ["patient cost", old.patientCost + old.screeningCost / (1 - old.screenFailure)],
      ["min sites", old.minSites || 0],
      ["max sites", old.maxSites || 0],
      ...deadlineOptions(old),
    ],
  };
  const { parameters } = declared.find(({ id }) => id === "OPTIMAL_SITES");
  assert.deepEqual(parameters.map(({ name }) => name).sort(), Object.keys(given).sort());
  return call("OPTIMAL_SITES", ...parameters.map(({ name }) => given[name]));
}

/** The sites of each row. */
export async function releasedMix(old) {
  if (old.countries.length === 0) return [await releasedSites(old)];
  const stopAt = old.deadline !== "" && old.mustMeet === "yes" ? old.stopAt : "target";
  const options = [...deadlineOptions(old), ["stop at", stopAt]];
  const table = await call("OPTIMAL_COUNTRY_MIX", patientsOf(old), old.countries, old.timeCost, options);
  return columnOf(table, "Sites").slice(0, old.countries.length - 1);
}

/** The arguments of the STUDY_ functions for a migrated plan. */
export function migrated(old) {
  const { inputs } = readStored(JSON.stringify({ version: 1, name: "", inputs: old }));
  const read = settled(inputs.byCountry ?? inputs, ".");
  assert.deepEqual(read.problems, {});
  const { settings, sites, costs, calendar } = tablesOf(read.inputs);
  return [settings, sites, costs, calendar];
}

export const migratedMix = async (old) => columnOf(await call("STUDY_OPTIMUM", ...migrated(old)), "Sites").slice(0, -1);

const or = (none, arbitrary) => fc.oneof(fc.constant(none), arbitrary);
const dayOf = (days) => new Date(Date.parse(DRAFT.start) + days * 864e5).toISOString().slice(0, 10);

const plan = {
  patients: wholeBetween(30, 1500),
  dropout: or(0, between(0.05, 0.3)),
  screenFailure: or(0, between(0.1, 0.5)),
  screeningCost: or(0, wholeBetween(200, 3000)),
  rate: between(0.1, 2),
  rateCounts: fc.constantFrom("enrolled", "screened"),
  inequality: fc.constantFrom(...Object.keys(INEQUALITY), "cv", "gamma"),
  cv: between(0.2, 1.5),
  alpha: between(0.7, 6),
  beta: between(1, 8),
  minSites: or("", wholeBetween(2, 25)),
  maxSites: or("", wholeBetween(25, 200)),
  delay: between(1, 8),
  spread: fc.constantFrom(...Object.keys(SPREAD), "cv"),
  delayCv: between(0.1, 0.55),
  distribution: fc.constantFrom("gamma", "lognormal", "weibull", "uniform"),
  growth: or(0, between(0.005, 0.08)),
  power: or(1, between(0.7, 1.3)),
  siteCost: wholeBetween(5e3, 8e4),
  timeCost: wholeBetween(2e4, 1e6),
  upkeep: or(0, wholeBetween(300, 4000)),
  patientCost: or(0, wholeBetween(1e3, 4e4)),
  deadline: or("", wholeBetween(450, 1500).map(dayOf)),
  confidence: fc.constantFrom(0.5, 0.8, 0.9),
  mustMeet: fc.constantFrom("yes", "no"),
  latePenalty: or(0, wholeBetween(1e4, 1e6)),
};

const HEADINGS = "Country,Rate,CV,Delay,Delay CV,Site cost,Site upkeep,Patient cost,Min sites,Max sites".split(",");
const country = fc.tuple(
  ...[between(0.4, 1.5), between(0.3, 1), between(1, 6), or(0, between(0.2, 0.5)), wholeBetween(1e4, 5e4)],
  ...[or(0, wholeBetween(500, 4000)), wholeBetween(500, 5000), or(0, wholeBetween(1, 3)), wholeBetween(6, 15)],
);
const byCountry = {
  ...plan,
  patients: wholeBetween(60, 300),
  stopAt: fc.constantFrom("target", "deadline"),
  countries: fc
    .array(country, { minLength: 1, maxLength: 4 })
    .map((rows) => [HEADINGS, ...rows.map((row, c) => ["ABCD"[c], ...row])]),
};

/** A few slow sites, which may need decades. The release never gave up. */
const SLOW = {
  ...plan,
  patients: wholeBetween(20, 200),
  rate: between(0.02, 0.3),
  minSites: fc.constant(""),
  maxSites: or("", wholeBetween(4, 40)),
  timeCost: wholeBetween(1e3, 1e5),
  deadline: fc.constant(""),
};

/** Seeded plans that the release's pane accepted, every third with countries. */
export function randomPlans(count, seed, areSlow = false) {
  const sample = (shape) =>
    fc
      .sample(fc.record(shape), { seed, numRuns: 2 * count, unbiased: true })
      .filter(({ spread, distribution }) => spread !== "veryWide" || distribution !== "uniform");
  const [plain, countries] = [
    sample(areSlow ? SLOW : plan),
    sample(areSlow ? { ...byCountry, ...SLOW, patients: wholeBetween(100, 900) } : byCountry),
  ];
  return Array.from({ length: count }, (_, i) => ({ ...DRAFT, links: {}, ...(i % 3 === 2 ? countries : plain)[i] }));
}

export async function assertSameAdvice(plans) {
  const [changed, refused] = [[], []];
  for (const old of plans) {
    // Where the release had no plan there is none to keep.
    const want = await releasedMix(old).catch((error) => (error.code === "#N/A" ? undefined : Promise.reject(error)));
    const got = want && (await migratedMix(old).catch(String));
    if (!want) refused.push(old);
    else if (String(got) !== String(want)) changed.push(`${got} for ${want}: ${JSON.stringify(old)}`);
  }
  assert.equal(changed.length, 0, changed.join("\n"));
  assert.ok(refused.length < plans.length / 3);
}
