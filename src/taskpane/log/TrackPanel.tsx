import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { optionalDateProblem } from "../../planner/assumptions";
import { NUMBER_FIELDS } from "../../planner/fields";
import { LOG_TASKS, type LogCells } from "../../planner/logTasks";
import { readField } from "../../planner/readField";
import { trackingBook } from "../../sheets/trackingBook";
import { Awaited } from "../controls/Awaited";
import { DateInput } from "../controls/DateInput";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { useTask } from "../state/useTask";
import { FinishSection, ReplaySection, RescueSection, SitesSection } from "./trackSections";

/** Without `cells`, the log is being mended: the fields keep their text, and no figure shows. */
export function TrackPanel({ cells }: { cells?: LogCells }): ReactNode {
  const { host, plan, inputs, mark, words } = usePane();
  const [target, setTarget] = useState(String(plan?.patients ?? ""));
  const [deadline, setDeadline] = useState(inputs.deadline);
  const { underway, start } = useLongWork();
  const reading = readField(NUMBER_FIELDS.patients, target, mark);
  const dateProblem = optionalDateProblem(deadline);
  const patients = "value" in reading && !dateProblem ? reading.value : undefined;

  const dated =
    cells && ([cells[0], cells[1], cells[2], [...(cells[3] as unknown[]), ["deadline date", deadline]]] as LogCells);
  const tracking = useTask(LOG_TASKS, "track", dated && patients ? [dated, patients] : undefined);
  const canRescue = dated && patients && plan && tracking.value?.review && tracking.value.finish.wanted > 0;
  const rescue = useTask(
    LOG_TASKS,
    "rescue",
    canRescue ? [dated, { ...plan, patients, confidence: undefined, maxSites: undefined }] : undefined,
  );
  const replays = useTask(LOG_TASKS, "replays", cells && [cells]);
  const rescueTerms = plan
    ? `With the plan’s costs and start-up: ${words.money(plan.groups[0].prices.site)} a site and ${words.money(plan.monthValue)} a month. New sites recruit as the log’s did when new.`
    : "Mend the plan’s inputs to price more sites.";

  const write = (): void => {
    const order = tracking.value && {
      tracking: tracking.value,
      rescue: rescue.value,
      rescueTerms,
      replays: replays.value ?? [],
      currency: inputs.currency,
    };
    if (order) start((progress) => host.write((copy) => trackingBook(order, copy), progress));
  };
  return (
    <>
      <hr />
      <h2>Track a running trial</h2>
      <Field
        label="Patients to enrol in all"
        hint="Those already in included."
        validationMessage={"problem" in reading ? reading.problem : undefined}
      >
        <Input value={target} autoComplete="off" onChange={(_, { value }) => setTarget(value)} />
      </Field>
      <DateInput
        label="Deadline for the last patient"
        hint="Leave blank for none."
        value={deadline}
        problem={dateProblem}
        onChange={setDeadline}
      />
      <Awaited task={tracking}>
        {(value) => (
          <>
            <FinishSection tracking={value} />
            {value.review && <SitesSection review={value.review} />}
            {value.review && value.finish.wanted > 0 && (
              <RescueSection task={rescue} asOf={value.asOf} terms={rescueTerms} />
            )}
            <ReplaySection task={replays} />
            {underway ? (
              <WorkBar {...underway} />
            ) : (
              <div className="buttons">
                <Button
                  appearance="primary"
                  disabled={[tracking, rescue, replays].some(({ pending }) => pending)}
                  onClick={write}
                >
                  {host.workbook ? "Write to workbook" : "Download the forecast"}
                </Button>
              </div>
            )}
          </>
        )}
      </Awaited>
    </>
  );
}
