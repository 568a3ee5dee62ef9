import type { ReactNode } from "react";
import { monthStart } from "../../input/calendar";
import type { Outlook } from "../../planner/studyTasks";
import { usePane } from "../state/pane";
import { calendarAxis, deadlineSeries, monthsOf } from "./calendarAxis";
import { ChartCanvas, type Point, type Series } from "./ChartCanvas";

type StudyMonth = Outlook["schedule"][number];

/** A figure of the schedule at each month's end, from nothing at the start. */
export const curveOf = (
  { start, schedule }: Pick<Outlook, "start" | "schedule">,
  y: (month: StudyMonth) => number,
): Point[] => [
  { x: monthsOf(start), y: 0 },
  ...schedule.map((month, i) => ({ x: monthsOf(monthStart(start, i + 1)), y: y(month) })),
];

const bandOf = (curve: (y: (month: StudyMonth) => number) => Point[]): Series[] => [
  { name: "Middle case", ink: "brand", look: "bold", points: curve((month) => month.median) },
  { ink: "brand", look: "edge", points: curve((month) => month.patientsLow) },
  { name: "8 trials in 10", ink: "brand", look: "band", points: curve((month) => month.patientsHigh) },
];

export function EnrolmentChart({ outlook, height }: { outlook: Outlook; height?: number }): ReactNode {
  const { words } = usePane();
  const { start, deadline, patients, days } = outlook;
  const { p10, p90 } = days["last patient"];
  return (
    <ChartCanvas
      description={`Patients over time. Eight trials in ten are full between ${words.month(p10)} and ${words.month(p90)}.`}
      series={[...bandOf((y) => curveOf(outlook, y)), ...deadlineSeries(deadline, patients)]}
      x={calendarAxis(words, start, Math.max(p90, deadline ?? 0) + 30)}
      y={{ title: "Patients", format: words.number, min: 0 }}
      height={height}
    />
  );
}
