import type { ReactNode } from "react";
import { headingOf } from "../../../input/declaration";
import { MILESTONES } from "../../../model/budget/costLine";
import { entryOf } from "../../../planner/fields";
import type { Outlook } from "../../../planner/studyTasks";
import { Facts } from "../../controls/Facts";
import { Grid } from "../../controls/Grid";
import { asking, usePane } from "../../state/pane";
import { useTask } from "../../state/useTask";
import { hasTable } from "../steps/SitesStep";

export function Details({ outlook: { days, report, method } }: { outlook: Outlook }): ReactNode {
  const pane = usePane();
  const { words, plain } = pane;
  const { published, ignoringDelay } = useTask("paperFigures", asking(pane)).value ?? {};
  const alpha = hasTable(pane) ? Infinity : Number(plain.settings.cv) ** -2;
  return (
    <>
      <Grid
        label="Milestones"
        headings={["Milestone", "Expected", "80% sure by"]}
        rows={MILESTONES.map((name) => [headingOf(name), words.date(days[name].mean), words.date(days[name].p80)])}
      />
      <Facts
        rows={{
          "Expected months to the last patient": words.number(report.time.mean, 1),
          "Sites expected to open": words.number(report.sitesOpened),
          "The published formula, with a known rate": published !== undefined && words.count(published, "site"),
          "The same, if delays were ignored": ignoringDelay !== undefined && words.count(ignoringDelay, "site"),
          "The paper’s α and β":
            alpha < Infinity &&
            `${words.number(alpha, 3)} and ${words.number(alpha / Number(entryOf(plain, "siteRate")), 3)}`,
        }}
      />
      <p className="hint">{method}</p>
    </>
  );
}
