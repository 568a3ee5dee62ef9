import type { Day } from "../../input/calendar";
import { streamOf } from "../../model/flows";
import type { Mix } from "../../model/study";
import { sum } from "../../numerics/sequences";
import { type Question, workedOf } from "../advice";
import { outlookOf } from "../studyTasks";
import type { Baseline } from "./record";

export interface Locked {
  baseline: Baseline;
  /** The plan's sites, and the row of the grid that each number belongs to. */
  mix: Mix;
  rowsOfGrid: number[];
}

/** A baseline's months run until the trial is this sure to be full and followed up, and ten years at most. */
const [SURE, MOST_MONTHS] = [0.995, 120];

export function lockBaseline(question: Question, lockedOn: Day, currency: string): Locked {
  const worked = workedOf(question);
  const { budget } = worked.question.study;
  const { mix, projection } = worked.chosen();
  const { start, patients, report, days, schedule, countries, totals } = outlookOf(worked);
  const full = schedule.findIndex(({ done }) => done >= SURE);
  const months = Math.min(
    full < 0 ? Infinity : full + 1 + Math.ceil(budget.followUp + budget.closeOut),
    schedule.length,
    MOST_MONTHS,
  );
  const series = (value: (time: number, month: number) => number): number[] =>
    budget.monthStarts.slice(0, months + 1).map((time, month) => Number(value(time, month).toFixed(2)));
  return {
    mix,
    rowsOfGrid: worked.question.siteRows.map((row) => row - 1),
    baseline: {
      lockedOn,
      start,
      currency,
      patients,
      sites: report.sites,
      finish: { mean: days["last patient"].mean, p80: days["last patient"].p80 },
      cost: { mean: report.cost.mean, p80: report.cost.p80 },
      categories: totals.category,
      costToDate: series((_, month) => sum(schedule.slice(0, month).map(({ cost }) => cost))),
      countries: countries.map(({ name, patients: enrolled, screened }, c) => {
        const [ofPatients, ofSites] = (["enrolled", "opened"] as const).map((event) =>
          projection().curve(streamOf(event), c),
        );
        return {
          name,
          patients: series((time) => ofPatients.at(time)),
          opened: series((time) => ofSites.at(time)),
          siteMonths: series((time) => ofSites.area(time)),
          screenFailure: screened > 0 ? 1 - enrolled / screened : 0,
        };
      }),
    },
  };
}
