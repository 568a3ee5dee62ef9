import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { entryOf, isPrice } from "../../planner/fields";
import { withRecords } from "../../planner/inputs";
import { type PresetName, PRESETS } from "../../planner/presets";
import { withStarterCosts } from "../../planner/starterCosts";
import { Awaited } from "../controls/Awaited";
import { Entry } from "../controls/Entry";
import { Message } from "../controls/Message";
import { More } from "../controls/More";
import EditableGrid from "../grid/EditableGrid";
import { Footer } from "../plan/Footer";
import { asking, usePane } from "../state/pane";
import { useTask } from "../state/useTask";
import { Spending } from "./Spending";
import { VisitHelper } from "./VisitHelper";

export default function BudgetView(): ReactNode {
  const pane = usePane();
  const { inputs, replace } = pane;
  const outlook = useTask("outlook", pane.view === "Budget" ? asking(pane) : "wait");
  const applyStarter = (name: PresetName): void => {
    const links = Object.fromEntries(Object.entries(inputs.links).filter(([id]) => !isPrice(id)));
    replace(
      withStarterCosts({ ...inputs, links }, name),
      `Your cost lines are replaced by an illustrative ${name} budget. Put in your own prices.`,
    );
  };
  const priceTail = (): void => {
    const price = entryOf(inputs, "monthPrice");
    const line = {
      item: "Running the study after enrolment",
      category: "Study",
      per: "month",
      from: "last patient",
      price,
    };
    replace(
      { ...inputs, costs: withRecords("costs", inputs.costs, [line]) },
      `Added “${line.item}” to the cost lines. ${price ? "It has the price of a month of enrolment: lower that if the team is smaller by then." : "Enter its price."}`,
    );
  };
  return (
    <>
      <div className="page">
        <h2>The whole budget</h2>
        <Awaited task={outlook}>{(value) => <Spending outlook={value} />}</Awaited>
        <h3>After enrolment</h3>
        <div className="pair many">
          <Entry id="followUp" />
          <Entry id="dropout" />
          <Entry id="closeOut" />
          <Entry id="inflation" />
        </div>
        {outlook.value?.isTailUnpriced && (
          <>
            <Message
              intent="warning"
              text="The monthly costs stop at the last patient, so the team costs nothing during follow-up and close-out."
            />
            <div className="buttons">
              <Button size="small" onClick={priceTail}>
                Add a monthly cost for that time
              </Button>
            </div>
          </>
        )}
        <h3>Cost lines</h3>
        <EditableGrid name="costs" />
        <More title="Lay out a visit schedule">
          <VisitHelper />
        </More>
        <More title="Start from an illustrative budget">
          <p className="hint">
            Round figures of a plausible size, in place of your cost lines. They describe no real trial.
          </p>
          <div className="buttons">
            {(Object.keys(PRESETS) as PresetName[]).map((name) => (
              <Button key={name} size="small" onClick={() => applyStarter(name)}>
                {name} budget
              </Button>
            ))}
          </div>
        </More>
      </div>
      <Footer isLast />
    </>
  );
}
