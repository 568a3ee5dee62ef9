import { NO_RECORD, type TrackRecord } from "../../planner/track/record";
import { usePane } from "../state/pane";

export type Amend = (change: (record: TrackRecord) => Partial<TrackRecord>) => void;

/** What is stored of the running trial, and the way to change it. */
export function useRecord(): [TrackRecord, Amend] {
  const { tracking = NO_RECORD, update } = usePane();
  const amend: Amend = (change) =>
    update((draft) => {
      const record = draft.tracking ?? NO_RECORD;
      return { ...draft, tracking: { ...record, ...change(record) } };
    });
  return [tracking, amend];
}
