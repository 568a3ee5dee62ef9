import assert from "node:assert/strict";
import fc from "fast-check";
import { FORMULAS } from "../../src/functions/formulas";
import { readCountryQuestion } from "../../src/input/countries/countryArguments";
import { outcomeOf } from "../../src/model/outcome";
import { recruitmentOf } from "../../src/model/recruitment";
import { candidateCosts, candidateOnTimes } from "../../src/model/search/exactMix/candidates";
import {
  assertClose,
  between,
  cellOf,
  columnOf,
  forAll,
  total,
  unlessRefused,
  wholeBetween,
} from "../support/checks.mjs";
import { HEADINGS, ordinaryCountries, withSites } from "../support/countries.mjs";
import { randomSource, simulateTrial } from "../support/simulator.mjs";

const { COUNTRY_PLAN, COUNTRY_REPORT, COUNTRY_SCHEDULE, OPTIMAL_COUNTRY_MIX } = FORMULAS;
const studyOf = (patients, countries, time_cost, options) =>
  readCountryQuestion({ patients, countries, time_cost, options }).study;
const mixOnTime = (study, mix) => recruitmentOf(study, mix).probability(study.deadline);
const mixIn = (table) => columnOf(table, "Sites").slice(0, -2);
const costIn = (table) => cellOf(table, "Total", "Cost");
const orZero = (arbitrary) => fc.oneof(fc.constant(0), arbitrary, arbitrary);

const country = fc
  .record({
    rate: between(0.1, 3),
    cv: orZero(between(0.2, 1.6)),
    delay: orZero(between(1, 9)),
    spread: orZero(between(0.1, 1.3)),
    family: fc.constantFrom("gamma", "lognormal", "weibull", "uniform"),
    growth: orZero(between(0.01, 1)),
    costs: fc.tuple(between(5e3, 1e5), orZero(between(100, 8000)), orZero(between(1e3, 2e4))),
    least: fc.constantFrom(0, 0, 1, 2),
    room: fc.integer({ min: 1, max: 4 }),
  })
  .map(({ rate, cv, delay, spread, family, growth, costs, least, room }) => [
    ...[rate, cv, delay, family === "uniform" ? spread / 2.3 : spread, family, growth],
    ...[...costs, least, least + room],
  ]);
const tableOf = (rows) => [HEADINGS, ...rows.map((cells, c) => [`C${c}`, ...cells])];

const QUESTIONS = {
  "no deadline": () => ({}),
  "a late penalty": (deadline) => ({ deadline, "late penalty": 3e5 }),
  "a confidence": (deadline) => ({ deadline, confidence: 0.8 }),
  "a stop at the deadline": (deadline) => ({ deadline, confidence: 0.8, "stop at": "deadline" }),
  "bounds on the total": () => ({ "min sites": 4, "max sites": 6 }),
};

/** The outcome of a mix, one at a time, or undefined if the question rules it out. */
function judged(plan, options, mix) {
  if (total(mix) < (options["min sites"] ?? 1) || total(mix) > (options["max sites"] ?? Infinity)) return undefined;
  if (options.confidence && mixOnTime(plan, mix) < options.confidence) return undefined;
  return unlessRefused(() => outcomeOf(plan, mix));
}

const allMixes = ({ groups }) =>
  groups.reduce(
    (mixes, { minSites, maxSites }) =>
      mixes.flatMap((mix) => Array.from({ length: maxSites - minSites + 1 }, (_, k) => [...mix, minSites + k])),
    [[]],
  );

