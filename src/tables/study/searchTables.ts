import { rowOfPlanned } from "../../model/results/costBySites";
import { sum } from "../../numerics/sequences";
import { NOT_APPLICABLE, type Table, tableOf } from "../table";
import { boundNote, fillingNotes, GUARANTEES, missedDeadline } from "./notes";
import type { WorkedStudy } from "./worked";

/** What to say of each row of the plan, in the best mix or in the best addition to a running trial. */
export function groupNotes(worked: WorkedStudy): string[] {
  const { mix } = worked.search();
  const ranks = new Map(worked.reserves().map((g, i) => [g, i + 1]));
  const { study, siteRows, tracking } = worked.question;
  return study.groups.slice(0, siteRows.length).map((group, g) => {
    if (tracking?.running && group.maxSites === 0 && tracking.progress.plan.groups[g].maxSites)
      return group.name ? "Already in the study." : "At Max sites.";
    if (ranks.has(g)) return `Reserve ${ranks.get(g)}`;
    if (group.maxSites === 0) return "Left out: Max sites is 0 or blank.";
    return group.name !== "" && group.maxSites === 1 ? "Chosen" : boundNote(group, mix[g], true);
  });
}

/** Of a row's note: 0 if the site is chosen, then the reserves in their order. Infinite if it is no named site. */
export const rankOf = (note = ""): number =>
  Number(/^Reserve (\d+)/.exec(note)?.[1] ?? (note === "Chosen" ? 0 : Infinity));

export function studyOptimum(worked: WorkedStudy): Table {
  const { study, cautions, tracking } = worked.question;
  const { mix, guarantee, meetsConfidence } = worked.search();
  const { recruitment } = worked.best().projection();
  const notes = groupNotes(worked);
  const verdict = meetsConfidence
    ? GUARANTEES[guarantee]
    : missedDeadline(study, recruitment.probability(study.deadline ?? 0));
  return [
    ["Country", "Site", "Sites", "Note"],
    ...notes.map((note, g) => [study.countries[study.groups[g].country].name, study.groups[g].name, mix[g], note]),
    [
      "Total",
      "",
      sum(mix.slice(0, notes.length)),
      [
        ...(tracking?.running ? ["Sites to add now."] : []),
        verdict,
        ...fillingNotes(study, recruitment.probability(study.giveUp)),
        ...cautions,
      ].join(" "),
    ],
  ];
}

/** `Above optimum` is in decision cost, which is what the search minimises. */
export function studyCostTable(worked: WorkedStudy): Table {
  const least = rowOfPlanned(worked.best()).decisionCost;
  return tableOf(worked.costBySites(), {
    Sites: ({ sites }) => sites,
    "Mean delay": ({ meanDelay }) => meanDelay,
    "Expected time": ({ time }) => time,
    "Site cost": ({ siteCost }) => siteCost,
    "Time cost": ({ timeCost }) => timeCost,
    "Other cost": ({ otherCost }) => otherCost,
    "Total cost": ({ cost }) => cost,
    "Above optimum": ({ decisionCost }) => decisionCost - least,
    "On-time probability": ({ onTime }) => onTime ?? NOT_APPLICABLE,
    "P80 time": ({ p80 }) => p80,
    "Decision cost": ({ decisionCost }) => decisionCost,
  });
}
