import type { Argument } from "../../functions/examples";
import type { FormulaId } from "../../functions/formulas";
import type { Table } from "../../tables/table";

/** A call whose answer is known without this program: from a closed form, a publication or an independent method. */
export interface KnownCase {
  id: FormulaId;
  args: Argument[];
  want: number;
  /** Where a table holds the answer: the first cell of its row, and its heading unless it is in the second column. */
  at?: [row: string | number, column?: string];
  /** For a forecast, which has no closed form: how far it may lie from what a steady pace gives. */
  within?: number;
  /** What the case tries, if more than its function. */
  topic?: string;
}

/** A call that must be refused. */
export interface RefusedCase {
  id: FormulaId;
  args: Argument[];
  error: "#VALUE!" | "#N/A";
}

const PAPER = [0.5, 0.8, 40000, 300000, 3, 0, 0.04];
const PAPER_COST = 40000 * 84 + 300000 * (600 / (0.5 * (84 - 0.64)) + 3 + 0.04 * 84);
/** One site with cv 1, whose count after 2 months is geometric with mean 1. */
const ONE_SITE = [1, 0.5, 1];

/** The first example in the tutorial of ClinicalTrialOptm.jl, with the plan that it gives. */
const TUTORIAL: Table = [
  [
    "Country",
    "Rate",
    "CV",
    "Site cost",
    "Site upkeep",
    "Patient cost",
    "Min sites",
    "Max sites",
    "Sites",
    "Delay",
    "Delay CV",
  ],
  ...[
    ["A", 0.99, 5 ** -0.5, 15000, 3000, 1000, 0, 8, 8],
    ["B", 1.14, 3.6 ** -0.5, 13000, 2000, 1300, 3, 5, 5],
    ["C", 1.274, 2.45 ** -0.5, 16000, 5000, 900, 2, 7, 6],
    ["D", 1.02, 2.4 ** -0.5, 17000, 8000, 800, 1, 4, 1],
  ].map((cells) => [...cells, 3, 3 ** -0.5]),
];
const TUTORIAL_OPTIONS = Object.entries({
  deadline: 24,
  confidence: 0.85,
  "stop at": "deadline",
  "delay distribution": "uniform",
});
const TWINS = [["Country", "Rate", "CV", "Sites"], ["North", 0.5, 1, 6], ["South", 0.5, 1, 5]]; // prettier-ignore

const SITES = ["North", "South", "East"];
const SITE_LIST = [["Site", "Opened"], ...SITES.map((site) => [site, "2025-01-01"])];
/** Three sites with five patients in each of some months. */
const logOf = (months: string[]): Table => [
  ["Site", "Month", "Patients"],
  ...SITES.flatMap((site) => months.map((month) => [site, month, 5])),
];
/** January to April 2025, which is 120 days. */
const SPRING = ["2025-01", "2025-02", "2025-03", "2025-04"];
const LOG = logOf(SPRING);
/** A forecast allows for slowing until a log has ruled it out, which takes about a year. */
const LONG_LOG = logOf([...[5, 6, 7, 8, 9, 10, 11, 12].map((month) => `2024-${`0${month}`.slice(-2)}`), ...SPRING]);
const PAST_TRIALS = [["Sites", "Delay"], ...[20, 50, 100, 150].map((sites) => [sites, 3 + 0.04 * sites])];
const MAY_31_2025 = 45808;
const RESCUE_OPTIONS = Object.entries({ "max sites": 2, "patient cost": 500 });
const rescueAt = (timeCost: number): Argument[] => [220, LONG_LOG, 40000, timeCost, "", "", 3, 0, 0, RESCUE_OPTIONS];

/** The paper's example as a study, with every site open after 3 + 0.04 × 84 months. */
const STUDY = [
  Object.entries({
    patients: 600,
    "start date": "2027-01-01",
    cv: 0.8,
    delay: 3,
    "delay growth": 0.04,
    "min sites": 82,
    "max sites": 86,
  }),
  [
    ["Sites", "Rate"],
    [84, 0.5],
  ],
  [
    ["Item", "Per", "Price"],
    ["Team", "month", 300000],
    ["Start-up", "site started", 40000],
  ],
];
const JANUARY_2027 = 46388;

