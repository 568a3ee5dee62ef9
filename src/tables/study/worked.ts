import type { Given } from "../../input/planArguments";
import { givenMix, readStudy, type StudyQuestion } from "../../input/study/readStudy";
import { costBySites } from "../../model/results/costBySites";
import { Planned } from "../../model/results/planned";
import { bestMix } from "../../model/search/bestMix";
import { reservesOf } from "../../model/search/reserves";
import { memo, once } from "../../numerics/memo";

/** A study with its results, each worked out when first asked for. */
export class WorkedStudy {
  readonly search = once(() => bestMix(this.question.study));
  readonly best = once(() => this.planned(this.search().mix.join()));
  readonly reserves = once(() => reservesOf(this.question.study, this.search().mix));
  readonly costBySites = once(() => costBySites(this.best()));
  private readonly planned = memo((mix: string) => new Planned(this.question.study, mix.split(",").map(Number)));

  constructor(readonly question: StudyQuestion) {}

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
const KEPT = 3;
const kept = new Map<string, WorkedStudy>();

/** The study of some cells. It is read anew each time, but worked out only if it differs from the last few. */
export function workedStudy(given: Given): WorkedStudy {
  const question = readStudy(given);
  const key = JSON.stringify(question);
  const worked = kept.get(key) ?? new WorkedStudy(question);
  kept.delete(key);
  kept.set(key, worked);
  if (kept.size > KEPT) kept.delete(kept.keys().next().value as string);
  return worked;
}
