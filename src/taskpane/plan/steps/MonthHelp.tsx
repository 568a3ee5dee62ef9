import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { type Input as Declared } from "../../../input/declaration";
import { between, QUANTITIES } from "../../../input/quantities";
import { type FieldId, withEntry } from "../../../planner/fields";
import { readEntry } from "../../../planner/readEntry";
import { habitsOf } from "../../../planner/tables";
import { More } from "../../controls/More";
import { usePane } from "../../state/pane";

const money: Declared = { kind: QUANTITIES.money, help: "" };
const QUESTIONS: Record<string, Declared> = {
  "People on the study, full time": { kind: between(0, 10_000, 12), help: "" },
  "Cost of a person for a year": money,
  "Vendors’ fees a month": money,
  "Yearly profit once launched": money,
  "Chance that it is launched, in %": {
    kind: { ...between(0, 1, 50), unit: "%", wanted: "a share such as 50%" },
    help: "",
  },
};

/** Two small sums, for those who have no figure for a month. */
export function MonthHelp(): ReactNode {
  const { plain, mark, words, edit } = usePane();
  const [texts, setTexts] = useState<Record<string, string>>({});
  const readings = Object.entries(QUESTIONS).map(([label, input]) =>
    readEntry(input, texts[label] ?? "", habitsOf(plain, mark)),
  );
  const [people, salary, vendors, profit, chance] = readings.map((reading) =>
    "cell" in reading ? Number(reading.cell) : NaN,
  );
  const fields = Object.keys(QUESTIONS).map((label, i) => (
    <Field key={label} label={label} validationMessage={"problem" in readings[i] ? readings[i].problem : undefined}>
      <Input
        value={texts[label] ?? ""}
        autoComplete="off"
        onChange={(_, { value }) => setTexts({ ...texts, [label]: value })}
      />
    </Field>
  ));
  const use = (id: FieldId, amount: number, what: string): ReactNode => (
    <div className="buttons">
      <Button
        size="small"
        disabled={!(amount > 0)}
        onClick={() => edit((last) => withEntry(last, id, Math.round(amount)))}
      >
        Use {amount > 0 ? words.money(amount) : "this"} as the {what}
      </Button>
    </div>
  );
  return (
    <More title="Help me work out a month">
      <p className="hint">Cash: what you go on paying for as long as you recruit.</p>
      {fields.slice(0, 3)}
      {use("monthPrice", (people * salary) / 12 + vendors, "cash cost")}
      <p className="hint">
        Value: a month of profit, times the chance of ever earning it. Leave it out if you are not sure.
      </p>
      {fields.slice(3)}
      {use("valueOfAMonth", (profit * chance) / 12, "value")}
    </More>
  );
}
