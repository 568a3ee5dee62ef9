import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { habitsOf } from "../../planner/tables";
import { decided } from "../../planner/track/replan";
import { Grid } from "../controls/Grid";
import { WorkBar } from "../controls/WorkBar";
import { workIn } from "../state/lanes";
import { usePane } from "../state/pane";
import { today } from "../state/useDraft";
import { useLongWork } from "../state/useLongWork";
import { useRecord } from "./useRecord";

/** The baselines that have been locked, and the way to lock another. */
export function Baselines(): ReactNode {
  const { host, question, advice, plain, mark, words, update } = usePane();
  const [{ baselines }, amend] = useRecord();
  const { underway, start } = useLongWork();
  const lock = (): void =>
    start(async (progress) => {
      if (typeof question !== "object") return undefined;
      const locked = await workIn(progress, "lockBaseline", question, today(), habitsOf(plain, mark).currency);
      const { baseline } = locked;
      const { baselineSheet } = await import(/* webpackChunkName: "tracking" */ "../../sheets/track/baselineSheet");
      const written =
        host.workbook &&
        (await host.write((copy) => ({ sheets: [baselineSheet(baseline, copy)], names: [] }), progress));
      update((draft) => ({ ...draft, inputs: decided(draft.inputs, locked) }));
      amend((record) => ({ baselines: [...record.baselines, baseline] }));
      const text = `Locked at ${words.count(baseline.sites, "site")}, starting ${words.date(baseline.start)}.`;
      return { ...written, text: `${text} ${written?.text ?? ""}`.trim() };
    });
  if (underway) return <WorkBar {...underway} />;
  return (
    <>
      {baselines.length > 0 && (
        <Grid
          label="Baselines"
          headings={["Locked on", "Sites", "Last patient", "Cost"]}
          rows={baselines.map(({ lockedOn, sites, finish, cost }, i) => [
            `${words.date(lockedOn)}${i === baselines.length - 1 ? ", in force" : ""}`,
            words.number(sites),
            words.month(finish.mean),
            words.roughMoney(cost.mean),
          ])}
        />
      )}
      <p className={baselines.length > 0 ? "hint" : undefined}>
        {baselines.length > 0
          ? "Changing the plan moves the forecast, and never the baseline. Locking again keeps the old one."
          : "The baseline is the plan as it was approved. Every month is measured against it, and later changes to the plan leave it alone."}
      </p>
      {advice.value ? (
        <p className="hint">
          The plan now has {words.count(advice.value.patients, "patient")} at {words.count(advice.value.sites, "site")},
          starts on {words.date(advice.value.start)}, and costs {words.roughMoney(advice.value.cost)}.
        </p>
      ) : (
        !advice.pending && <p className="refusal">The plan has no figures yet. Finish it under Plan.</p>
      )}
      <div className="buttons">
        <Button
          appearance={baselines.length > 0 ? "secondary" : "primary"}
          disabled={typeof question !== "object"}
          onClick={lock}
        >
          {baselines.length > 0 ? "Lock a new baseline" : "Lock the baseline"}
        </Button>
      </div>
    </>
  );
}
