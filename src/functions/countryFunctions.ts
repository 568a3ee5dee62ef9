import type { WorkBudget } from "../compute/task";
import {
  type CountryQuestion,
  readCountryQuestion,
  readMix,
  withSearchTerms,
} from "../input/countries/countryArguments";
import { QUANTITIES, readNumber } from "../input/quantities";
import { bestMixInTime } from "../model/search/bestMix";
import { type CountryMix, mixReport, mixSchedule, mixTable } from "../tables/countryTables";
import { tableFunction } from "./declaration";

/** A search among countries may take four times as long as other work. */
const COUNTRY_WORK_BUDGET: WorkBudget = {
  times: 4,
  refusal: {
    cause:
      "An exact answer would take too long: many countries are still opening sites when the trial ends, or there are very many patients for each site.",
    cure: "Merge like countries, or leave some out.",
  },
};

const chosenMix = (question: CountryQuestion): CountryMix =>
  question.options.get("countryMix") === "best"
    ? bestMixInTime(withSearchTerms(question))
    : { mix: readMix(question.table) };

export const COUNTRY_FUNCTIONS = {
  COUNTRY_PLAN: tableFunction({
    about: "A table of each country's expected patients and cost, for the sites that you have given it.",
    args: "patients countries time_cost [options]",
    workBudget: COUNTRY_WORK_BUDGET,
    run(given) {
      const question = readCountryQuestion(given);
      return mixTable(question, chosenMix(question));
    },
  }),
  OPTIMAL_COUNTRY_MIX: tableFunction({
    about:
      "The cheapest number of sites in each country, with its patients and cost. With a deadline and a confidence, the cheapest that meets them.",
    args: "patients countries time_cost [options]",
    workBudget: COUNTRY_WORK_BUDGET,
    run(given) {
      const question = readCountryQuestion(given);
      return mixTable(question, bestMixInTime(withSearchTerms(question)));
    },
  }),
  COUNTRY_REPORT: tableFunction({
    about: "The finish times, the chance of meeting the deadline and the expected cost of a mix of countries.",
    args: "patients countries time_cost [options]",
    workBudget: COUNTRY_WORK_BUDGET,
    run(given) {
      const question = readCountryQuestion(given);
      return mixReport(question.study, chosenMix(question).mix);
    },
  }),
  COUNTRY_SCHEDULE: tableFunction({
    about: "A table of the patients to expect by the end of each month, in all and from each country.",
    args: "patients countries time_cost months [options]",
    workBudget: COUNTRY_WORK_BUDGET,
    run(given) {
      const question = readCountryQuestion(given);
      const last = readNumber("months", given.months, QUANTITIES.monthsAhead);
      return mixSchedule(question, chosenMix(question).mix, last);
    },
  }),
};
