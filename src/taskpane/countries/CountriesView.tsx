import { Button, Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Study } from "../../model/study";
import type { Assumptions } from "../../planner/assumptions";
import { COUNTRY_TASKS, countryCells } from "../../planner/countryTasks";
import { NUMBER_FIELDS, type NumberId } from "../../planner/fields";
import { countryBook, type CountryOrder } from "../../sheets/countries/countryBook";
import { Awaited } from "../controls/Awaited";
import { Choice } from "../controls/Choice";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { useTask } from "../state/useTask";
import { CountrySource } from "./CountrySource";
import { MixResult } from "./MixResult";

const labelOf = (id = ""): string => `“${NUMBER_FIELDS[id as NumberId]?.label ?? id}”`;

function Terms({ plan, assumptions }: { plan?: Study; assumptions?: Assumptions }): ReactNode {
  const { words, problems, show } = usePane();
  const [faulty, problem] = Object.entries(problems)[0] ?? [];
  const terms = plan && [
    words.count(plan.patients, "patient"),
    `${words.money(plan.monthValue)} a month`,
    assumptions?.deadline === undefined ? "no deadline" : `deadline ${words.date(assumptions.deadline)}`,
    plan.confidence !== undefined && `to be met with ${words.chance(plan.confidence)} confidence`,
    plan.latePenalty > 0 && `${words.money(plan.latePenalty)} for each month late`,
  ];
  return (
    <p>
      {terms
        ? `From your plan: ${terms.filter(Boolean).join(", ")}. Limits on sites and all other costs come from the table.`
        : `Your plan has a problem with ${labelOf(faulty)}. ${problem}`}{" "}
      <Link inline onClick={() => show("Plan")}>
        Change the plan
      </Link>
    </p>
  );
}

export default function CountriesView(): ReactNode {
  const { host, view, name, inputs, plan, assumptions, change } = usePane();
  const hasTable = inputs.countries.length > 0;
  const cells = plan && hasTable ? countryCells(plan, inputs.countries, inputs.stopAt) : undefined;
  // Out of sight, a search would only hold up the wizard's own figures.
  const task = useTask(COUNTRY_TASKS, "compareMixes", cells && view === "Countries" ? [cells] : undefined);
  const writing = useLongWork();
  const underway = writing.underway ?? task.underway;
  const { best, present } = (!task.pending && task.value) || {};

  const write = (form: CountryOrder["form"]): void => {
    if (!cells || !assumptions || !best) return;
    const order = {
      form,
      title: name.trim() || "Trial plan by country",
      notes: inputs.countryNotes,
      assumptions,
      cells,
      best,
      present,
    };
    writing.start(
      (progress) => host.write((copy) => countryBook(order, copy), progress),
      (progress) => host.write((copy) => countryBook({ ...order, form: "values" }, copy), progress),
    );
  };
  return (
    <>
      <div className="page">
        <h2>Plan by country</h2>
        <CountrySource />
        <Terms plan={plan} assumptions={assumptions} />
        {hasTable && plan?.confidence !== undefined && (
          <Choice
            label="Recruitment and its costs stop"
            value={inputs.stopAt}
            onChange={(stopAt) => change({ stopAt })}
            options={{ target: "With the last patient", deadline: "At the deadline" }}
          />
        )}
        {assumptions && (
          <Awaited task={task}>{(value) => <MixResult comparison={value} assumptions={assumptions} />}</Awaited>
        )}
      </div>
      {hasTable && (
        <div className="footer">
          {underway ? (
            <WorkBar {...underway} />
          ) : (
            <div className="buttons">
              {host.workbook && (
                <Button appearance="primary" disabled={!best} onClick={() => write("live")}>
                  Write live sheets
                </Button>
              )}
              <Button
                appearance={host.workbook ? "secondary" : "primary"}
                disabled={!best}
                onClick={() => write("values")}
              >
                {host.workbook ? "Write values only" : "Download the plan"}
              </Button>
            </div>
          )}
        </div>
      )}
    </>
  );
}
