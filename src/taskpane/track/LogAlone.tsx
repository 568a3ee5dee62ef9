import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { replayScores } from "../../model/log/backtest";
import { withEntry } from "../../planner/fields";
import { filledRows } from "../../planner/inputs";
import { applies } from "../../planner/tables";
import type { Export } from "../../planner/track/reading";
import type { Estimates } from "../../tables/log/fitReport";
import { Awaited } from "../controls/Awaited";
import { Facts } from "../controls/Facts";
import { Grid } from "../controls/Grid";
import { usePane } from "../state/pane";
import { useTask } from "../state/useTask";

// What a log shows by itself, with no plan.

export function LogEstimates({ given }: { given: Export }): ReactNode {
  const { words, inputs, replace, tracking } = usePane();
  const estimates = useTask("estimates", [given]);
  const short = (value: number): number => Number(value.toPrecision(2));
  const ranged = (value: number, [low, high]: [number, number]): string =>
    `${words.number(short(value), 4)} (${words.number(short(low), 4)} to ${words.number(short(high), 4)})`;
  const use = ({ rate, cv }: Estimates): void => {
    const rated = withEntry(withEntry(inputs, "siteRate", short(rate)), "rateCounts", "enrolled");
    const hasCv = cv !== undefined && applies(inputs, "cv");
    replace(
      hasCv ? withEntry(rated, "cv", short(cv)) : rated,
      `The plan now has this log’s rate${hasCv ? " and site variation" : ""}.`,
    );
  };
  // A running trial's forecast has its log already, and must not count it twice.
  const canUse = filledRows(inputs.sites).length <= 1 && !tracking?.baselines.length;
  return (
    <Awaited task={estimates}>
      {(value) => (
        <>
          <Facts
            rows={{
              "Patients per site per month": ranged(value.rate, value.rateInterval),
              "Site variation (cv)": value.cv !== undefined && value.cvInterval && ranged(value.cv, value.cvInterval),
              "Months to open": value.delay && words.number(value.delay.mean, 1),
            }}
          />
          <p className="hint">
            The ranges are 95% sure. {value.trend} {value.cautions.join(" ")}
          </p>
          {canUse && (
            <div className="buttons">
              <Button size="small" disabled={estimates.pending} onClick={() => use(value)}>
                Use these to plan a new trial
              </Button>
            </div>
          )}
        </>
      )}
    </Awaited>
  );
}

export function Backtest({ given }: { given: Export }): ReactNode {
  const { words } = usePane();
  return (
    <Awaited task={useTask("backtest", [given])}>
      {(replays) => {
        if (replays.length === 0)
          return <p className="hint">The log is too short to replay. That takes 20 patients and a few months.</p>;
        const { expected, recentPace, held } = replayScores(replays);
        const off = (error: number): string => `${words.number(100 * error)}%`;
        return (
          <>
            <p>
              From earlier dates of this log, {words.count(replays[0].months, "month")} ahead, for the sites then open:
              the forecast was off by {off(expected)}, and carrying on the recent pace by {off(recentPace)}. Its 80%
              range held {words.count(held, "time")} in {replays.length}.
            </p>
            <Grid
              label="Replays"
              headings={["From", "Forecast", "Range", "Came"]}
              rows={replays.map(({ cut, expected: mean, low, high, actual }) => [
                words.date(cut),
                words.number(mean),
                `${words.number(low)} to ${words.number(high)}`,
                words.number(actual),
              ])}
            />
          </>
        );
      }}
    </Awaited>
  );
}
