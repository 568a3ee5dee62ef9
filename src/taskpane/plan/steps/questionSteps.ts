import type { ReactNode } from "react";
import { type FieldId, fieldKey, QUICK_LINES } from "../../../planner/fields";
import type { Pane } from "../../state/pane";
import { CostsStep } from "./CostsStep";
import { SitesStep } from "./SitesStep";
import { StartUpStep } from "./StartUpStep";
import { TrialStep } from "./TrialStep";

export const QUESTION_STEPS: { name: string; title: string; Body: () => ReactNode }[] = [
  { name: "Trial", title: "How many patients?", Body: TrialStep },
  { name: "Sites", title: "Which sites, and how fast?", Body: SitesStep },
  { name: "Start-up", title: "How soon do sites open?", Body: StartUpStep },
  { name: "Costs", title: "What does it cost, and by when?", Body: CostsStep },
];

/** Where each kind of problem is mended. The rest are settings of the Start-up step. */
const HOMES: [RegExp, string][] = [
  [/^((evaluableP|p)atients|dropout|screenFailure)$/, "Trial"],
  [/^(sites |site(Rate|Count|Cap)|rate[A-Z]|cv|(min|max)Sites|countryMix)/, "Sites"],
  [/^(currency|valueOfAMonth|deadlineDate|confidence|latePenalty)/, "Costs"],
  [/^(costs |followUp|closeOut|inflation)/, "Budget"],
];

/** The steps that have a problem, and "Budget" if that view has. */
export function faultyPlaces({ inputs, problems }: Pane): string[] {
  const prices = (Object.keys(QUICK_LINES) as FieldId[]).map((id) => fieldKey(inputs, id));
  return Object.keys(problems).map((key) =>
    prices.includes(key) ? "Costs" : (HOMES.find(([pattern]) => pattern.test(key))?.[1] ?? "Start-up"),
  );
}
