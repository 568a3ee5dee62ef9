import type { ReactNode } from "react";
import type { Advice } from "../../../planner/advice";
import { entryOf, type PriceId, QUICK_LINES } from "../../../planner/fields";
import type { Outlook } from "../../../planner/studyTasks";
import { Message } from "../../controls/Message";
import { Tiles } from "../../controls/Tiles";
import { usePane } from "../../state/pane";
import { today } from "../../state/useDraft";

export function Headline({ advice, outlook }: { advice: Advice; outlook?: Outlook }): ReactNode {
  const { words, sure, tracking, plain } = usePane();
  const { sites, countries, patients, cost, sureBy, deadline, onTime, filling, found } = advice;
  const prices = (Object.keys(QUICK_LINES) as PriceId[]).flatMap((id) => {
    const { item, per } = QUICK_LINES[id];
    const price = Number(entryOf(plain, id));
    return price > 0
      ? `${item.toLowerCase()} ${words.roughMoney(price)}${per.endsWith("month") ? " a month" : ""}`
      : [];
  });
  const finish = outlook?.days["last patient"];
  return (
    <section className="wide">
      <Tiles
        tiles={[
          [
            found ? "Sites to open" : "Your sites",
            words.number(sites),
            countries > 1 ? `in ${countries} countries` : `for ${words.count(patients, "patient")}`,
          ],
          sureBy
            ? [
                `${words.chance(sure)} sure to be full by`,
                words.month(sureBy),
                finish && `expected ${words.month(finish.mean)}`,
              ]
            : ["Chance of ever filling", words.chance(filling)],
          [
            "Expected cost",
            words.roughMoney(cost),
            outlook && `80% sure under ${words.roughMoney(outlook.report.cost.p80)}`,
          ],
          deadline !== undefined && [
            "Chance on time",
            words.chance(onTime ?? 0),
            `by ${words.date(deadline)}`,
            Number(onTime) < sure,
          ],
        ]}
      />
      <p className="hint">
        <strong>What “{words.chance(sure)} sure” means.</strong> {advice.premise}
      </p>
      {outlook && (
        <p className="hint">
          <strong>What it rests on.</strong> {outlook.assumptions}{" "}
          {prices.length > 0 && `Prices: ${prices.join(", ")}.`}
        </p>
      )}
      {advice.start < today() && !tracking?.baselines.length && (
        <Message
          intent="warning"
          text={`This plan needs work on the sites to have begun on ${words.date(advice.start)}, which is past.`}
        />
      )}
      {Boolean(tracking?.baselines.length) && (
        <p className="hint">
          These are the plan’s figures, with nothing known of how the trial has gone. Track has the forecast.
        </p>
      )}
      {outlook && outlook.notes.length > 0 && <Message intent="warning" text={outlook.notes.join(" ")} />}
    </section>
  );
}
