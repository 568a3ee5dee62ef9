import { Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Cell } from "../../../input/cells";
import { dayOfIso, DAYS_PER_MONTH, isoOf, monthEnd, monthStart, partsOf } from "../../../input/calendar";
import { withSettings } from "../../../planner/fields";
import { hasDeadline } from "../../../planner/tables";
import { Entry } from "../../controls/Entry";
import { More } from "../../controls/More";
import { usePane } from "../../state/pane";

/** The deadline as whole months from the plan's own date. Only the date that this comes to is kept. */
function InMonths(): ReactNode {
  const { plain, words, edit } = usePane();
  const [typed, setTyped] = useState<{ text: string; date?: Cell; from?: number }>({ text: "" });
  const { startDate, firstSiteDate, deadlineDate } = plain.settings;
  const from = dayOfIso(String(firstSiteDate ?? startDate));
  const text = typed.date === deadlineDate && typed.from === from ? typed.text : "";
  const origin = firstSiteDate === undefined ? "the start" : "the first site";
  const months = (Number(dayOfIso(String(deadlineDate))) + 1 - Number(from)) / DAYS_PER_MONTH;
  const isMonths = (entry: string): boolean => /^\s*[1-9]\d{0,2}\s*$/.test(entry);
  const change = (entry: string): void => {
    const count = Number(entry);
    const date =
      from && isMonths(entry)
        ? isoOf(Math.min(monthStart(from, count) + partsOf(from).day - 2, monthEnd(from, count)))
        : deadlineDate;
    setTyped({ text: entry, date, from });
    edit((last) => withSettings(last, { deadlineDate: date }));
  };
  return (
    <Field
      label="Or within"
      hint={
        months > 0 && text === ""
          ? `Now ${words.number(months, 1)} months from ${origin}.`
          : `Of ${origin}. This sets the date.`
      }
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
