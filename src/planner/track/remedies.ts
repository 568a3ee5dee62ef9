import { type Day, dayAfter } from "../../input/calendar";
import { Projection } from "../../model/projection";
import { unlessRefused } from "../../model/refusal";
import { bestMix } from "../../model/search/bestMix";
import type { Mix, Study } from "../../model/study";
import { sum } from "../../numerics/sequences";
import type { Question } from "../advice";
import type { Export } from "./reading";
import { runningOf } from "./tracked";

export type Aim = "as planned" | "cheapest" | "step" | "deadline" | "soonest";

/** Sites started now, and what the trial then comes to. */
export interface Remedy {
  aims: Aim[];
  added: { name: string; sites: number; rowOfGrid: number }[];
  cost: number;
  /** The last patient is in by then, with the probability asked for. Missing if the trial may well not fill. */
  sureBy?: Day;
  onTime?: number;
}

export interface Remedies {
  /** The first adds nothing. */
  ways: Remedy[];
  /** The most sites that could be added. */
  room: number;
  /** Whether there is a deadline that no way meets. */
  isOutOfReach: boolean;
}

/** With no bound of the user's, a search may double the sites, or in a small trial add this many. */
const LEAST_ROOM = 30;
/** A way is offered only if it gains so many days, and a smaller step only if it is so many sites more than the cheapest. */
const [LEAST_GAIN, LEAST_STEP] = [14, 4];

export function remedies(question: Question, given: Export, sure: number): Remedies {
  const worked = runningOf(question, given);
  const { study, start, siteRows, tracking } = worked.question;
  const base = worked.given();
  const rows = study.groups.slice(0, siteRows.length);
  const room = Math.min(
    sum(rows.map(({ maxSites = Infinity }) => maxSites)),
    study.maxSites === undefined ? Math.max(sum(base.mix), LEAST_ROOM) : study.maxSites - sum(base.mix),
  );
  const ways: Remedy[] = [];
  const seen: string[] = [];
  const consider = (aim: Aim, mix: Mix): Remedy => {
    if (!seen.includes(mix.join())) {
      const projection = mix === base.mix ? base.projection() : new Projection(study, mix, "years");
      const { probability, quantile } = projection.recruitment;
      seen.push(mix.join());
      ways.push({
        aims: [],
        added: rows.flatMap(({ name, country }, g) =>
          mix[g] > base.mix[g]
            ? [{ name: name || study.countries[country].name, sites: mix[g], rowOfGrid: siteRows[g] - 1 }]
            : [],
        ),
        cost: projection.cost(),
        sureBy: probability(study.giveUp) > sure ? dayAfter(start, quantile(sure)) : undefined,
        onTime: study.deadline === undefined ? undefined : probability(study.deadline),
      });
    }
    const way = ways[seen.indexOf(mix.join())];
    way.aims.push(aim);
    return way;
  };
  const search = (changes: Partial<Study>): ReturnType<typeof bestMix> | undefined =>
    unlessRefused(() => bestMix({ ...study, confidence: undefined, maxSites: sum(base.mix) + room, ...changes }));

  const isLate = ({ onTime = 1 }: Remedy): boolean => onTime < sure;
  const now = consider("as planned", base.mix);
  const isFull = base.report().time.p90 <= Number(study.now);
  if (!tracking?.running || isFull || room === 0) return { ways, room, isOutOfReach: isLate(now) };
  const cheapest = consider("cheapest", search({})?.mix ?? base.mix);
  // Where a month is worth a quarter of the whole budget, little but the date matters.
  const hurried = (most: number): Mix | undefined =>
    search({ monthValue: study.monthValue + now.cost / 4 + 1, maxSites: sum(base.mix) + most })?.mix;
  const considerIfSooner = (aim: Aim, mix?: Mix): boolean => {
    if (!mix || seen.includes(mix.join())) return false;
    const { sureBy = Infinity } = consider(aim, mix);
    if (sureBy <= (cheapest.sureBy ?? 1e9) - LEAST_GAIN) return true;
    for (const list of [ways, seen]) list.pop();
    return false;
  };
  if (isLate(cheapest)) {
    const timely = Number(study.deadline) > Number(study.now) ? search({ confidence: sure }) : undefined;
    if (timely?.meetsConfidence) consider("deadline", timely.mix);
    else considerIfSooner("soonest", hurried(room));
    const most = sum(ways[ways.length - 1].added.map(({ sites }) => sites));
    const fewer = Math.round(most / 3);
    if (fewer >= LEAST_STEP + sum(cheapest.added.map(({ sites }) => sites)) && considerIfSooner("step", hurried(fewer)))
      ways.splice(-2, 2, ...ways.slice(-2).reverse());
  }
  return { ways, room, isOutOfReach: ways.every(isLate) };
}
