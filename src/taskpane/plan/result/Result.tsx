import type { ReactNode } from "react";
import { filledRows } from "../../../planner/inputs";
import { EnrolmentChart } from "../../charts/EnrolmentChart";
import { Awaited } from "../../controls/Awaited";
import { Bars } from "../../controls/Bars";
import { More } from "../../controls/More";
import { asking, usePane } from "../../state/pane";
import { useTask } from "../../state/useTask";
import { Details } from "./Details";
import { Headline } from "./Headline";
import { LimitCost } from "./LimitCost";
import { MixTable } from "./MixTable";
import { OtherNumbers } from "./OtherNumbers";

type Setback = Record<"months" | "cost", number>;

/** Setbacks are ranked by their cost. Where delay is given no cost, that would hide the worst, so then by their months. */
const size = ({ months, cost }: Setback, all: Setback[]): number =>
  all.some((each) => each.months > 0.5 && Math.abs(each.cost) < 1) ? months : cost;

export default function Result(): ReactNode {
  const pane = usePane();
  const { advice, inputs, words } = pane;
  const question = pane.view === "Plan" ? asking(pane) : "wait";
  const [outlook, choices, swings] = [
    useTask("outlook", question),
    useTask("choices", question),
    useTask("swings", question),
  ];
  if (!advice.value) return null;
  return (
    <div className="result" aria-busy={advice.pending}>
      <Headline advice={advice.value} outlook={outlook.pending ? undefined : outlook.value} />
      <section>
        <h3>Patients enrolled</h3>
        <Awaited task={outlook}>{(value) => <EnrolmentChart outlook={value} height={220} />}</Awaited>
        <h3>What matters most: if…</h3>
        <Awaited task={swings}>
          {(all) => (
            <Bars
              label="Setbacks"
              rows={[...all]
                .sort((a, b) => size(b, all) - size(a, all))
                .map(({ label, months, cost }) => [
                  label,
                  size({ months, cost }, all),
                  `${months < 0.05 ? "" : `+${words.number(months, 1)} ${months.toFixed(1) === "1.0" ? "month" : "months"}, `}${words.change(cost)}`,
                ])}
            />
          )}
        </Awaited>
      </section>
      <section>
        <h3>Cost against sites</h3>
        <Awaited task={choices}>{(value) => <OtherNumbers choices={value} pending={choices.pending} />}</Awaited>
        {outlook.value && !outlook.pending && <LimitCost report={outlook.value.report} />}
      </section>
      {filledRows(inputs.sites).length > 1 && choices.value && (
        <section className="first">
          <h3>Which sites?</h3>
          <Awaited task={choices}>{(value) => <MixTable choices={value} pending={choices.pending} />}</Awaited>
        </section>
      )}
      <More title="Details">
        <Awaited task={outlook}>{(value) => <Details outlook={value} />}</Awaited>
      </More>
    </div>
  );
}
