import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { CURRENCIES } from "../../../input/currency";
import type { DateId } from "../../../planner/fields";
import { Choice } from "../../controls/Choice";
import { DateInput } from "../../controls/DateInput";
import { NumberInput } from "../../controls/NumberInput";
import { usePane } from "../../state/pane";

function PlanDate({ id, label, hint }: { id: DateId; label: string; hint: string }): ReactNode {
  const { inputs, problems, change } = usePane();
  return (
    <DateInput
      label={label}
      hint={hint}
      problem={problems[id]}
      value={inputs[id]}
      onChange={(date) => change({ [id]: date })}
    />
  );
}

export function CostsStep(): ReactNode {
  const { inputs, change } = usePane();
  return (
    <>
      <NumberInput id="siteCost" />
      <NumberInput id="timeCost" />
      <div className="pair">
        <NumberInput id="upkeep" />
        <NumberInput id="patientCost" />
      </div>
      <Choice
        label="Currency"
        value={inputs.currency}
        onChange={(currency) => change({ currency })}
        hint="A label only: no amount is converted."
        options={Object.fromEntries(CURRENCIES.map((code) => [code, code]))}
      />
      <PlanDate id="start" label="Start date" hint="The day on which work on all sites begins." />
      <PlanDate id="deadline" label="Deadline" hint="For the last patient in. Leave blank for none." />
      <NumberInput id="confidence" />
      {inputs.deadline !== "" && (
        <Checkbox
          label="Rule out plans less likely to meet the deadline"
          checked={inputs.mustMeet === "yes"}
          onChange={(_, { checked }) => change({ mustMeet: checked ? "yes" : "no" })}
        />
      )}
      <NumberInput id="latePenalty" />
    </>
  );
}