describe("the cheapest mix of countries", () => {
  const small = {
    rows: fc.array(country, { minLength: 2, maxLength: 3 }),
    patients: wholeBetween(3, 200),
    timeCost: orZero(between(5e3, 1e6)),
    slack: between(1, 4),
  };
  for (const [name, optionsFor] of Object.entries(QUESTIONS)) {
    it(`equals an exhaustive search, with ${name}`, () =>
      forAll(small, 10, ({ rows, patients, timeCost, slack }) => {
        const options = optionsFor(6 + (slack * patients) / total(rows.map((cells) => cells[0] * cells.at(-1))));
        const args = [patients, tableOf(rows), timeCost, Object.entries({ ...options, "growth power": 1 })];
        const plan = studyOf(...args);
        const costs = allMixes(plan).map((mix) => judged(plan, options, mix)?.cost ?? Infinity);
        const best = unlessRefused(() => OPTIMAL_COUNTRY_MIX(...args));
        if (Math.min(...costs) === Infinity) return assert.equal(best, undefined);
        assertClose(judged(plan, options, mixIn(best)).cost, Math.min(...costs), { rel: 1e-8 });
        assert.match(cellOf(best, "Total", "Note"), /cheapest of all/);
      }));
  }

  for (const name of ["no deadline", "a late penalty", "a confidence", "a stop at the deadline"]) {
    it(`of a large problem gains nothing from a site added, removed or moved, with ${name}`, () => {
      const options = QUESTIONS[name](15);
      const args = [1500, ordinaryCountries(name.length, 10, 40), 6e5, Object.entries({ ...options, "min sites": 1 })];
      const [plan, best] = [studyOf(...args), OPTIMAL_COUNTRY_MIX(...args)];
      const mix = mixIn(best);
      assert.match(cellOf(best, "Total", "Note"), /added, removed or moved/);
      assertClose(judged(plan, options, mix).cost, costIn(best), { rel: 1e-12 });
      // Country 10 does not exist, so a move from or to it adds or removes a site.
      const rivals = Array.from({ length: 121 }, (_, k) =>
        mix.map((sites, c) => sites + Number(c === k % 11) - Number(c === Math.floor(k / 11))),
      ).filter((rival) => rival.every((sites) => sites >= 0 && sites <= 40));
      assert.ok(rivals.length > 20);
      for (const rival of rivals)
        assert.ok(!(judged(plan, options, rival)?.cost < costIn(best) * (1 - 1e-9)), rival.join());
    });
  }

  it("finds a saving that needs changes in several countries at once", () => {
    const args = [
      200,
      ordinaryCountries(1, 6, 8),
      0,
      Object.entries({ deadline: 18, confidence: 0.85, "stop at": "deadline" }),
    ];
    const [plan, best] = [studyOf(...args), OPTIMAL_COUNTRY_MIX(...args)];
    assert.doesNotMatch(cellOf(best, "Total", "Note"), /cheapest of all/);
    const mixes = allMixes(plan).slice(1);
    const costs = candidateCosts(plan, mixes);
    const close = mixes.filter((_, i) => costs[i] < costIn(best) * (1 - 1e-9) && costs[i] > costIn(best) * 0.9);
    assert.ok(close.length > 1000 && candidateOnTimes(plan, close).every((probability) => probability < 0.85));
  });

  it("prices many mixes at once as it does one at a time, heavy tails included", () =>
    forAll(small, 10, ({ rows, patients, timeCost }) => {
      const options = Object.entries(QUESTIONS["a late penalty"](patients / 3));
      const plan = studyOf(patients, tableOf(rows), timeCost, options);
      const mixes = allMixes(plan).filter((mix, i) => i % 3 === 0 && judged(plan, {}, mix));
      if (mixes.length === 0) return;
      const [costs, onTimes] = [candidateCosts(plan, mixes), candidateOnTimes(plan, mixes)];
      mixes.forEach((mix, i) => {
        assertClose(costs[i], outcomeOf(plan, mix).cost, { rel: 1e-7 });
        assertClose(onTimes[i], mixOnTime(plan, mix), { abs: 1e-8 });
      });
    }));

  it("gives the best probability within reach, which may need fewer than the most sites", () => {
    const table = tableOf([
      [0.5, 0.5, 2, 0.3, "gamma", 0.6, 1e4, 0, 0, 0, 20],
      [0.3, 0.5, 3, 0.3, "gamma", 0, 1e4, 0, 0, 0, 5],
    ]);
    const args = [40, table, 1e5, Object.entries({ deadline: 14, confidence: 0.99 })];
    const plan = studyOf(...args);
    const onTimes = allMixes(plan).map((mix) => (total(mix) > 0 ? mixOnTime(plan, mix) : 0));
    const surest = allMixes(plan)[onTimes.indexOf(Math.max(...onTimes))];
    assert.ok(surest[0] < 20);
    const message = new RegExp(
      `No mix.* ${Math.floor(1000 * Math.max(...onTimes)) / 10}%, with ${total(surest)} sites`,
    );
    assert.throws(() => OPTIMAL_COUNTRY_MIX(...args), { kind: "unanswerable", message });
  });

  it("opens no site that costs nothing and brings nothing", () => {
    const table = [["Country", "Rate", "CV", "Delay", "Site cost", "Max sites"], ["Now", 1, 0, 0, 1e4, 20], ["Never", 1, 0, 900, 0, 9]]; // prettier-ignore
    // 10,000·M + 10,000·100/M is least at M = 10.
    assert.deepEqual(mixIn(OPTIMAL_COUNTRY_MIX(100, table, 1e4)), [10, 0]);
  });
});

