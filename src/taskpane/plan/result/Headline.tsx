import type { ReactNode } from "react";
import type { Advice } from "../../../planner/advice";
import type { Outlook } from "../../../planner/studyTasks";
import { Message } from "../../controls/Message";
import { Tiles } from "../../controls/Tiles";
import { usePane } from "../../state/pane";

export function Headline({ advice, outlook }: { advice: Advice; outlook?: Outlook }): ReactNode {
  const { words, sure } = usePane();
  const { sites, countries, patients, cost, sureBy, deadline, onTime, filling, found } = advice;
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
          deadline !== undefined && ["Chance on time", words.chance(onTime ?? 0), `by ${words.date(deadline)}`],
        ]}
      />
      <p className="hint">
        <strong>What “{words.chance(sure)} sure” means.</strong> {advice.premise}
      </p>
      {outlook && outlook.notes.length > 0 && <Message intent="warning" text={outlook.notes.join(" ")} />}
    </section>
  );
}
