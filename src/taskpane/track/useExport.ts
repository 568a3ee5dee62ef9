import { useState } from "react";
import type { Progress } from "../../compute/progress";
import type { Source } from "../../hosts/host";
import { dayOfIso } from "../../input/calendar";
import type { Export } from "../../planner/track/reading";
import { usePane } from "../state/pane";
import { useRecord } from "./useRecord";

export interface Sources {
  /** Undefined until a log has been read, and while the as-of date is half typed. */
  given?: Export;
  log?: Source;
  asOf: string;
  setAsOf(date: string): void;
  /** Takes a new log, and reads the site list again if it is in the workbook. */
  takeLog(source: Source, progress?: Progress): Promise<void>;
  takeList(source?: Source): void;
}

const UNWATCHED: Progress = { signal: new AbortController().signal, report: () => undefined };

/** The log and the site list. The log's rows are held here alone, and go when the pane closes. */
export function useExport(): Sources {
  const { workbook } = usePane().host;
  const [record, amend] = useRecord();
  const [log, setLog] = useState<Source>();
  const [list, setList] = useState<Source>();
  const [asOf, setAsOf] = useState("");
  const options = Object.entries({ ...record.reading, dateSystem: log?.date1904 ? "1904" : "" });
  return {
    log,
    asOf,
    setAsOf,
    given:
      log && (asOf === "" || dayOfIso(asOf))
        ? { log: log.rows, list: record.list && (record.list.rows ?? list?.rows), asOf, options }
        : undefined,
    async takeLog(source, progress = UNWATCHED) {
      // The log is taken first, so that a site list that has gone can be chosen again.
      const listed = record.list?.origin && workbook?.readCells(record.list.origin, progress);
      try {
        setList(await listed);
      } catch (error) {
        amend(() => ({ list: undefined }));
        throw error;
      } finally {
        setLog(source);
        setAsOf("");
        amend(() => ({ log: { label: source.label, origin: source.origin } }));
      }
    },
    takeList(source) {
      setList(source);
      amend(() => ({
        list: source && { label: source.label, origin: source.origin, rows: source.origin ? undefined : source.rows },
      }));
    },
  };
}
