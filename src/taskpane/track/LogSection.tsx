import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Source } from "../../hosts/host";
import { invalid } from "../../model/refusal";
import type { Reading } from "../../planner/track/reading";
import { Awaited } from "../controls/Awaited";
import { DateInput } from "../controls/DateInput";
import { More } from "../controls/More";
import { SourcePicker } from "../controls/SourcePicker";
import { WorkBar } from "../controls/WorkBar";
import { work } from "../state/lanes";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import type { TaskState } from "../state/useTask";
import { Understood } from "./Understood";
import type { Sources } from "./useExport";
import { useRecord } from "./useRecord";

function SiteList({ sources }: { sources: Sources }): ReactNode {
  const [{ list }] = useRecord();
  const take = async (source: Source): Promise<void> => {
    if (!(await work("isSiteList", [source.rows]).result))
      throw invalid("That is not a list with one row for each site.", "Choose one with the headings Site and Opened.");
    sources.takeList(source);
  };
  if (!list)
    return (
      <SourcePicker
        noun="site list"
        hint="A row for each site, with Site and Opened, and perhaps Country and Closed. It shows the sites that have screened nobody."
        onPick={take}
      />
    );
  return (
    <div className="work">
      <span>From {list.label}</span>
      <Button size="small" onClick={() => sources.takeList(undefined)}>
        Change the list
      </Button>
    </div>
  );
}

/** The way to this month's export, and what was understood of it. */
export function LogSection({ sources, reading }: { sources: Sources; reading: TaskState<Reading> }): ReactNode {
  const { host, words } = usePane();
  const [record] = useRecord();
  const { underway, start } = useLongWork();
  const [isChanging, setChanging] = useState(false);
  const { workbook } = host;
  const origin = workbook && record.log?.origin;
  const reread = (): void =>
    start(
      async (progress) =>
        void (origin && (await sources.takeLog(await workbook.readCells(origin, progress), progress))),
    );
  if (underway) return <WorkBar {...underway} />;
  return (
    <>
      {isChanging || (!sources.log && !origin) ? (
        <SourcePicker
          noun="export"
          hint={
            record.log
              ? `Last time it was ${record.log.label}. The new one is read in the same way.`
              : "The export from your trial system, as it is: a row for each person, or counts by site and month. It stays on this machine, and its rows are not stored."
          }
          onPick={(source) => (setChanging(false), sources.takeLog(source))}
        >
          {isChanging && <Button onClick={() => setChanging(false)}>Cancel</Button>}
        </SourcePicker>
      ) : (
        <>
          <p className="hint">From {record.log?.label}</p>
          <div className="buttons">
            {origin && (
              <Button appearance={sources.log ? "secondary" : "primary"} onClick={reread}>
                Read it again
              </Button>
            )}
            <Button onClick={() => setChanging(true)}>Another export</Button>
          </div>
        </>
      )}
      {sources.log && (
        <>
          <Awaited task={reading}>{(value) => <Understood reading={value} />}</Awaited>
          <More title={`Site list${record.list ? "" : " (none)"} and as-of date`} open={!sources.given}>
            <SiteList sources={sources} />
            <DateInput
              label="As of"
              hint={`The last day that counts. Blank for the log’s last date${reading.value?.asOf && !sources.asOf ? `, ${words.date(reading.value.asOf)}` : ""}.`}
              problem={sources.given ? undefined : "Enter a real date in full, or clear it."}
              value={sources.asOf}
              onChange={sources.setAsOf}
            />
          </More>
        </>
      )}
    </>
  );
}
