import { sum } from "../numerics/sequences";
import { brief, type Fault, Refusal, unanswerable } from "./refusal";
import type { Mix, SiteGroup, Study } from "./study";

/** One site's part in the power by which P(T > t) falls. Only its passing a few matters, so it is capped to stay finite. */
export const tailShare = ({ cv }: SiteGroup): number => Math.min(1 / cv ** 2, 4);

export const tailOf = ({ groups }: Study, mix: Mix): number => sum(groups.map((group, g) => mix[g] * tailShare(group)));

/**
 * The tail must be above this for the mean finish time to be finite, and above 3 for a simulation to find it. With an
 * end, any will do. The margin absorbs float dust in cv².
 */
export const leastTail = ({ giveUp, rampUp }: Study): number => (giveUp < Infinity ? 0 : (rampUp > 0 ? 3 : 1) + 1e-9);

/** The fewest sites of a study's first group that have a mean finish time, and room for all the patients. */
export function fewestSites(study: Study): number {
  const [{ cv, siteCap }] = study.groups;
  return Math.max(Math.floor(cv * cv * leastTail(study)) + 1, Math.ceil(study.patients / siteCap));
}

/** The most patients that each country's sites can take under their caps. */
function roomIn({ groups, countries }: Study, mix: Mix): number[] {
  const room = countries.map(() => 0);
  groups.forEach(({ country, siteCap }, g) => (room[country] += mix[g] && mix[g] * siteCap));
  return room;
}

/** What keeps the caps, minimums and maximums from being met together, if anything. */
export function conflictIn(study: Study, mix: Mix): Fault | undefined {
  const { patients, countries } = study;
  const least = sum(countries.map(({ minPatients }) => minPatients));
  if (least > patients) {
    return {
      cause: `Min patients add up to ${brief(least)}, but the study has ${brief(patients)} patients.`,
      cure: "Lower Min patients. A value below 1 is a share, which rounds up.",
    };
  }
  const room = roomIn(study, mix);
  const short = countries.findIndex(({ minPatients }, c) => room[c] < minPatients);
  if (short >= 0) {
    const { name, minPatients } = countries[short];
    const sites = room[short] === 0 ? "it has no sites" : `Site cap lets its sites take only ${brief(room[short])}`;
    return {
      cause: `Min patients of "${name}" is ${minPatients}, but ${sites}.`,
      cure: "Give it more sites, or lower Min patients.",
    };
  }
  const most = sum(countries.map(({ maxPatients }, c) => Math.min(maxPatients, room[c])));
  if (most >= patients) return undefined;
  const binding = [
    countries.some(({ maxPatients }, c) => maxPatients <= room[c]) && "Max patients",
    countries.some(({ maxPatients }, c) => room[c] > 0 && maxPatients > room[c]) && "site cap",
  ].filter(Boolean);
  return {
    cause: `Under ${binding.join(" and ")}, the sites can take only ${brief(most)} of the ${brief(patients)} patients.`,
    cure: `Raise ${binding.join(" or ")}, or add ${binding.includes("site cap") ? "sites" : "a country"}.`,
  };
}

/** Refuses a mix whose limits conflict, or whose mean finish time is beyond reach. */
export function requireFeasible(study: Study, mix: Mix): void {
  const conflict = conflictIn(study, mix);
  if (conflict) throw new Refusal("invalid", [conflict]);
  if (tailOf(study, mix) > leastTail(study)) return;
  const beyond = study.rampUp > 0 ? "cannot be simulated" : "is infinite";
  const cure = study.rampUp > 0 ? ', or set "give up after".' : ".";
  throw study.countries[0].name === ""
    ? unanswerable(
        `sites is ${sum(mix)}: with cv ${brief(study.groups[0].cv)}, so few sites could all be so slow that the expected time ${beyond}.`,
        `Use at least ${fewestSites(study)} sites, or a lower cv${cure}`,
      )
    : unanswerable(
        `Sites add up to ${sum(mix)}: with their CV, so few could all be so slow that the expected time ${beyond}.`,
        `Add sites, or lower CV${cure}`,
      );
}
