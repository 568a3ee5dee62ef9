import { type Day, dayAfter } from "../../input/calendar";
import { Projection } from "../../model/projection";
import { unlessRefused } from "../../model/refusal";
import { bestMix } from "../../model/search/bestMix";
import type { Mix, Study } from "../../model/study";
import { sum } from "../../numerics/sequences";
import type { Question } from "../advice";
import type { Export } from "./reading";
import { runningOf } from "./tracked";

export type Aim = "as planned" | "cheapest" | "deadline" | "soonest";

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
  if (isLate(cheapest)) {
    const timely = Number(study.deadline) > Number(study.now) ? search({ confidence: sure }) : undefined;
    if (timely?.meetsConfidence) consider("deadline", timely.mix);
    // Where a month is worth a quarter of the whole budget, little but the date matters.
    else consider("soonest", search({ monthValue: study.monthValue + now.cost / 4 + 1 })?.mix ?? base.mix);
  }
  return { ways, room, isOutOfReach: ways.every(isLate) };
}
