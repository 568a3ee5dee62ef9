import assert from "node:assert/strict";
import { FORMULAS } from "../../src/functions/formulas";
import { serialOf } from "../reference/study.mjs";
import { assertClose } from "../support/checks.mjs";
import { cellsOf, withSettings } from "../support/studies.mjs";

const STUDY = {
  settings: {
    ...{ patients: 450, cv: 0.8, "rate uncertainty": 0.35, delay: 3, "delay growth": 0.04 },
    "country mix": "best",
  },
  sites: [{ Rate: 0.35 }],
  costs: [
    { Item: "Site", Per: "site started", Price: 35000 },
    { Item: "Patient", Per: "patient", Price: 18000 },
    { Item: "Team", Per: "month", Price: 150000, To: "last patient" },
  ],
};

const reportOn = (study) => Object.fromEntries(FORMULAS.STUDY_REPORT(...cellsOf(study)));

describe("a search in which stalling is cheapest", () => {
  const dear = { ...STUDY, costs: STUDY.costs.with(1, { Item: "Patient", Per: "patient", Price: 1e6 }) };
  const givenUpAfter = (months) => reportOn(withSettings(dear, { "give up after": months }));

  for (const months of [60, 239, 240, 600]) {
    it(`recommends a plan that fills when it is given up after ${months} months`, () => {
      assert.ok(givenUpAfter(months)["Probability of filling"] >= 0.99);
    });
  }

  it("says so, and adds no sites, when the end comes too early for any plan", () => {
    const report = givenUpAfter(2);
    assert.equal(report.Sites, 1);
    assert.match(report.Note, /chance of enrolling every patient within 2 months is under 0.1%/);
  });
});

describe("a search from the date of the first site", () => {
  const day = serialOf(2028, 3, 1);
  const anchored = withSettings(STUDY, { "start date": "", "first site date": day });

  for (const months of [14, 17, 20, 40]) {
    it(`opens it on that day and only just meets a deadline ${months} months later`, () => {
      const deadline = { "deadline date": serialOf(2028, 3 + months, 1) - 1, confidence: 0.8 };
      const report = reportOn(withSettings(anchored, deadline));
      assertClose(report["First site date"], day, { abs: 1 });
      assert.ok(report["On-time probability"] >= 0.8);
      if (months < 40) assert.ok(report["On-time probability"] < 0.82);
    });
  }

  it("keeps the day under a late penalty", () => {
    const report = reportOn(withSettings(anchored, { "deadline date": serialOf(2029, 6, 30), "late penalty": 1e6 }));
    assertClose(report["First site date"], day, { abs: 1 });
  });

  it("keeps the day, and says so, when the deadline is out of reach", () => {
    const hopeless = { "deadline date": serialOf(2028, 12, 31), confidence: 0.8, "max sites": 60 };
    const report = reportOn(withSettings(anchored, hopeless));
    assertClose(report["First site date"], day, { abs: 1 });
    assert.match(report.Note, /No mix found meets the deadline/);
  });
});