export const KNOWN_CASES: KnownCase[] = [
  { id: "STUDY_REPORT", args: STUDY, at: ["Expected cost"], want: PAPER_COST },
  { id: "STUDY_OPTIMUM", args: STUDY, at: ["Total", "Sites"], want: 84 },
  { id: "STUDY_COST_TABLE", args: STUDY, at: [84, "Total cost"], want: PAPER_COST },
  { id: "STUDY_SCHEDULE", args: STUDY, at: [JANUARY_2027, "Cost"], want: 84 * 40000 + (300000 * 31) / 30.4375 },
  { id: "STUDY_COUNTRIES", args: STUDY, at: ["Total", "Patients"], want: 600 },
  { id: "STUDY_BUDGET", args: STUDY, at: ["Start-up", "Cost"], want: 84 * 40000 },
  { id: "STUDY_UNITS", args: STUDY, at: [JANUARY_2027, "Team"], want: 31 / 30.4375 },
  { id: "WORKINGS", args: ["report", 7, 2, ...STUDY], at: ["Expected cost"], want: PAPER_COST },
  { id: "RECRUIT_PMF", args: [2, 2, ...ONE_SITE], want: 1 / 8 },
  { id: "RECRUIT_MEAN", args: [12, 84, 0.5, 0.8, 3], want: 84 * 4.5 },
  { id: "RECRUIT_VARIANCE", args: [12, 84, 0.5, 0.8, 3], want: 84 * (4.5 + (0.8 * 4.5) ** 2) },
  // From the independent Python model in test/reference.
  { id: "EXPECTED_RECRUIT_TIME", args: [317, 20, 0.58, 0.49, 1.56, 1.46, 0.01], want: 29.41940880884811 },
  { id: "EXPECTED_COST", args: [600, 84, ...PAPER], want: PAPER_COST },
  { id: "OPTIMAL_SITES", args: [600, ...PAPER], want: 84 },
  {
    id: "COST_TABLE",
    args: [600, ...PAPER, Object.entries({ "min sites": 82, "max sites": 86 })],
    at: [84, "Total cost"],
    want: PAPER_COST,
  },
  { id: "OPTIMUM_REPORT", args: [600, ...PAPER], at: ["Sites ignoring delay"], want: 96 },
  { id: "RECRUIT_PROBABILITY", args: [1, 2, ...ONE_SITE], want: 1 / 2 },
  { id: "RECRUIT_TIME_QUANTILE", args: [0.8, 1, ...ONE_SITE], want: 8 },
  { id: "RECRUIT_COUNT_QUANTILE", args: [0.8, 2, ...ONE_SITE], want: 2 },
  { id: "SITES_FOR_DEADLINE", args: [1, 2, 0.9, 0.5, 1], want: 4 },
  { id: "IDLE_SITES", args: [2, 4, 0.5, 0], want: 4 * (3 / 4) ** 2 },
  { id: "BUDGET_SCHEDULE", args: [600, 84, ...PAPER], at: [10, "Cumulative spend"], want: 84 * 40000 + 10 * 300000 },
  { id: "COUNTRY_PLAN", args: [400, TUTORIAL, 0, TUTORIAL_OPTIONS], at: ["Total", "Cost"], want: 2293537.6 },
  { id: "OPTIMAL_COUNTRY_MIX", args: [400, TUTORIAL, 0, TUTORIAL_OPTIONS], at: ["C", "Sites"], want: 6 },
  { id: "COUNTRY_REPORT", args: [200, TWINS, 0], at: ["Expected time"], want: 200 / (0.5 * (11 - 1)) },
  { id: "COUNTRY_SCHEDULE", args: [200, TWINS, 0, 3], at: [2, "North"], want: 6 * 0.5 * 2 },
  { id: "FIT_RECRUITMENT", args: [LOG, "", SITE_LIST], at: ["Rate"], want: (20 * 30.4375) / 120 },
  // The log gains half a patient a day, so May brings 15.5, and the 40 still wanted take 80 days. Chance alone
  // gives that wait a standard deviation of 80/√40.
  { id: "RECRUIT_OUTLOOK", args: [LONG_LOG, 1], at: [MAY_31_2025, "Expected"], want: 195.5, within: 1.5 },
  { id: "REFORECAST", args: [220, LONG_LOG], at: ["P50"], want: MAY_31_2025 - 31 + 80, within: 80 / Math.sqrt(40) },
  { id: "RESCUE_TABLE", args: rescueAt(0), at: [2, "Remaining cost"], want: 2 * 40000 + 40 * 500 },
  {
    topic: "RESCUE_TABLE with a cost of time",
    id: "RESCUE_TABLE",
    args: rescueAt(100000),
    at: [0, "Remaining cost"],
    want: (100000 * 80) / 30.4375 + 40 * 500,
    within: 40000,
  },
  { id: "SITE_REVIEW", args: [LOG], at: ["South", "Patients"], want: 20 },
  { id: "FIT_DELAY_GROWTH", args: [PAST_TRIALS], at: ["delay_growth"], want: 0.04 },
  {
    topic: "Blank cells as arguments",
    id: "OPTIMAL_SITES",
    args: [
      600,
      0.5,
      0.8,
      40000,
      300000,
      "",
      "",
      "",
      [
        ["", ""],
        ["max sites", ""],
      ],
    ],
    want: 96,
  },
  {
    topic: "A blank row in a table",
    id: "COUNTRY_REPORT",
    args: [200, [TWINS[0], TWINS[1], ["", "", "", ""], TWINS[2]], 0],
    at: ["Sites"],
    want: 11,
  },
];

export const REFUSED_CASES: RefusedCase[] = [
  { id: "EXPECTED_RECRUIT_TIME", args: [600, 84.5, 0.5, 0.8], error: "#VALUE!" },
  { id: "SITES_FOR_DEADLINE", args: [600, 2, 0.8, 0.5, 0.8, 3, 0, 0, [["max sites", 9]]], error: "#N/A" },
];
