// Untidy studies as the pane holds them, and their workbooks.
import { withSettings } from "../../src/planner/fields";
import { roomFor } from "../../src/planner/figures";
import { withAllCostColumns, withRecords } from "../../src/planner/inputs";
import { NO_COSTS, PRESETS } from "../../src/planner/presets";
import { visitLines, withStarterCosts } from "../../src/planner/starterCosts";
import { STUDY_TASKS } from "../../src/planner/studyTasks";
import { settled, tablesOf } from "../../src/planner/tables";
import { studyBook } from "../../src/sheets/study/studyBook";

const phaseTwo = (settings) => withSettings(PRESETS["Phase II"], { startDate: "2027-01-31", ...settings });
const budgeted = (settings) => withStarterCosts(phaseTwo({ inflation: 0.03, ...settings }), "Phase II");

const NATIONS =
  `United States,Germany,Spain,Poland,United Kingdom,China,Japan,Brazil,France,Italy,Canada,Australia,Mexico
Argentina,Czechia,Hungary,Netherlands,Belgium,Sweden,Denmark,Austria,Israel,Turkey,India,Republic of Korea,Taiwan
South Africa,Bosnia and Herzegovina,Chile,New Zealand`.split(/[,\n]/);

/** Thirty countries and sixty cost lines, over five years. */
export function largeStudy(settings) {
  const base = withStarterCosts(
    withSettings(PRESETS["Phase III"], { startDate: "2027-03-15", patients: 2400, inflation: 0.03, followUp: 24 }),
    "Phase III",
  );
  const lines = [
    ...visitLines([2, 4, 5, 8, 10, 14, 15, 16, 18, 20, 21, 22, 24], 900, { overhead: 0.25, paidAfter: 1.5 }),
    ...NATIONS.map((country, c) => ({
      ...{ item: "Baseline visit", category: "Grants", per: "patient" },
      ...{ price: 1500 + 90 * c, country, holdback: 0.1 },
    })),
  ];
  return {
    ...withSettings(base, { countryMix: "given", ...settings }),
    sites: [
      ["Country", "Sites", "Max sites", "Rate", "Start", "Delay"],
      ...NATIONS.map((country, c) => [country, 4 + (c % 7), 16, 0.3 + ((c * 7) % 11) / 20, c % 5, 3 + (c % 4)]),
    ],
    costs: withRecords("costs", base.costs, lines),
  };
}

export const STUDIES = {
  "one group": withSettings(PRESETS["Phase III"], { startDate: "2027-03-15", deadlineDate: "2029-06-30" }),
  "an untidy cost table": {
    ...phaseTwo({ countryMix: "given", followUp: 6, closeOut: 2, inflation: 0.04 }),
    sites: [
      ["Country", "Sites", "Max sites", "Rate", "Site cost"],
      ["Spain", 14, 30, 0.5, 8000],
      ["=2+2", 10, 30, 0.4, 12000],
      ["S*", 8, 30, 0.7, 5000],
    ],
    costs: [
      ["Description", "Category", "Per", "Unit cost", "Country", "After", "Overhead", "Paid after", "Holdback"],
      ["START-UP", "", "", "", "", "", "", "", ""],
      ["=1+1", "=SUM(A1)", "study", 120000, "", "", "", "", ""],
      ["Team", "Fees", "month", 90000, "", "", 0.125, 1.5, ""],
      ["", "", "", "", "", "", "", "", ""],
      ["VISITS", "", "", "", "", "", "", "", ""],
      ["Visit*", "F*", "patient", 4000, "", "", 0.25, 2, 0.1],
      ["Visit*", "F*", "patient", 6500, "Spain", "", 0.2, 0.25, 0.15],
      ["Visit?", "F?es", "patient", 1800, "", 3, "", "", ""],
      ["Visit 2", "fees", "patient", 900, "", 6, "", 3, 0.5],
      ["Visit 2", "fees", "patient", 1100, "", 5, "", "", ""],
      ["Donated drug", "Supplies", "patient month", 0, "", "", "", "", ""],
      ["Courier", "", "screened", 12.5, "", "", "", "", ""],
      [2024, "Fees", "site month", 700, "", "", "", "", ""],
      ["Archiving of the investigator site file for 25 years", "Fees", "site closed", 2500, "", 1, "", 1, ""],
    ],
  },
  "no costs": {
    ...phaseTwo({ countryMix: "given" }),
    sites: [
      ["Sites", "Rate"],
      [30, 0.4],
    ],
    costs: NO_COSTS,
  },
  "eight countries with limits": {
    ...budgeted({ siteCap: 25, patients: 450, valueOfAMonth: 2e5, countryMix: "given", currency: "CHF" }),
    sites: [
      ["Country", "Sites", "Max sites", "Rate", "Start", "Site cost", "Min patients", "Max patients"],
      ["United States", 30, 50, 0.3, "", 9000, 0.2, ""],
      ["Germany", 12, 20, 0.45, 1, 5000, "", ""],
      ["Spain", 10, 18, 0.55, 1, 4000, "", ""],
      ["Poland", 10, 15, 0.9, 2, 2000, "", ""],
      ["United Kingdom", 8, 12, 0.35, 0, 5000, "", ""],
      ["China", 10, 20, 1.2, "2027-06-01", 1000, "", 0.15],
      ["Japan", 8, 14, 0.3, 3, 8000, "", ""],
      ["Brazil", 8, 12, 0.8, 2, 2000, "", ""],
    ],
  },
  "sixty named sites": {
    ...budgeted({ patients: 300, delayGrowth: "" }),
    sites: [
      ["Site", "Country", "Rate", "Delay"],
      ...Array.from({ length: 60 }, (_, i) => [
        `St Mary's University Hospital ${i + 1}`,
        NATIONS[i % 6],
        0.05 + ((i * 7) % 19) / 20,
        2 + (i % 5),
      ]),
    ],
  },
  "thirty countries": largeStudy(),
  "a study that may not fill": {
    ...budgeted({ countryMix: "given", siteCap: 10, giveUpAfter: 60 }),
    sites: [
      ["Sites", "Rate"],
      [23, 0.4],
    ],
  },
  "a missed deadline": phaseTwo({ deadlineDate: "2027-10-31", maxSites: 40, latePenalty: 1e5 }),
};

export const tablesFor = (inputs) => tablesOf(settled(withAllCostColumns(inputs), ".").inputs);

/** The arguments of a STUDY_ function. */
export const argumentsOf = ({ settings, sites, costs, calendar }) => [settings, sites, costs, calendar];

export function orderFor(inputs, form = "mail") {
  const tables = tablesFor(inputs);
  const figures = STUDY_TASKS.figures({ tables });
  const { currency } = inputs.settings;
  return { ...figures, form, title: "Trial site plan", currency, tables, formulas: {}, room: roomFor(figures) };
}

export const bookFor = (inputs, form) => studyBook(orderFor(inputs, form), 1);
