import { call } from "../support/builtFunctions.mjs";
import { randomSource } from "../support/simulator.mjs";
import { cellsOf, COSTS } from "../support/studies.mjs";

const { uniform } = randomSource(1);
const between = (low, high) => low + (high - low) * uniform();
const countryOf = (c) => String.fromCharCode(65 + c);
const SETTINGS = {
  ...{ "rate uncertainty": 0.35, cv: 0.8, "delay cv": 0.5, "never open": 0.1, "screen failure": 0.3 },
  ...{ "follow up": 12, dropout: 0.15, inflation: 0.03, "value of a month": 5e5 },
};

const namedSites = (more) => ({
  settings: { ...SETTINGS, patients: 1400, ...more },
  sites: Array.from({ length: 300 }, (_, i) => ({
    ...{ Site: `Site ${i + 1}`, Country: countryOf(i % 20), Rate: between(0.1, 1.2) },
    ...{ Start: i % 5, Delay: between(2, 8), "Site cost": between(2e4, 6e4) },
  })),
  costs: COSTS,
});

/** The sites grow with the patients, so that the study lasts as long. */
const countries = (scale, more) => ({
  settings: { ...SETTINGS, patients: 1400 * scale, ...more },
  sites: Array.from({ length: 20 }, (_, c) => ({
    ...{ Country: countryOf(c), Sites: 10 * scale, Rate: between(0.35, 0.9) },
    ...{ Start: c % 5, Delay: 3 + (c % 4) },
  })),
  costs: COSTS,
});

const [job, cap, scale] = process.argv.slice(2);
const more = { "site cap": Number(cap) };
const [id, study] =
  job === "named" ? ["STUDY_OPTIMUM", () => namedSites(more)] : ["STUDY_REPORT", () => countries(Number(scale), more)];

globalThis.gc();
const idle = process.memoryUsage().rss;
// A report is timed once warm. Each run has new rates, so none is answered from memory.
if (job !== "named") await call(id, ...cellsOf(study()));
const start = performance.now();
await call(id, ...cellsOf(study()));
console.log(JSON.stringify({ ms: performance.now() - start, bytes: process.resourceUsage().maxRSS * 1024 - idle }));
