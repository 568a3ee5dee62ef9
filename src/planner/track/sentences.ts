import { type Day, DAYS_PER_MONTH } from "../../input/calendar";
import { sum } from "../../numerics/sequences";
import type { Gap } from "./gap";
import type { Baseline } from "./record";
import type { Aim, Remedies, Remedy } from "./remedies";
import type { Tracked } from "./tracked";

// What the pane and the tracking sheet both say.

export interface Words {
  count(value: number, noun: string): string;
  month(day: Day): string;
  chance(probability: number): string;
  roughMoney(value: number): string;
}

const CAUSES: [keyof Gap, behind: string, ahead: string][] = [
  ["late", "Sites opened late", "Sites opened early"],
  ["slow", "Open sites are slower", "Open sites are faster"],
  ["screening", "More screen failures", "Fewer screen failures"],
];

export const causesOf = (gap: Gap): [string, number][] =>
  CAUSES.flatMap(([cause, behind, ahead]) => {
    const patients = gap[cause];
    return !patients ? [] : [[patients > 0 ? ahead : behind, patients]];
  });

export function standingOf(
  { gap, update, target, finish, filling }: Tracked,
  baseline: Baseline,
  words: Words,
): string {
  if (update.patients >= target) return `Enrolment is complete, with ${words.count(update.patients, "patient")}.`;
  const state =
    gap.total === 0
      ? "Level with"
      : `${words.count(Math.abs(gap.total), "patient")} ${gap.total < 0 ? "behind" : "ahead of"}`;
  if (update.sure === undefined)
    return `${state} the baseline. With these sites, the trial is ${words.chance(filling)} likely to fill.`;
  const months = Math.round((finish.mean - baseline.finish.mean) / DAYS_PER_MONTH);
  const shift =
    months === 0
      ? "as planned"
      : `${words.count(Math.abs(months), "month")} ${months > 0 ? "later" : "sooner"} than planned`;
  return `${state} the baseline. The last patient is expected in ${words.month(finish.mean)}, ${shift}.`;
}

const AIMS: Record<Aim, string> = {
  "as planned": "Carry on as planned",
  cheapest: "The cheapest way",
  step: "A smaller step",
  deadline: "To meet the deadline",
  soonest: "The best date within reach",
};

export const titleOf = ({ aims }: Remedy): string => AIMS[aims[0] === "as planned" ? aims[0] : aims[aims.length - 1]];

export const sitesIn = ({ added }: Remedy): number => sum(added.map(({ sites }) => sites));

/** Where the sites go. A plan of one row has nothing to tell. */
export const placesOf = ({ added }: Remedy): string =>
  added
    .map(({ name, sites }) => (name && sites > 1 ? `${name} ${sites}` : name))
    .filter(Boolean)
    .join(", ");

export function adviceOf({ ways, room, isOutOfReach }: Remedies, sure: number, words: Words): string {
  const [now] = ways;
  const find = (aim: Aim): Remedy | undefined => ways.find(({ aims }) => aims.includes(aim));
  const [cheapest, timely, soonest] = [find("cheapest"), find("deadline"), find("soonest")];
  const adding = (way: Remedy): string => words.count(sitesIn(way), "site");
  const asSure = `${words.chance(sure)} sure`;
  if (!cheapest)
    return room === 0 && isOutOfReach
      ? "The deadline is at risk, and the plan has no sites left to add. Raise its most sites, or list reserves, under Plan."
      : room === 0
        ? "The plan has no sites left to add."
        : "No sites need adding.";
  if (isOutOfReach) {
    const best = soonest ?? cheapest;
    const reach = best.sureBy
      ? ` The best within reach is ${words.month(best.sureBy)}, ${best === now ? "and more sites would not bring it forward" : `by adding ${adding(best)}`}.`
      : "";
    return `No number of added sites, up to ${room}, makes the deadline ${asSure}.${reach}`;
  }
  if (timely && timely !== now)
    return `Add ${adding(timely)} to be ${asSure} of the deadline. That ${timely.cost < now.cost ? "saves" : "costs"} about ${words.roughMoney(Number(Math.abs(timely.cost - now.cost).toPrecision(2)))}.`;
  if (cheapest === now)
    return `Add no sites: they would cost more than the time that they save.${now.onTime === undefined ? "" : ` The deadline is ${words.chance(now.onTime)} sure.`}`;
  return `Add ${adding(cheapest)}: the time that they save is worth more than they cost.${cheapest.onTime === undefined ? "" : ` The deadline is then ${words.chance(cheapest.onTime)} sure.`}`;
}

export const aboutCostSoFar = ({ paidAhead }: Tracked, words: Words): string =>
  `Cost so far is the work done, at the plan’s prices.${paidAhead > 0 ? ` It includes ${words.count(paidAhead, "site")} started but not yet open. To pay only on opening, make that cost line per site opened.` : ""}`;
