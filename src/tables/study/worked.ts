import { DAYS_PER_MONTH } from "../../input/calendar";
import type { Given } from "../../input/planArguments";
import type { TrialLog } from "../../input/log/trialLog";
import { givenMix, readStudy, readStudyLog, type StudyQuestion } from "../../input/study/readStudy";
import { withLog } from "../../input/study/withLog";
import { firstSiteDistribution } from "../../model/exact/firstEvents";
import { processOf } from "../../model/process";
import { Projection } from "../../model/projection";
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

/** The best mix for a start that is `lead` days before the first site's date, which it would open `late` days after. */
interface Attempt {
  worked: WorkedStudy;
  lead: number;
  late: number;
}

function attemptAt(given: Given, lead: number): Attempt {
  const worked = new WorkedStudy(readStudy(given, lead));
  return { worked, lead, late: leadOf(worked.question, worked.search().mix) - lead };
}

/** A mix that was chosen for at most so many days less than it will have is near enough. */
const [SPARE_DAYS, MOST_ATTEMPTS] = [2, 6];

/** An attempt's mix, with the start moved so that its first site opens on the day. */
function pinned(given: Given, { worked, lead, late }: Attempt): WorkedStudy {
  if (late === 0) return worked;
  const question = readStudy(given, lead + late);
  const { study } = question;
  const { mix, guarantee } = worked.search();
  const meetsConfidence =
    !study.confidence ||
    new Projection(study, mix, "years").recruitment.probability(study.deadline ?? 0) >= study.confidence;
  // What the search proved was for another start.
  return new WorkedStudy(question, { mix, guarantee: guarantee === "fills" ? guarantee : "good", meetsConfidence });
}

/**
 * The start depends on the mix, and under a deadline the best mix on the start. An earlier start needs fewer sites, which
 * open sooner, so two attempts lie on either side of the answer, and any more are made between them.
 */
function anchored(given: Given, first: StudyQuestion): WorkedStudy {
  if (!first.wantsBest) return new WorkedStudy(readStudy(given, leadOf(first, givenMix(first))));
  const unhurried = bestMix({ ...first.study, deadline: undefined, confidence: undefined, latePenalty: 0 });
  const attempts: Attempt[] = [];
  let tooShort: Attempt | undefined;
  let tooLong: Attempt | undefined;
  let lead = leadOf(first, unhurried.mix);
  while (attempts.length < MOST_ATTEMPTS && attempts.every((attempt) => attempt.lead !== lead)) {
    const attempt = attemptAt(given, lead);
    attempts.push(attempt);
    if (attempt.late >= 0 && attempt.late <= SPARE_DAYS) break;
    // Sites that are started on fixed dates do not move with the start.
    if (attempts.length === 2 && attempt.late / attempts[0].late > 0.9) break;
    if (attempt.late > 0) tooShort = attempt;
    else tooLong = attempt;
    lead =
      tooShort && tooLong
        ? Math.floor(tooShort.lead + ((tooLong.lead - tooShort.lead) * tooShort.late) / (tooShort.late - tooLong.late))
        : lead + attempt.late;
  }
  attempts.sort((a, b) => Math.abs(a.late) - Math.abs(b.late));
  const plans = attempts.map((attempt) => once(() => pinned(given, attempt)));
  return (plans.find((plan) => plan().search().meetsConfidence) ?? plans[0])();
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
