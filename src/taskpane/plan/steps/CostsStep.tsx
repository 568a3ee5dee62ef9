import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { placeOf, type PriceId, QUICK_LINES } from "../../../planner/fields";
import { columnOf, filledRows } from "../../../planner/inputs";
import { OWN_PRICES } from "../../../planner/siteRows";
import { Entry } from "../../controls/Entry";
import { usePane } from "../../state/pane";
import { Deadline } from "./Deadline";
import { MonthHelp } from "./MonthHelp";

export function CostsStep(): ReactNode {
  const { inputs, words, show } = usePane();
  const quick = (Object.keys(QUICK_LINES) as PriceId[]).filter((id) => placeOf(inputs, id));
  const others = filledRows(inputs.costs).length - quick.length;
  const byRow = Object.entries(OWN_PRICES).flatMap(([column, id]) => (columnOf(inputs, "sites", column) < 0 ? [] : id));
  // Beside a whole budget or a column of prices, an empty field would invite the same cost twice.
  const price = (id: PriceId): ReactNode =>
    (quick.includes(id) || (!byRow.includes(id) && (others === 0 || quick.length > 0))) && <Entry id={id} />;
  return (
    <>
      <Entry id="currency" />
      <div className="pair">
        {price("sitePrice")}
        {price("patientPrice")}
        {price("upkeepPrice")}
        {price("screeningPrice")}
      </div>
      {price("monthPrice")}
      <Entry id="valueOfAMonth" />
      <MonthHelp />
      <p>
        {byRow.length > 0 &&
          `${byRow.map((id) => QUICK_LINES[id].item).join(" and ")} ${byRow.length > 1 ? "come" : "comes"} from the table of sites. `}
        {others > 0
          ? `The budget has ${words.count(others, quick.length > 0 ? "more line" : "line")}. `
          : "Visits, follow-up, close-out or inflation? "}
        <Link inline onClick={() => show("Budget")}>
          Open the whole budget
        </Link>
      </p>
      <Deadline />
    </>
  );
}
