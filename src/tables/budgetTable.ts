import type { BudgetMonth } from "../model/schedule";
import { type Table, tableOf } from "./table";

const spendOf = (month: BudgetMonth): number =>
  month.siteCost + month.upkeep + month.patientCost + month.timeCost + month.latePenalty;

export function budgetTable(months: BudgetMonth[]): Table {
  let spent = 0;
  return tableOf(months, {
    Month: ({ month }) => month,
    "Sites open": ({ sitesOpen }) => sitesOpen,
    Patients: ({ patients }) => patients,
    "Patients P10": ({ patientsLow }) => patientsLow,
    "Patients P90": ({ patientsHigh }) => patientsHigh,
    "Probability done": ({ done }) => done,
    "Site cost": ({ siteCost }) => siteCost,
    "Site upkeep": ({ upkeep }) => upkeep,
    "Patient cost": ({ patientCost }) => patientCost,
    "Time cost": ({ timeCost }) => timeCost,
    "Late penalty": ({ latePenalty }) => latePenalty,
    Spend: spendOf,
    "Cumulative spend": (month) => (spent += spendOf(month)),
  });
}
