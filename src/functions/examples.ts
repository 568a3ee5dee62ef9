import type { Cell } from "../input/cells";
import type { Table } from "../tables/table";
import type { FormulaId } from "./formulas";

export type Argument = Cell | Table;

const SITES = [84, 0.5, 0.8, 3, 0.5, 0.04];
const PLAN = [0.5, 0.8, 40000, 300000, 3, 0, 0.04];

/** Short enough for a formula. A real log is a range. */
const LOG = [
  ["Site", "Month", "Patients"],
  ...Object.entries({
    North: [7, 6, 8, 5],
    South: [2, 1, 0, 0],
    East: [3, 4, 2, 4],
    West: [0, 5, 4, 6],
    City: [1, 2, 1, 2],
  }).flatMap(([site, counts]) => counts.flatMap((count, i) => (count > 0 ? [[site, `2025-0${i + 1}`, count]] : []))),
];
const DEADLINE = [["deadline date", "2026-01-31"]];

const COUNTRIES = [
  ["Country", "Rate", "CV", "Delay", "Site cost", "Max sites", "Sites"],
  ["North", 0.4, 0.8, 3, 50000, 30, 20],
  ["South", 0.7, 0.8, 6, 30000, 15, 10],
  ["East", 0.3, 0.8, 8, 45000, 20, 10],
];

const STUDY = [
  [
    ["patients", 200],
    ["start date", "2027-03-01"],
    ["rate uncertainty", 0.2],
    ["cv", 0.8],
    ["follow up", 6],
  ],
  [
    ["Country", "Rate", "Delay", "Max sites", "Sites"],
    ["North", 0.4, 3, 30, 20],
    ["South", 0.7, 6, 15, 10],
  ],
  [
    ["Item", "Per", "Price"],
    ["Team", "month", 120000],
    ["Initiation", "site opened", 40000],
    ["Fee", "patient", 9000],
  ],
];

/** The arguments of one example for each function. */
export const EXAMPLES: Record<FormulaId, Argument[]> = {
  STUDY_REPORT: STUDY,
  STUDY_OPTIMUM: STUDY,
  STUDY_COST_TABLE: STUDY,
  STUDY_SCHEDULE: STUDY,
  STUDY_COUNTRIES: STUDY,
  STUDY_BUDGET: STUDY,
  STUDY_UNITS: STUDY,
  WORKINGS: ["milestones", 6, 5, ...STUDY],
  RECRUIT_PMF: [240, 12, ...SITES],
  RECRUIT_MEAN: [12, ...SITES],
  RECRUIT_VARIANCE: [12, ...SITES],
  EXPECTED_RECRUIT_TIME: [600, ...SITES],
  EXPECTED_COST: [600, 84, ...PLAN],
  OPTIMAL_SITES: [600, ...PLAN],
  COST_TABLE: [
    600,
    ...PLAN,
    [
      ["min sites", 82],
      ["max sites", 86],
    ],
  ],
  OPTIMUM_REPORT: [600, ...PLAN],
  RECRUIT_PROBABILITY: [600, 22, ...SITES],
  RECRUIT_TIME_QUANTILE: [0.8, 600, ...SITES],
  RECRUIT_COUNT_QUANTILE: [0.1, 12, ...SITES],
  SITES_FOR_DEADLINE: [600, 22, 0.8, ...SITES.slice(1)],
  IDLE_SITES: [600, ...SITES],
  BUDGET_SCHEDULE: [600, 84, ...PLAN],
  COUNTRY_PLAN: [200, COUNTRIES, 150000],
  OPTIMAL_COUNTRY_MIX: [200, COUNTRIES, 150000],
  COUNTRY_REPORT: [200, COUNTRIES, 150000, [["deadline", 18]]],
  COUNTRY_SCHEDULE: [200, COUNTRIES, 150000, 18],
  FIT_RECRUITMENT: [LOG],
  RECRUIT_OUTLOOK: [LOG, 3],
  REFORECAST: [200, LOG, "2025-04-30", "", DEADLINE],
  RESCUE_TABLE: [200, LOG, 40000, 100000, "2025-04-30", "", 3, 0, 0, [...DEADLINE, ["max sites", 6]]],
  SITE_REVIEW: [LOG],
  FIT_DELAY_GROWTH: [
    [
      ["Sites", "Delay"],
      [20, 3.9],
      [45, 4.7],
      [60, 5.5],
      [90, 6.4],
      [140, 8.7],
    ],
  ],
};

function literal(argument: Argument): string {
  if (Array.isArray(argument)) return `{${argument.map((row) => row.map(literal).join(", ")).join("; ")}}`;
  return typeof argument === "string" ? `"${argument.replaceAll('"', '""')}"` : String(argument).toUpperCase();
}

/** An example as it is typed in English Excel, less the leading "=". */
export const exampleFormula = (id: FormulaId): string => `TRIAL.${id}(${EXAMPLES[id].map(literal).join(", ")})`;
