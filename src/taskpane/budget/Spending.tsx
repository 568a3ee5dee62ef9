import { type ReactNode, useState } from "react";
import { sum } from "../../numerics/sequences";
import type { Outlook, Totals } from "../../planner/studyTasks";
import { calendarAxis } from "../charts/calendarAxis";
import { ChartCanvas } from "../charts/ChartCanvas";
import { curveOf } from "../charts/EnrolmentChart";
import { Bars } from "../controls/Bars";
import { Choice } from "../controls/Choice";
import { Tiles } from "../controls/Tiles";
import { usePane } from "../state/pane";

const MOST_BARS = 8;

/** The last bar takes all that is too small, or too far down, to have its own. */
function folded(totals: Totals, areYears: boolean): Totals {
  const all = sum(totals.map(([, cost]) => cost));
  const tail = (from: number): number => sum(totals.slice(from).map(([, cost]) => cost));
  const last = totals.findIndex((_, i) => i === MOST_BARS - 1 || tail(i + 1) < 0.002 * all);
  if (last < 0 || tail(last + 1) < 0.5) return totals.slice(0, last < 0 ? undefined : last + 1);
  return [...totals.slice(0, last), [areYears ? `${totals[last][0]} on` : "The rest", tail(last)]];
}

export function Spending({ outlook }: { outlook: Outlook }): ReactNode {
  const { words } = usePane();
  const [by, setBy] = useState<keyof Outlook["totals"]>("category");
  const { report, totals, start, days, patients } = outlook;
  const { mean, p80 } = report.cost;
  const isPaidLater = outlook.schedule.some(({ cost, cash }) => Math.abs(cost - cash) > 1);
  const toDate = (kind: "cost" | "cash"): ReturnType<typeof curveOf> => {
    let total = 0;
    return curveOf(outlook, (month) => (total += month[kind]));
  };
  return (
    <div className="result">
      <section className="wide">
        <Tiles
          tiles={[
            ["Expected cost", words.roughMoney(mean), `${words.roughMoney(mean / patients)} a patient`],
            [
              "Contingency",
              words.roughMoney(Number((p80 - mean).toPrecision(2))),
              mean > 0 ? `${words.number(100 * (p80 / mean - 1), 1)}% of that` : undefined,
            ],
            ["80% sure to cost at most", words.roughMoney(p80), "at these prices"],
            ["The study ends", words.month(days.end.mean), `80% sure by ${words.month(days.end.p80)}`],
          ]}
        />
      </section>
      <section>
        <Choice<typeof by>
          label="Where the money goes"
          value={by}
          onChange={setBy}
          options={{ category: "By category", line: "By cost line", year: "By year", country: "By country" }}
        />
        <Bars
          label={`Cost by ${by}`}
          rows={folded(totals[by], by === "year").map(([name, cost]) => [name, cost, words.roughMoney(cost)])}
        />
      </section>
      <section>
        <h3>When it is spent</h3>
        <ChartCanvas
          description={`Cost and cash to date, which both rise to ${words.roughMoney(mean)}.`}
          series={[
            { name: "Cost to date", ink: "brand", look: "bold", points: toDate("cost") },
            ...(isPaidLater
              ? [{ name: "Cash paid", ink: "blue", look: "dashed", points: toDate("cash") } as const]
              : []),
          ]}
          x={calendarAxis(words, start, days.end.p90 + 60)}
          y={{ format: words.roughMoney, min: 0 }}
        />
      </section>
    </div>
  );
}
