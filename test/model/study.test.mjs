import assert from "node:assert/strict";
import { FORMULAS } from "../../src/functions/formulas";
import { assertClose, cellOf, columnOf, forAll, total } from "../support/checks.mjs";
import {
  cellsOf,
  COMPLICATIONS,
  exactStudy,
  mixesUpTo,
  rangeOf,
  simulatedStudy,
  START,
  withMix,
  withRow,
  withSettings,
} from "../support/studies.mjs";

const reportOn = (study) => Object.fromEntries(FORMULAS.STUDY_REPORT(...cellsOf(study)));

function assertSameFigures(got, want, rel) {
  for (const [label, value] of Object.entries(want))
    if (typeof value === "number") assertClose(got[label], value, { rel, abs: 1e-9 }, label);
}

/** P(a Poisson count of this mean is at least `count`). */
function poissonTail(mean, count) {
  let below = 0;
  for (let j = 0, mass = Math.exp(-mean); j < count; mass *= mean / ++j) below += mass;
  return 1 - below;
}

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
const binomial = (n, p) => Array.from({ length: n + 1 }, (_, k) => choose(n, k) * p ** k * (1 - p) ** (n - k));

describe("a study", () => {
  describe("is unchanged by limits that do not bind", () => {
    /** A cap, a maximum, and holds before the start and after twenty years. */
    function withIdleLimits(study, most) {
      const start = study.settings["start date"];
      const holds = [-40, 7400].map((day) => ({ From: start + day, To: start + day + 30, Pace: 0 }));
      const limited = withRow(withRow(study, 0, { "Site cap": most }), 1, { "Max patients": most });
      return { ...limited, calendar: holds };
    }

    it("and stays exact", () =>
      forAll({ study: exactStudy }, 2, ({ study }) => {
        const limited = reportOn(withIdleLimits(study, study.settings.patients));
        assert.match(limited.Method, /^Exact/);
        assertSameFigures(limited, reportOn(study), 1e-9);
      }));

    it("and meets the same luck where it is simulated", () =>
      forAll({ given: exactStudy }, 2, ({ given }) => {
        // With 30 sites at home, neither one site nor the other country comes near to all the patients.
        const study = withRow(COMPLICATIONS["a ramp-up"](given), 0, { Sites: 30, Start: 0, Delay: 1 });
        const plain = reportOn(study);
        assertSameFigures(reportOn(withIdleLimits(study, study.settings.patients - 1)), plain, 1e-9);
        const binding = withIdleLimits(study, Math.ceil(study.settings.patients / 25));
        assert.ok(reportOn(binding)["Expected time"] > 1.1 * plain["Expected time"]);
      }));
  });

  for (const [engine, study] of Object.entries({ exact: exactStudy, simulated: simulatedStudy })) {
    it(`has wider ranges of time and cost with more uncertainty: ${engine}`, () =>
      forAll({ study }, 2, ({ study }) => {
        const reports = [0, 0.35, 0.6].map((level) => reportOn(withSettings(study, { "rate uncertainty": level })));
        reports.slice(1).forEach((wide, i) => {
          const narrow = reports[i];
          assert.ok(wide["P10 time"] < narrow["P10 time"] && wide["P90 time"] > narrow["P90 time"]);
          assert.ok(wide["P90 cost"] - wide["P50 cost"] > narrow["P90 cost"] - narrow["P50 cost"]);
        });
      }));

    it(`is unchanged when a row is split in two: ${engine}`, () =>
      forAll({ study }, 2, ({ study }) => {
        const [first, ...rest] = study.sites;
        const sites = [{ ...first, Sites: 2 }, { ...first, Sites: first.Sites - 2 }, ...rest];
        assertSameFigures(reportOn({ ...study, sites }), reportOn(study), 1e-6);
      }));
  }

  for (const [name, complicate] of Object.entries(COMPLICATIONS)) {
    it(`with ${name} ends a little sooner when one rate is 1% higher`, () =>
      forAll({ given: exactStudy }, 1, ({ given }) => {
        const study = complicate(given);
        const [before, after] = [study, withRow(study, 0, { Rate: 1.01 * study.sites[0].Rate })].map(reportOn);
        assert.doesNotMatch(before.Method, /^Exact/);
        for (const label of ["Expected time", "P50 time", "P80 time", "Expected cost"])
          assert.ok(after[label] < before[label] && after[label] > 0.98 * before[label], `${label}: ${after[label]}`);
        assert.ok(after["On-time probability"] >= before["On-time probability"]);
      }));
  }
});

