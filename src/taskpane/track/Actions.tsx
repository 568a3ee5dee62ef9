import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Remedies, Remedy } from "../../planner/track/remedies";
import { withAdded } from "../../planner/track/replan";
import { adviceOf, placesOf, sitesIn, titleOf } from "../../planner/track/sentences";
import type { Tracked } from "../../planner/track/tracked";
import { Awaited } from "../controls/Awaited";
import { Grid } from "../controls/Grid";
import { More } from "../controls/More";
import { usePane } from "../state/pane";
import type { TaskState } from "../state/useTask";

/** What should we do? */
export function Actions({ tracked, remedies }: { tracked: Tracked; remedies: TaskState<Remedies> }): ReactNode {
  const { words, sure, plain, replace } = usePane();
  const { watched, update, total, unseen } = tracked;
  const empty = watched.filter(({ patients }) => patients === 0).length;
  const adopt = (way: Remedy): void =>
    replace(
      withAdded(plain, way.added, update.asOf + 1),
      `The plan now has ${words.count(sitesIn(way), "more site")}, started on ${words.date(update.asOf + 1)}. The baseline is unchanged.`,
    );
  const describe = (way: Remedy, now: Remedy): string =>
    [
      way.sureBy ? `${words.chance(sure)} sure by ${words.month(way.sureBy)}` : "May not fill",
      way.onTime !== undefined && `${words.chance(way.onTime)} on time`,
      way === now ? words.roughMoney(way.cost) : words.change(way.cost - now.cost),
    ]
      .filter(Boolean)
      .join(" · ");
  return (
    <section>
      <h3>What should we do?</h3>
      <Awaited task={remedies}>
        {(value) => (
          <>
            <p role="status" aria-label="Advice">
              <strong>{adviceOf(value, sure, words)}</strong>
            </p>
            <ul className="list" aria-label="Ways forward">
              {value.ways.map((way, i) => (
                <li key={i}>
                  <span>
                    {titleOf(way)}
                    {i > 0 && `: add ${words.count(sitesIn(way), "site")}`}
                    <span className="hint">{placesOf(way)}</span>
                    <span className="hint">{describe(way, value.ways[0])}</span>
                  </span>
                  {i > 0 && (
                    <Button
                      size="small"
                      disabled={remedies.pending}
                      aria-label={`Add to plan: ${words.count(sitesIn(way), "site")}`}
                      onClick={() => adopt(way)}
                    >
                      Add to plan
                    </Button>
                  )}
                </li>
              ))}
            </ul>
          </>
        )}
      </Awaited>
      <p>
        {empty + unseen > 0
          ? `${unseen > 0 ? "About " : ""}${words.number(empty + unseen)} of ${words.count(total.sites.actual, "open site")} ${empty + unseen > 1 ? "have" : "has"} enrolled nobody.${unseen > 0 ? ` A site list would name the ${words.number(unseen)} that the export does not show.` : ""}`
          : total.sites.actual > 0 && "Every site that the export shows has enrolled someone."}
      </p>
      {watched.length > 0 && (
        <More title={`Sites to watch (${watched.length})`}>
          <div className="names">
            <Grid
              label="Sites to watch"
              headings={["Site", "Concern", "Months open", "Patients"]}
              rows={watched.map(({ name, country, concern, months, patients }) => [
                country && !name.includes(country) ? `${name}, ${country}` : name,
                concern,
                words.number(months, 1),
                words.number(patients),
              ])}
            />
          </div>
        </More>
      )}
    </section>
  );
}
