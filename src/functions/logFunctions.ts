import { readPastTrials } from "../input/log/pastTrials";
import { readTrialLog, type TrialLog } from "../input/log/trialLog";
import { type Given, paceOptionsIn, readPatients, readRescue } from "../input/planArguments";
import { QUANTITIES, readNumber } from "../input/quantities";
import { Forecast } from "../model/log/forecast";
import { fitReport, growthReport } from "../tables/log/fitReport";
import { finishOf, finishReport, outlookOf, outlookTable } from "../tables/log/forecastTables";
import { rescueAdvice, rescueTable, reviewTable, verdictsOn } from "../tables/log/siteTables";
import { tableFunction } from "./declaration";
import { DELAY } from "./oneGroupFunctions";

const DATED = "[as_of] [site_list] [options]";
const logOf = ({ log, as_of, site_list, options }: Given): TrialLog => readTrialLog(log, as_of, site_list, options);

export const LOG_FUNCTIONS = {
  FIT_RECRUITMENT: tableFunction({
    about:
      "Estimates rate and cv from an enrolment log, and the delay if start dates are given. It also says whether rates are falling.",
    args: `log ${DATED}`,
    dates: { rows: ["As of"] },
    run: (given) => fitReport(logOf(given)),
  }),
  RECRUIT_OUTLOOK: tableFunction({
    about:
      "A table of the total patients to expect in each month ahead, with a low and a high case, for a running trial.",
    args: `log months ${DATED}`,
    dates: { columns: [0] },
    run(given) {
      const [ahead, log] = [readNumber("months", given.months, QUANTITIES.monthsAhead), logOf(given)];
      return outlookTable(log, outlookOf(log, new Forecast(log.history), ahead));
    },
  }),
  REFORECAST: tableFunction({
    about:
      "The finish dates of a running trial at several levels of confidence, and its chance of meeting the deadline date.",
    args: `patients log ${DATED}`,
    dates: { rows: ["P10", "P50", "P80", "P90", "As of"] },
    run(given) {
      const [target, log] = [readPatients(given.patients), logOf(given)];
      return finishReport(log, finishOf(log, new Forecast(log.history), target));
    },
  }),
  RESCUE_TABLE: tableFunction({
    about: "A table of finish date and remaining cost for each number of sites added now to a running trial.",
    args: `patients log site_cost time_cost [as_of] [site_list] ${DELAY}`,
    dates: { columns: [1, 5] },
    run(given) {
      const [study, log] = [readRescue(given), logOf(given)];
      return rescueTable(log, rescueAdvice(log, new Forecast(log.history), study, paceOptionsIn(given)));
    },
  }),
  SITE_REVIEW: tableFunction({
    about: "A table of each site's patients and estimated rate, with slow and silent sites flagged.",
    args: `log ${DATED}`,
    dates: { columns: [7] },
    run(given) {
      const log = logOf(given);
      return reviewTable(log, verdictsOn(log));
    },
  }),
  FIT_DELAY_GROWTH: tableFunction({
    about: "Estimates delay, delay_growth and growth power from how long sites took to open in past trials.",
    args: "history",
    run: ({ history }) => growthReport(readPastTrials(history)),
  }),
};