describe("a study that may never fill", () => {
  const study = (settings, Rate) => ({ settings, sites: [{ Sites: 8, Rate, CV: 0, Delay: 2, "Never open": 0.3 }] });
  const opened = binomial(8, 0.7);

  it("gives the binomial mixture of Poisson tails when it is given up", () => {
    const report = reportOn(study({ patients: 30, "give up after": 12 }, 0.5));
    const want = total(opened.map((p, sites) => p * poissonTail(sites * 0.5 * 10, 30)));
    assertClose(report["Probability of filling"], want, { abs: 1e-5 });
    assert.equal(report["P90 time"], 12);
    assert.ok(report.Note.includes(`within 12 months is ${Math.floor(1000 * want) / 10}%`), report.Note);
  });

  it("under a cap, gives the chance that enough sites open", () => {
    const report = reportOn(study({ patients: 60, "site cap": 10 }, 2));
    assertClose(report["Probability of filling"], total(opened.slice(6)), { abs: 0.015 });
    assert.equal(report["P80 time"], 240);
  });
});

describe("limits that conflict", () => {
  const study = (a, b) => ({
    settings: { patients: 100 },
    sites: [a, b].map((limits, c) => ({ Country: "AB"[c], Sites: 5, "Max sites": 5, Rate: 1, ...limits })),
  });
  for (const [message, a, b] of [
    [/Min patients add up to 110.*100 patients/, { "Min patients": 60 }, { "Min patients": 0.5 }],
    [/Max patients.*only 90 of the 100/, { "Max patients": 40 }, { "Max patients": 0.5 }],
    [/site cap.*only 75 of the 100/, { "Site cap": 7 }, { "Site cap": 8 }],
    [/Max patients and site cap.*only 80 of the 100/, { "Max patients": 40 }, { "Site cap": 8 }],
    [/Min patients of "B" is 30.*Site cap.*only 20/, {}, { "Min patients": 30, "Site cap": 4 }],
    [/Min patients of "B" is 30.*no sites/, {}, { "Min patients": 30, Sites: 0, "Max sites": 0 }],
    [/Min patients of "A" is 50.*Max patients of 40/, { "Min patients": 50, "Max patients": 40 }, {}],
  ]) {
    for (const id of ["STUDY_REPORT", "STUDY_OPTIMUM"])
      it(`${id} refuses with ${message}`, () =>
        assert.throws(() => FORMULAS[id](...cellsOf(study(a, b))), { kind: "invalid", message }));
  }
});

describe("a deadline that no plan meets", () => {
  const sites = [
    { Country: "A", Rate: 1, CV: 0, Delay: 2, "Site cost": 3e4, "Max sites": 4 },
    { Country: "B", Rate: 0.5, CV: 0, Delay: 4, "Site cost": 2e4, "Max sites": 6 },
  ];
  const terms = { deadline: 10, confidence: 0.9, "rate factor": 0.8 };
  // With no growth of delays, every site helps: the surest plan has them all.
  const best = poissonTail(0.8 * (4 * 1 * 8 + 6 * 0.5 * 6), 40);
  const shown = `${Math.floor(1000 * best) / 10}%`;

  it("gives the surest plan, and says what it achieves", () => {
    const cells = cellsOf({ settings: { patients: 40, ...terms, "country mix": "best" }, sites });
    const [optimum, report] = [FORMULAS.STUDY_OPTIMUM(...cells), FORMULAS.STUDY_REPORT(...cells)];
    assert.deepEqual(columnOf(optimum, "Sites"), [4, 6, 10]);
    assertClose(cellOf(report, "On-time probability"), best, { abs: 1e-5 });
    for (const note of [cellOf(optimum, "Total", "Note"), cellOf(report, "Note")])
      assert.match(note, new RegExp(`No mix.*90% confidence.*${shown}`));
  });

  it("buys no sites that add next to nothing to its chance", () => {
    const idle = { Country: "C", Rate: 0.001, CV: 0, Delay: 4, "Site cost": 2e4, "Max sites": 20 };
    const cells = cellsOf({ settings: { patients: 40, ...terms }, sites: [...sites, idle] });
    assert.deepEqual(columnOf(FORMULAS.STUDY_OPTIMUM(...cells), "Sites"), [4, 6, 0, 10]);
  });

  it("is refused by OPTIMAL_COUNTRY_MIX, with the same figure", () =>
    assert.throws(() => FORMULAS.OPTIMAL_COUNTRY_MIX(40, rangeOf(sites), 1e5, Object.entries(terms)), {
      kind: "unanswerable",
      message: new RegExp(`${shown}, with 10 sites`),
    }));
});