describe("a mix of countries", () => {
  const trial = { cells: country, patients: wholeBetween(20, 2000), timeCost: between(2e4, 2e6) };

  it("of one country agrees with OPTIMAL_SITES and EXPECTED_COST", () =>
    forAll({ ...trial, question: fc.constantFrom("no deadline", "a late penalty", "a confidence") }, 15, (given) => {
      const [rate, cv, delay, spread, family, growth, siteCost, upkeep, patientCost] = given.cells;
      const table = [HEADINGS.slice(0, 10), ["Only", ...given.cells.slice(0, 9)]];
      const options = Object.entries({
        ...QUESTIONS[given.question](delay + 3 * Math.sqrt((given.patients * (growth + 0.05)) / rate)),
        ...{ "site upkeep": upkeep, "patient cost": patientCost, "delay distribution": family },
      });
      const rest = [rate, cv, siteCost, given.timeCost, delay, spread, growth, options];
      const sites = unlessRefused(() => FORMULAS.OPTIMAL_SITES(given.patients, ...rest));
      const best = unlessRefused(() => OPTIMAL_COUNTRY_MIX(given.patients, table, given.timeCost, options));
      assert.equal(best && mixIn(best)[0], sites);
      if (best) assertClose(costIn(best), FORMULAS.EXPECTED_COST(given.patients, sites, ...rest), { rel: 1e-7 });
    }));

  it("keeps every total when a country is split into equal halves", () =>
    forAll(
      { ...trial, other: country, half: wholeBetween(2, 30) },
      12,
      ({ cells, other, half, patients, timeCost }) => {
        const steady = cells.with(5, 0);
        const whole = withSites(tableOf([other, steady]), [3, 2 * half]);
        const split = withSites(tableOf([other, steady, steady]), [3, half, half]);
        const options = Object.entries(QUESTIONS["a late penalty"](patients / half));
        const [a, b] = [whole, split].map((table) => COUNTRY_REPORT(patients, table, timeCost, options));
        a.forEach(([label, value], i) => assertClose(b[i][1], value, { rel: 1e-7, abs: 1e-9 }, label));
        const [one, two] = [whole, split].map((table) => COUNTRY_PLAN(patients, table, timeCost, options));
        for (const column of ["Patients", "Cost"])
          assertClose(2 * cellOf(two, "C2", column), cellOf(one, "C1", column), { rel: 1e-6, abs: 1e-7 }, column);
      },
    ));

  it("agrees with a simulation, country by country and month by month", () => {
    const table = withSites(
      tableOf([
        [0.5, 0.8, 3, 1.2, "gamma", 0.2, 3e4, 2000, 9000, 0, 9],
        [1.1, 0.4, 6, 0.5, "uniform", 0, 2e4, 500, 4000, 0, 9],
        [0.8, 0, 5, 0, "gamma", 0, 5e4, 4000, 0, 0, 9],
      ]),
      [6, 4, 2],
    );
    const options = Object.entries({ deadline: 11, "late penalty": 2e5 });
    const [plan, schedule] = [COUNTRY_PLAN(45, table, 1e5, options), COUNTRY_SCHEDULE(45, table, 1e5, 40, options)];
    const groups = table.slice(1).map(([, rate, cv, delay, spread, family, growth, ...rest]) => {
      const sites = rest.at(-1);
      return { sites, rate, cv, delay: { mean: delay + growth * sites, cv: spread, family } };
    });
    const random = randomSource(9);
    const trials = Array.from({ length: 20000 }, () => simulateTrial(random, groups, 45));
    const agrees = (exact, measure) => {
      const values = trials.map(measure);
      const mean = total(values) / values.length;
      assertClose(exact, mean, { abs: (4 * Math.sqrt(total(values.map((x) => (x - mean) ** 2)))) / values.length });
    };
    table.slice(1).forEach(([name, ...cells], c) => {
      const [site, upkeep, patient] = cells.slice(6);
      const sum = (trial, amount) => total(trial.sites.filter(({ group }) => group === c).map(amount));
      agrees(cellOf(plan, name, "Patients"), (trial) => sum(trial, ({ patients }) => patients));
      agrees(cellOf(plan, name, "Cost"), (trial) =>
        sum(trial, ({ opens, patients }) => site + upkeep * Math.max(trial.finish - opens, 0) + patient * patients),
      );
      assertClose(cellOf(schedule, 40, name), cellOf(plan, name, "Patients"), { rel: 1e-6 });
    });
    agrees(cellOf(plan, "Study time", "Cost"), ({ finish }) => 1e5 * finish + 2e5 * Math.max(finish - 11, 0));
    agrees(cellOf(schedule, 10, "Total"), ({ arrivals }) => arrivals.filter((time) => time <= 10).length);
  });
});
