import { oneGroupOutcome } from "../model/outcome";
import { MOST_UNIFORM_CV } from "../model/delay/delayLaw";
import { fewestSites } from "../model/feasibility";
import { type Assumptions, planOf } from "./assumptions";

export const SWING = 0.2;
const SHOWN = 7;

const LABELS = {
  patients: "Patients",
  dropout: "Dropout",
  screenFailure: "Screen failure",
  screeningCost: "Screening cost",
  rate: "Patients per site",
  cv: "Unequal sites",
  delay: "Time to open",
  delayCv: "Opening spread",
  growth: "Extra wait",
  siteCost: "Site cost",
  timeCost: "Monthly cost",
  upkeep: "Site upkeep",
  patientCost: "Patient cost",
  latePenalty: "Late penalty",
};
type Swung = keyof typeof LABELS;

/** The change in expected cost when one input is lower or higher. */
export interface Swing {
  label: string;
  lower: number;
  higher: number;
}

/** The inputs that move the cost most, each changed alone, with the number of sites already fixed. */
export function tornado(assumptions: Assumptions, sites: number): Swing[] {
  const base = oneGroupOutcome(planOf(assumptions), sites).cost;
  const most: Partial<Record<Swung, number>> = {
    dropout: 0.95,
    screenFailure: 0.99,
    cv: fewestSites(planOf({ ...assumptions, cv: assumptions.cv * (1 + SWING) })) > sites ? assumptions.cv : 3,
    delayCv: assumptions.distribution === "uniform" ? MOST_UNIFORM_CV : 3,
  };
  const change = (id: Swung, factor: number): number => {
    const value = Math.min(assumptions[id] * factor, most[id] ?? Infinity);
    return oneGroupOutcome(planOf({ ...assumptions, [id]: value }), sites).cost - base;
  };
  return (Object.keys(LABELS) as Swung[])
    .filter((id) => assumptions[id] > 0)
    .map((id) => ({ label: LABELS[id], lower: change(id, 1 - SWING), higher: change(id, 1 + SWING) }))
    .sort((a, b) => Math.abs(b.higher - b.lower) - Math.abs(a.higher - a.lower))
    .slice(0, SHOWN);
}
