import type { Day } from "../../input/calendar";
import type { Baseline, TrackRecord } from "../../planner/track/record";
import type { Remedies } from "../../planner/track/remedies";
import type { Words } from "../../planner/track/sentences";
import type { Tracked } from "../../planner/track/tracked";

/** All that the tracking sheets are made from. */
export interface TrackingOrder {
  title: string;
  tracked: Tracked;
  remedies: Remedies;
  baseline: Baseline;
  record: TrackRecord;
  sure: number;
  words: Words & { date(day: Day): string };
}
