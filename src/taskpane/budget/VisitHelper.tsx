import { Button, Field, Input } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useState } from "react";
import { COST_COLUMNS } from "../../input/catalog";
import { entryOf, withSettings } from "../../planner/fields";
import { withRecords } from "../../planner/inputs";
import { readEntry } from "../../planner/readEntry";
import { visitLines, visitMonths } from "../../planner/starterCosts";
import { habitsOf } from "../../planner/tables";
import { usePane } from "../state/pane";
import { messageOf } from "../wording";

/** Lays out a line for each visit of a schedule. */
export function VisitHelper(): ReactNode {
  const { inputs, plain, mark, words, replace } = usePane();
  const [[schedule, fee], setTexts] = useState(["0; every 3 to 12", ""]);
  const [problems, setProblems] = useState<(string | undefined)[]>([]);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const price = readEntry(COST_COLUMNS.price, fee, habitsOf(plain, mark));
    if ("problem" in price || price.cell === "")
      return setProblems([undefined, "problem" in price ? price.problem : "Enter the fee for one visit."]);
    try {
      const months = visitMonths(schedule, mark);
      const [last, followUp] = [months[months.length - 1], Number(plain.settings.followUp) || 0];
      const added = { ...inputs, costs: withRecords("costs", inputs.costs, visitLines(months, price.cell)) };
      const notes = [
        `Added ${words.count(months.length, "visit")}.`,
        last > followUp && `Follow-up is now ${words.number(last, 1)} months.`,
        entryOf(plain, "patientPrice") && "If Patient cost already covers them, lower it.",
      ];
      setProblems([]);
      replace(last > followUp ? withSettings(added, { followUp: last }) : added, notes.filter(Boolean).join(" "));
    } catch (error) {
      setProblems([messageOf(error)]);
    }
  };
  return (
    <form className="fields" onSubmit={submit}>
      <Field
        label="Visits at months"
        hint="From enrolment, such as 0; 1; 2; every 3 to 12."
        validationMessage={problems[0]}
      >
        <Input value={schedule} autoComplete="off" onChange={(_, { value }) => setTexts([value, fee])} />
      </Field>
      <Field label="Fee for a visit" validationMessage={problems[1]}>
        <Input
          value={fee}
          autoComplete="off"
          contentAfter={<span className="unit">{words.currencySign}</span>}
          onChange={(_, { value }) => setTexts([schedule, value])}
        />
      </Field>
      <div className="buttons">
        <Button type="submit" size="small">
          Add the visits
        </Button>
      </div>
    </form>
  );
}
