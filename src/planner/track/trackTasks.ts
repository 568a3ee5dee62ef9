import { withWorkBudget } from "../../compute/task";
import { STUDY_WORK_BUDGET } from "../../functions/studyFunctions";
import { dayAtTime } from "../../input/log/trialLog";
import { replay, type Replay, replayPlan } from "../../model/log/backtest";
import { type Estimates, estimatesFrom } from "../../tables/log/fitReport";
import { lockBaseline } from "./baseline";
import { type Export, isSiteList, readingOf, trialLogIn } from "./reading";
import { remedies } from "./remedies";
import { track } from "./tracked";

/** Each replay's `cut` is a day here. */
function backtest(given: Export): Replay[] {
  const log = trialLogIn(given);
  const { months, cuts } = replayPlan(log.history);
  return cuts.map((cut) => ({ ...replay(log.history, cut, months), cut: dayAtTime(log, cut) - 1 }));
}

export const TRACK_TASKS = withWorkBudget(STUDY_WORK_BUDGET, {
  lockBaseline,
  readingOf,
  isSiteList,
  track,
  remedies,
  backtest,
  estimates: (given: Export): Estimates => estimatesFrom(trialLogIn(given)),
});
