import { Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { dayOfIso, isoOf, monthEnd, monthStart, partsOf } from "../../../input/calendar";
import { withSettings } from "../../../planner/fields";
import { hasDeadline } from "../../../planner/tables";
import { Entry } from "../../controls/Entry";
import { More } from "../../controls/More";
import { usePane } from "../../state/pane";

/** The deadline as whole months from the plan's own date. Only the date that this comes to is kept. */
function InMonths(): ReactNode {
  const { plain, edit } = usePane();
  const [typed, setTyped] = useState({ text: "", date: plain.settings.deadlineDate });
  const { startDate, firstSiteDate, deadlineDate } = plain.settings;
  const from = dayOfIso(String(firstSiteDate ?? startDate));
  const text = typed.date === deadlineDate ? typed.text : "";
  const isMonths = (entry: string): boolean => /^\s*[1-9]\d{0,2}\s*$/.test(entry);
  const change = (entry: string): void => {
    const months = Number(entry);
    const date =
      from && isMonths(entry)
        ? isoOf(Math.min(monthStart(from, months) + partsOf(from).day - 2, monthEnd(from, months)))
        : deadlineDate;
    setTyped({ text: entry, date });
    edit((last) => withSettings(last, { deadlineDate: date }));
  };
  return (
    <Field
      label="Or within"
      hint={`Of ${firstSiteDate === undefined ? "the start" : "the first site"}.`}
      validationMessage={text.trim() === "" || isMonths(text) ? undefined : "Enter whole months, such as 20."}
    >
      <Input
        value={text}
        autoComplete="off"
        disabled={!from}
        contentAfter={<span className="unit">months</span>}
        onChange={(_, { value }) => change(value)}
      />
    </Field>
  );
}

export function Deadline(): ReactNode {
  const { inputs, plain, problems, words, sure, edit } = usePane();
  return (
    <>
      <div className="pair dated">
        <Entry id="deadlineDate" />
        <InMonths />
      </div>
      {hasDeadline(inputs) && (
        <Checkbox
          label={`The plan must be ${words.chance(sure)} sure to meet it`}
          checked={inputs.mustMeet}
          onChange={(_, { checked }) =>
            edit((last) =>
              withSettings({ ...last, mustMeet: Boolean(checked) }, { confidence: last.settings.confidence || sure }),
            )
          }
        />
      )}
      <More title="How sure, and lateness" open={Boolean(problems.confidence || plain.settings.latePenalty)}>
        <Entry id="confidence" />
        <Entry id="latePenalty" />
      </More>
    </>
  );
}
