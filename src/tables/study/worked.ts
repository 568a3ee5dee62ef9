import { DAYS_PER_MONTH } from "../../input/calendar";
import type { Given } from "../../input/planArguments";
import type { TrialLog } from "../../input/log/trialLog";
import { givenMix, readStudy, readStudyLog, type StudyQuestion } from "../../input/study/readStudy";
import { withLog } from "../../input/study/withLog";
import { firstSiteDistribution } from "../../model/exact/firstEvents";
import { processOf } from "../../model/process";
import { costBySites } from "../../model/results/costBySites";
import { Planned } from "../../model/results/planned";
import { type BestMix, bestMix } from "../../model/search/bestMix";
import { reservesOf } from "../../model/search/reserves";
import type { Mix } from "../../model/study";
import { memo, once } from "../../numerics/memo";

/** A study with its results, each worked out when first asked for. */
export class WorkedStudy {
  readonly search = once(() => this.found ?? bestMix(this.question.searched ?? this.question.study));
  readonly best = once(() => this.planned(this.search().mix.join()));
  readonly reserves = once(() => reservesOf(this.question.study, this.search().mix));
  readonly costBySites = once(() => costBySites(this.best()));
  private readonly planned = memo((mix: string) => new Planned(this.question.study, mix.split(",").map(Number)));

  constructor(
    readonly question: StudyQuestion,
    /** The search's result, if another thread has it already. */
    public found?: BestMix,
  ) {}

  /** The user's own mix. */
  given(): Planned {
    return this.planned(givenMix(this.question).join());
  }

  /** The mix that the figures are wanted for. */
  chosen(): Planned {
    return this.question.wantsBest ? this.best() : this.given();
  }
}

/** The sheets of a workbook ask about one study in turn, and a comparison about a few. */
const KEPT = 4;
const kept = new Map<string, WorkedStudy>();

function recalled(asked: unknown, work: () => WorkedStudy): WorkedStudy {
  const key = JSON.stringify(asked, (_, value: unknown) => (value instanceof Map ? [...value] : value));
  const worked = kept.get(key) ?? work();
  kept.delete(key);
  kept.set(key, worked);
  if (kept.size > KEPT) kept.delete(kept.keys().next().value as string);
  return worked;
}

/** The days from the start to the expected opening of the first site. */
function leadOf({ study }: StudyQuestion, mix: Mix): number {
  const months = study.giveUp - firstSiteDistribution(processOf(study, mix)).area(study.giveUp);
  return Math.floor(months * DAYS_PER_MONTH + 1e-6);
}

/** The start depends on the mix, and under a deadline the best mix on the start. Two rounds bring them within days. */
function anchored(given: Given, first: StudyQuestion): WorkedStudy {
  if (!first.wantsBest) return new WorkedStudy(readStudy(given, leadOf(first, givenMix(first))));
  const rough = readStudy(
    given,
    leadOf(first, bestMix({ ...first.study, deadline: undefined, confidence: undefined, latePenalty: 0 }).mix),
  );
  const second = new WorkedStudy(rough);
  const lead = leadOf(rough, second.search().mix);
  return first.start - lead === rough.start ? second : new WorkedStudy(readStudy(given, lead));
}

/** The mix that a running trial set out with: the user's own, or where they have left that to us, the best. */
function plannedMix(plan: WorkedStudy): Mix {
  const { given, isDecided, wantsBest } = plan.question;
  return given && (isDecided || !wantsBest) ? givenMix(plan.question) : plan.search().mix;
}

/** A plan's mix, given its log. */
export const trackedStudy = (plan: WorkedStudy, log: TrialLog, mix = plannedMix(plan)): WorkedStudy =>
  recalled([plan.question, log, mix], () => new WorkedStudy(withLog(plan.question, log, mix)));

/** The study of some cells. It is read anew each time, but worked out only if it differs from the last few. */
export function workedStudy(given: Given): WorkedStudy {
  const [question, log] = [readStudy(given), readStudyLog(given)];
  const plan = recalled(question, () => (question.isAnchored ? anchored(given, question) : new WorkedStudy(question)));
  return log ? trackedStudy(plan, log) : plan;
}