describe("a small search equals an exhaustive one", () => {
  const doubts = { "rate uncertainty": 0.35, "never open": 0.1 };
  const cheapest = (choices, costOf) => {
    const costs = choices.map(costOf);
    return choices[costs.indexOf(Math.min(...costs))];
  };

  it("for one group with an uncertain rate", () =>
    forAll({ study: exactStudy }, 1, ({ study: { settings, sites } }) => {
      const [{ Rate, CV, Delay }] = sites;
      const options = Object.entries({ ...doubts, "min sites": 5, "max sites": 45 });
      const rest = [Rate, CV, 6e4, 1e5, Delay, sites[0]["Delay CV"], 0.05, options];
      const counts = Array.from({ length: 41 }, (_, i) => i + 5);
      const want = cheapest(counts, (count) => FORMULAS.EXPECTED_COST(settings.patients, count, ...rest));
      assert.equal(FORMULAS.OPTIMAL_SITES(settings.patients, ...rest), want);
    }));

  it("for countries with an uncertain rate", () =>
    forAll({ study: exactStudy }, 1, ({ study }) => {
      const sites = study.sites.slice(0, 2).map(({ Country, Rate, CV, Delay }, c) => {
        const prices = { "Site cost": 9e4 * Rate + 1e4 * c, "Patient cost": 4000 + 2000 * c };
        return { Country, Rate, CV, Delay, "Delay growth": 0.3, ...prices, "Max sites": 8 };
      });
      const args = (rows) => [60, rangeOf(rows), 1e5, Object.entries(doubts)];
      const costOf = (mix) => cellOf(FORMULAS.COUNTRY_PLAN(...args(withMix({ sites }, mix).sites)), "Total", "Cost");
      const found = columnOf(FORMULAS.OPTIMAL_COUNTRY_MIX(...args(sites)), "Sites").slice(0, 2);
      assert.deepEqual(found, cheapest(mixesUpTo([8, 8]).slice(1), costOf));
    }));

  it("for named sites with a cap, on the whole cost", () => {
    const study = {
      settings: { patients: 30, cv: 0.4, "site cap": 20, "value of a month": 2e4 },
      sites: [
        { Site: "Quick", Rate: 2, Delay: 2, "Site cost": 9e4 },
        { Site: "Late", Rate: 2, Delay: 9, "Site cost": 6e4 },
        { Site: "Cheap", Rate: 0.8, Delay: 3, "Site cost": 2e4 },
        { Site: "Dear", Rate: 1, Delay: 3, "Site cost": 3e5 },
      ],
      costs: [{ Item: "Team", Per: "month", Price: 2e4 }],
    };
    const mixes = mixesUpTo([1, 1, 1, 1]).filter((mix) => total(mix) >= 2);
    const want = cheapest(mixes, (mix) => reportOn(withMix(study, mix))["Decision cost"]);
    const optimum = FORMULAS.STUDY_OPTIMUM(...cellsOf(study));
    assert.deepEqual(columnOf(optimum, "Sites"), [...want, total(want)]);
    want.forEach((taken, i) => assert.match(columnOf(optimum, "Note")[i], taken ? /^Chosen/ : /^Reserve \d/));
  });
});

describe("the first events of a study", () => {
  // Ten equal sites open on day 70, and the wait for a patient is then exponential with a mean of a tenth of a month.
  const study = { settings: { patients: 50, cv: 0 }, sites: [{ Sites: 10, Rate: 1, Delay: 70.5 / 30.4375 }] };
  const daysOf = (given, name) =>
    FORMULAS.WORKINGS("milestones", 7, 5, ...cellsOf(given))
      .find(([label]) => label === name)
      .slice(1)
      .map((day) => day - START);

  it("have no range where sites open on a fixed day", () => {
    for (const given of [study, withSettings(study, { "site cap": 6 })])
      assert.deepEqual(daysOf(given, "First site"), [70, 70, 70, 70]);
  });

  it("have the quantiles of the closed form", () =>
    assert.deepEqual(
      daysOf(study, "First patient").slice(1),
      [0.1, 0.8, 0.9].map((p) => Math.floor(70.5 - 3.04375 * Math.log(1 - p))),
    ));
});
