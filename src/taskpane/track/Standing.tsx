import { type ReactNode, useState } from "react";
import { type Baseline, dayOfValue, overall } from "../../planner/track/record";
import { causesOf, standingOf } from "../../planner/track/sentences";
import type { Counted, Tracked } from "../../planner/track/tracked";
import { calendarAxis, deadlineSeries, monthsOf } from "../charts/calendarAxis";
import { ChartCanvas, type Point, type Series } from "../charts/ChartCanvas";
import { Bars } from "../controls/Bars";
import { Choice } from "../controls/Choice";
import { Grid } from "../controls/Grid";
import { Message } from "../controls/Message";
import { Tiles } from "../controls/Tiles";
import { usePane } from "../state/pane";

interface Props {
  tracked: Tracked;
  baseline: Baseline;
}

function ProgressChart({ tracked, baseline, counted }: Props & { counted: Counted }): ReactNode {
  const { words } = usePane();
  const { curve, update, total, deadline } = tracked;
  const points = (key: Counted | "low" | "high", isPast: boolean): Point[] =>
    curve
      .filter(({ day }) => (isPast ? day <= update.asOf + 1 : day > update.asOf))
      .map((point) => ({ x: monthsOf(point.day), y: point[key] }));
  const planned = overall(baseline, counted === "sites" ? "opened" : counted);
  const band: Series[] = [
    { ink: "brand", look: "edge", points: points("low", false) },
    { name: "8 trials in 10", ink: "brand", look: "band", points: points("high", false) },
  ];
  const { actual, due, final } = total[counted];
  return (
    <ChartCanvas
      description={`${words.number(actual)} ${counted} so far, against ${words.number(due)} in the baseline, and ${words.number(final)} in the end.`}
      series={[
        { name: "Actual", ink: "text", look: "bold", points: points(counted, true) },
        { name: "Forecast", ink: "brand", look: "bold", points: points(counted, false) },
        ...(counted === "patients" ? band : []),
        {
          name: "Baseline",
          ink: "blue",
          look: "dashed",
          points: planned.map((y, i) => ({ x: monthsOf(dayOfValue(baseline, i)), y })),
        },
        ...deadlineSeries(deadline, final),
      ]}
      x={calendarAxis(words, curve[0].day, curve[curve.length - 1].day - 1)}
      y={{ title: counted === "sites" ? "Sites opened" : "Patients", format: words.number, min: 0 }}
      height={220}
    />
  );
}

/** Are we behind, and why? */
export function Standing({ tracked, baseline, notes }: Props & { notes: string[] }): ReactNode {
  const { words, sure } = usePane();
  const [counted, setCounted] = useState<Counted>("patients");
  const { update, total, countries, gap, cost, deadline, onTime, target, unseen } = tracked;
  const signed = (patients: number): string =>
    `${patients < 0 ? "−" : "+"}${words.count(Math.abs(patients), "patient")}`;
  return (
    <>
      <section className="wide">
        <h3>As of {words.date(update.asOf)}</h3>
        <p className="lead" role="status" aria-label="Standing">
          {standingOf(tracked, baseline, words)}
        </p>
        <Tiles
          tiles={[
            [
              "Patients",
              `${words.number(update.patients)} of ${words.number(target)}`,
              `baseline ${words.number(total.patients.due)} by now`,
              gap.total < 0,
            ],
            [
              "Sites opened",
              `${unseen > 0 ? "about " : ""}${words.number(total.sites.actual)}`,
              `baseline ${words.number(total.sites.due)} by now`,
              total.sites.actual < Math.round(total.sites.due),
            ],
            update.sure !== undefined && [
              "80% sure to be full by",
              words.month(update.sure),
              `baseline ${words.month(baseline.finish.p80)}`,
              update.sure > baseline.finish.p80 + 30,
            ],
            deadline !== undefined && [
              "Chance on time",
              words.chance(onTime ?? 0),
              `by ${words.date(deadline)}`,
              Number(onTime) < sure,
            ],
            [
              "Cost at completion",
              words.roughMoney(cost.final),
              `${words.change(cost.final - cost.planned)} on the baseline`,
              cost.final > baseline.cost.p80,
            ],
          ]}
        />
        {notes.length > 0 && <Message intent="info" text={notes.join(" ")} />}
      </section>
      <section>
        <h3>Against the baseline</h3>
        <Choice<Counted>
          label="Show"
          value={counted}
          onChange={setCounted}
          options={{ patients: "Patients", sites: "Sites opened" }}
        />
        <ProgressChart {...{ tracked, baseline, counted }} />
      </section>
      <section>
        <h3>Why?</h3>
        <Bars
          label="Causes of the gap"
          rows={causesOf(gap).map(([cause, patients]) => [cause, patients, signed(patients)])}
        />
        {causesOf(gap).length === 0 && <p>Openings and pace are as planned.</p>}
        {gap.screening === undefined && (
          <p className="hint">Screen failures are split out when both the baseline and the export have them.</p>
        )}
        {countries.length > 1 && (
          <div className="names">
            <Grid
              label="By country"
              headings={[
                counted === "sites" ? "Sites opened" : "Patients",
                "So far",
                "Due by now",
                "In the end",
                "Planned",
              ]}
              rows={countries.map(({ name, [counted]: { actual, due, final, planned } }) => [
                name,
                ...[actual, due, final, planned].map((count) => words.number(count)),
              ])}
            />
          </div>
        )}
      </section>
    </>
  );
}
