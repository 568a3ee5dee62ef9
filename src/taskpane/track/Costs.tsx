import { Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { COST_COLUMNS } from "../../input/catalog";
import { entryText, readEntry } from "../../planner/readEntry";
import { habitsOf } from "../../planner/tables";
import { aboutCostSoFar } from "../../planner/track/sentences";
import type { Tracked } from "../../planner/track/tracked";
import { Facts } from "../controls/Facts";
import { Grid } from "../controls/Grid";
import { usePane } from "../state/pane";
import { useRecord } from "./useRecord";

/** What will it cost? */
export function Costs({ tracked }: { tracked: Tracked }): ReactNode {
  const { cost, categories } = tracked;
  const { words, plain, mark } = usePane();
  const [{ invoiced }, amend] = useRecord();
  const [typed, setTyped] = useState(() => entryText(COST_COLUMNS.price, invoiced ?? "", mark));
  const read = (text: string): ReturnType<typeof readEntry> =>
    readEntry(COST_COLUMNS.price, text, habitsOf(plain, mark));
  const reading = read(typed);
  const type = (text: string): void => {
    const next = read(text);
    setTyped(text);
    amend(() => ({ invoiced: "cell" in next && typeof next.cell === "number" ? next.cell : undefined }));
  };
  const accrual = cost.actual - (invoiced ?? 0);
  return (
    <section>
      <h3>What will it cost?</h3>
      <Facts
        rows={{
          "Cost so far": words.roughMoney(cost.actual),
          "Cost to complete": words.roughMoney(Math.max(cost.final - cost.actual, 0)),
          "Estimate at completion": words.roughMoney(cost.final),
          "8 trials in 10": `${words.roughMoney(cost.p10)} to ${words.roughMoney(cost.p90)}`,
        }}
      />
      <p className="hint">{aboutCostSoFar(tracked, words)}</p>
      <div className="names">
        <Grid
          label="Variance by category"
          headings={["Category", "At completion", "Baseline", "Variance"]}
          rows={[...categories, { name: "Total", ...cost }].map(({ name, final, planned }) => [
            name,
            words.roughMoney(final),
            words.roughMoney(planned),
            Math.abs(final - planned) < 0.5 ? "none" : words.change(final - planned),
          ])}
        />
      </div>
      <Field
        label="Invoiced so far"
        hint={invoiced === undefined ? "Optional. It shows the accrual." : undefined}
        validationMessage={"problem" in reading ? reading.problem : undefined}
      >
        <Input
          value={typed}
          autoComplete="off"
          contentAfter={<span className="unit">{words.currencySign}</span>}
          onChange={(_, { value }) => type(value)}
        />
      </Field>
      {invoiced !== undefined && (
        <Facts
          rows={{
            [accrual < 0 ? "Invoiced ahead of the work" : "Accrual: done, not yet invoiced"]: words.money(
              Math.abs(accrual),
            ),
          }}
        />
      )}
    </section>
  );
}
