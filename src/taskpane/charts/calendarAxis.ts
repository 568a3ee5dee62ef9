import { type Day, dayOf, partsOf } from "../../input/calendar";
import type { Wording } from "../wording";
import type { Axis, Series } from "./ChartCanvas";

/** A day as months on the calendar, so that an axis' round numbers are the first days of months. */
export function monthsOf(day: Day): number {
  const parts = partsOf(day);
  return 12 * parts.year + parts.month - 1 + (parts.day - 1) / 31;
}

export const calendarAxis = ({ month }: Wording, from: Day, to: Day): Axis => ({
  format: (months) => (Number.isInteger(months) ? month(dayOf(Math.floor(months / 12), (months % 12) + 1, 1)) : ""),
  min: Math.floor(monthsOf(from)),
  max: Math.ceil(monthsOf(to)),
  step: [1, 2, 3, 6, 12, 24, 60].find((step) => (to - from) / 30 / step <= 4.5) ?? 120,
});

export const deadlineSeries = (deadline: Day | undefined, top: number): Series[] =>
  deadline === undefined
    ? []
    : [
        {
          name: "Deadline",
          ink: "orange",
          look: "dashed",
          points: [0, top].map((y) => ({ x: monthsOf(deadline), y })),
        },
      ];
