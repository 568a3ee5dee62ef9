import type { ReactNode } from "react";
import type { BudgetMonth } from "../../model/schedule";
import type { Study } from "../../model/study";
import { usePane } from "../state/pane";
import { ChartCanvas, type Point, type Series } from "./ChartCanvas";

export const deadlineSeries = (x: number, patients: number): Series => ({
  name: "Deadline",
  ink: "orange",
  look: "dashed",
  points: [
    { x, y: 0 },
    { x, y: patients },
  ],
});

export function RecruitmentChart({ schedule, plan }: { schedule: BudgetMonth[]; plan: Study }): ReactNode {
  const { words } = usePane();
  const curve = (y: (month: BudgetMonth) => number): Point[] => [
    { x: 0, y: 0 },
    ...schedule.map((month) => ({ x: month.month, y: y(month) })),
  ];
  const series: Series[] = [
    { name: "Expected", ink: "brand", look: "bold", points: curve((month) => month.patients) },
    { ink: "brand", look: "edge", points: curve((month) => month.patientsLow) },
    { name: "8 trials in 10", ink: "brand", look: "band", points: curve((month) => month.patientsHigh) },
    ...(plan.deadline === undefined ? [] : [deadlineSeries(plan.deadline, plan.patients)]),
  ];
  const middle = schedule[Math.floor(schedule.length / 2)];
  return (
    <ChartCanvas
      description={`Patients over time. By month ${middle.month}, expect ${words.number(middle.patients)}; eight trials in ten have ${middle.patientsLow} to ${middle.patientsHigh}.`}
      series={series}
      x={{
        title: "Months from the start",
        format: (month) => words.number(month, 1),
        min: 0,
        max: Math.max(schedule.length, (plan.deadline ?? 0) + 1),
      }}
      y={{ title: "Patients", format: words.number, min: 0 }}
    />
  );
}
