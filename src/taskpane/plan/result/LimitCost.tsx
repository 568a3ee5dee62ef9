import type { ReactNode } from "react";
import type { Report } from "../../../model/results/report";
import { withSettings } from "../../../planner/fields";
import { tablesOf } from "../../../planner/tables";
import { usePane } from "../../state/pane";
import { useTask } from "../../state/useTask";

/** What the best plan would be without the fewest or most sites, when it is held at one of them. */
export function LimitCost({ report }: { report: Report }): ReactNode {
  const { plain, advice, words } = usePane();
  const isHeld = advice.value?.found && [plain.settings.minSites, plain.settings.maxSites].includes(report.sites);
  const tables = tablesOf(withSettings(plain, { minSites: undefined, maxSites: undefined }));
  const { value, pending } = useTask("outlook", isHeld ? [{ tables }] : undefined);
  if (!value || pending || value.report.sites === report.sites) return null;
  const saving = report.cost.mean - value.report.cost.mean;
  return (
    <p>
      Without your limit on sites, {words.count(value.report.sites, "site")} would cost{" "}
      {words.roughMoney(Number(Math.abs(saving).toPrecision(2)))} {saving > 0 ? "less" : "more"}, and expect the last
      patient in {words.month(value.days["last patient"].mean)}.
    </p>
  );
}
