import { Options } from "../input/options";
import {
  type Given,
  readPlan,
  readProbability,
  readRecruitment,
  readSearch,
  readSiteBounds,
  readSites,
  readTime,
} from "../input/planArguments";
import { QUANTITIES, readNumber } from "../input/quantities";
import { type Count, countBy } from "../model/counts";
import { conflictIn, requireFeasible } from "../model/feasibility";
import { oneGroupOutcome } from "../model/outcome";
import { type Recruitment, recruitmentOf } from "../model/recruitment";
import { Refusal } from "../model/refusal";
import { budgetSchedule } from "../model/schedule";
import { bestMix } from "../model/search/bestMix";
import { sitesForDeadline } from "../model/search/oneGroup/sitesForDeadline";
import { budgetTable } from "../tables/budgetTable";
import { costTable } from "../tables/costTable";
import { optimumReport } from "../tables/optimumReport";
import { numberFunction, tableFunction } from "./declaration";

// The paper's question: one group of like sites.

export const DELAY = "[delay] [delay_cv] [delay_growth] [options]";
const [SITES, PRICED] = [`sites rate cv ${DELAY}`, `rate cv site_cost time_cost ${DELAY}`];

const countOf = (given: Given): Count =>
  countBy(readRecruitment(given), [readSites(given.sites)], readTime(given.time));

/** `needsMean` refuses so few sites that the expected time is infinite. */
function recruitmentIn(given: Given, needsMean = false): Recruitment {
  const [study, mix] = [readRecruitment(given), [readSites(given.sites)]];
  const conflict = conflictIn(study, mix);
  if (conflict) throw new Refusal("invalid", [conflict]);
  if (needsMean) requireFeasible(study, mix);
  return recruitmentOf(study, mix);
}

export const ONE_GROUP_FUNCTIONS = {
  OPTIMAL_SITES: numberFunction({
    about: "The number of sites with the lowest expected cost.",
    args: `patients ${PRICED}`,
    run: (given) => bestMix(readSearch(given)).mix[0],
  }),
  OPTIMUM_REPORT: tableFunction({
    about:
      "The cheapest number of sites with its time and cost, the range that is nearly as cheap, and what ignoring delays would cost.",
    args: `patients ${PRICED}`,
    run: (given) => optimumReport(readSearch(given)),
  }),
  COST_TABLE: tableFunction({
    about: "A table of time and cost for each number of sites around the cheapest, or from min sites to max sites.",
    args: `patients ${PRICED}`,
    run: (given) => costTable(readSearch(given)),
  }),
  EXPECTED_COST: numberFunction({
    about:
      "The cost to expect with a given number of sites: sites and time, plus upkeep, patients and a late penalty where the options set them.",
    args: `patients sites ${PRICED}`,
    run: (given) => oneGroupOutcome(readPlan(given), readSites(given.sites)).cost,
  }),
  EXPECTED_RECRUIT_TIME: numberFunction({
    about: "The months to expect until the last patient is in, start-up included.",
    args: `patients ${SITES}`,
    run: (given) => recruitmentIn(given, true).meanTime(),
  }),
  RECRUIT_MEAN: numberFunction({
    about: "The number of patients to expect by a given time, if recruitment goes on until then.",
    args: `time ${SITES}`,
    run: (given) => countOf(given).moments().mean,
  }),
  RECRUIT_VARIANCE: numberFunction({
    about:
      "The variance of the number of patients by a given time. Its square root is the typical distance from the expected number.",
    args: `time ${SITES}`,
    run: (given) => countOf(given).moments().variance,
  }),
  RECRUIT_PMF: numberFunction({
    about: "The chance of having recruited exactly this many patients by a given time.",
    args: `count time ${SITES}`,
    run: (given) => countOf(given).mass(readNumber("count", given.count, QUANTITIES.count)),
  }),
  RECRUIT_PROBABILITY: numberFunction({
    about: "The chance of having all the patients by a given time.",
    args: `patients time ${SITES}`,
    run: (given) => recruitmentIn(given).probability(readTime(given.time)),
  }),
  RECRUIT_TIME_QUANTILE: numberFunction({
    about: "The month by which recruitment is done with a given chance. Use 0.8 for the P80 finish.",
    args: `probability patients ${SITES}`,
    run: (given) => recruitmentIn(given).quantile(readProbability(given.probability)),
  }),
  RECRUIT_COUNT_QUANTILE: numberFunction({
    about:
      "A low or high case for the patients recruited by a given time. With 0.1, nine trials in ten recruit at least this many.",
    args: `probability time ${SITES}`,
    run: (given) => countOf(given).quantile(readProbability(given.probability)),
  }),
  SITES_FOR_DEADLINE: numberFunction({
    about: "The fewest sites that meet a deadline with a given confidence, whatever they cost.",
    args: `patients deadline confidence rate cv ${DELAY}`,
    run: (given) =>
      sitesForDeadline(
        { ...readRecruitment(given), ...readSiteBounds(new Options(given.options)) },
        readNumber("deadline", given.deadline, QUANTITIES.months),
        readNumber("confidence", given.confidence, QUANTITIES.probability),
      ),
  }),
  IDLE_SITES: numberFunction({
    about: "The number of sites to expect to have recruited nobody when the trial fills.",
    args: `patients ${SITES}`,
    run: (given) => recruitmentIn(given).idleSites(),
  }),
  BUDGET_SCHEDULE: tableFunction({
    about: "A table of sites, patients and expected spend for each month. Its spend adds up to the expected cost.",
    args: `patients sites ${PRICED}`,
    run: (given) => budgetTable(budgetSchedule(readPlan(given), readSites(given.sites))),
  }),
};
