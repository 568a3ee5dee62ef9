import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { habitsOf } from "../../planner/tables";
import type { Update } from "../../planner/track/record";
import { Awaited } from "../controls/Awaited";
import { Grid } from "../controls/Grid";
import { Message } from "../controls/Message";
import { More } from "../controls/More";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { useTask } from "../state/useTask";
import { Actions } from "./Actions";
import { Baselines } from "./Baselines";
import { Costs } from "./Costs";
import { Backtest, LogEstimates } from "./LogAlone";
import { LogSection } from "./LogSection";
import { saveUpdate } from "./saveUpdate";
import { Standing } from "./Standing";
import { useExport } from "./useExport";
import { useRecord } from "./useRecord";

function History({ history }: { history: Update[] }): ReactNode {
  const { words } = usePane();
  return (
    <section>
      <h3>How the forecast has moved</h3>
      <Grid
        label="History"
        headings={["As of", "Patients", "80% sure by", "At completion"]}
        rows={history.map(({ asOf, patients, sure, cost }) => [
          words.date(asOf),
          words.number(patients),
          sure ? words.month(sure) : "may not fill",
          words.roughMoney(cost),
        ])}
      />
    </section>
  );
}

export default function TrackView(): ReactNode {
  const pane = usePane();
  const { host, question, sure, view, plain, mark } = pane;
  const [record, amend] = useRecord();
  const sources = useExport();
  const { underway, start } = useLongWork();
  const baseline = record.baselines.at(-1);
  const reading = useTask("readingOf", sources.given && [sources.given]);
  const given = reading.value?.faults.length === 0 ? sources.given : undefined;
  const isComparable = baseline?.currency === habitsOf(plain, mark).currency;
  const isWaiting = view !== "Track" || question === "wait" || reading.pending;
  const asked = given && isComparable && typeof question === "object" ? ([question, given] as const) : undefined;
  const tracked = useTask("track", isWaiting && given ? "wait" : asked && baseline && [...asked, baseline]);
  const remedies = useTask("remedies", tracked.pending ? "wait" : tracked.value && asked && [...asked, sure]);
  const ready =
    baseline && tracked.value && remedies.value && !tracked.pending && !remedies.pending
      ? { tracked: tracked.value, remedies: remedies.value, baseline, record }
      : undefined;
  const notes = tracked.value?.notes.filter((note) => !reading.value?.cautions.includes(note)) ?? [];
  return (
    <>
      <div className="page">
        <h2>Track the running trial</h2>
        {!baseline && (
          <section className="narrow">
            <h3>First, lock the baseline</h3>
            <Baselines />
          </section>
        )}
        <section className={sources.log ? undefined : "narrow"}>
          <h3>{baseline ? "This month’s export" : "Then bring in the export"}</h3>
          <LogSection sources={sources} reading={reading} />
        </section>
        {baseline && given && !question && (
          <Message intent="warning" text="The plan has no figures, so nothing can be forecast. Mend it under Plan." />
        )}
        {baseline && !isComparable && (
          <Message
            intent="warning"
            text={`The baseline is in ${baseline.currency}, and the plan no longer is. Change the plan’s currency back, or lock a new baseline.`}
          />
        )}
        {baseline && (
          <Awaited task={tracked}>
            {(value) => (
              <div className="result">
                <Standing tracked={value} baseline={baseline} notes={notes} />
                <Actions tracked={value} remedies={remedies} />
                <Costs tracked={value} />
              </div>
            )}
          </Awaited>
        )}
        {record.history.length > 0 && <History history={record.history} />}
        {baseline && (
          <More title="The baseline">
            <Baselines />
          </More>
        )}
        {given && (
          <>
            <More title="The rate in this log">
              <LogEstimates given={given} />
            </More>
            <More title="How good would the forecast have been?">
              <Backtest given={given} />
            </More>
          </>
        )}
      </div>
      {baseline && sources.log && (
        <div className="footer">
          {underway ? (
            <WorkBar {...underway} />
          ) : (
            <div className="buttons">
              <Button
                className="last"
                appearance="primary"
                disabled={!ready}
                onClick={() => ready && start((progress) => saveUpdate(pane, ready, amend, progress))}
              >
                {host.workbook ? "Save to the workbook" : "Save and download"}
              </Button>
            </div>
          )}
        </div>
      )}
    </>
  );
}
