import type { ReactNode } from "react";
import { dayAfter } from "../../input/calendar";
import { sum } from "../../numerics/sequences";
import type { Assumptions } from "../../planner/assumptions";
import type { MixComparison, MixFigures } from "../../planner/countryTasks";
import { GUARANTEES } from "../../tables/study/notes";
import { CountryChart } from "../charts/CountryChart";
import { Grid } from "../controls/Grid";
import { Message } from "../controls/Message";
import { usePane } from "../state/pane";
import { paneText } from "../wording";

const sitesOf = ({ outcome }: MixFigures): number => outcome.sites;

function Verdict({ best, present }: { best: MixFigures; present?: MixFigures }): ReactNode {
  const { words, plan } = usePane();
  const used = best.outcome.groups.filter(({ sites }) => sites > 0).length;
  const saving = present && present.outcome.cost - best.outcome.cost;
  const [before, after] = [present, best].map((mix) => mix?.onTime);
  return (
    <p className="lead">
      <strong>
        Open {words.count(sitesOf(best), "site")} in {words.count(used, "country", "countries")}
      </strong>
      , at an expected cost of {words.roughMoney(best.outcome.cost)}.{" "}
      {saving !== undefined &&
        (Math.abs(saving) < 0.5
          ? "Your present mix is as good."
          : saving > 0
            ? `That saves ${words.roughMoney(saving)} on your present mix.`
            : `Your present mix costs ${words.roughMoney(-saving)} less, but ${(before ?? 1) < (plan?.confidence ?? 0) ? "is not sure enough of the deadline" : "breaks a country's Min sites or Max sites"}.`)}{" "}
      {after !== undefined &&
        (before === undefined || words.chance(before) === words.chance(after)
          ? `The chance of meeting the deadline is ${words.chance(after)}.`
          : `The chance of meeting the deadline goes from ${words.chance(before)} to ${words.chance(after)}.`)}
    </p>
  );
}

export function MixResult({
  comparison,
  assumptions,
}: {
  comparison: MixComparison;
  assumptions: Assumptions;
}): ReactNode {
  const { words } = usePane();
  const { best, present, reasons } = comparison;
  const columns = Object.entries({ Present: present, Best: best }).filter(
    (entry): entry is [string, MixFigures] => !!entry[1],
  );
  const row = (label: string, text: (mix: MixFigures) => string): string[] => [
    label,
    ...columns.map(([, mix]) => text(mix)),
  ];
  const headings = columns.map(([heading]) => heading);
  const shown = best ?? present;
  const isUnused = (c: number): number => Number(columns.every(([, mix]) => mix.countries[c].sites === 0));
  const usedFirst = [...(shown?.countries ?? []).entries()].sort(([a], [b]) => isUnused(a) - isUnused(b));
  const dateOf = (months = Infinity): string => words.month(dayAfter(assumptions.start, months));
  return (
    <>
      {reasons.length > 0 && <Message intent="warning" text={paneText(reasons)} />}
      {best && <Verdict best={best} present={present} />}
      {shown && (
        <div className="result">
          <section>
            <Grid
              label="The mixes compared"
              headings={["", ...headings]}
              rows={[
                row("Sites", (mix) => words.number(sitesOf(mix))),
                row("Expected patients", ({ outcome }) =>
                  words.number(sum(outcome.groups.map(({ patients }) => patients))),
                ),
                row("Expected cost", ({ outcome }) => words.money(outcome.cost)),
                row("Expected finish", (mix) => dateOf(mix.expected)),
                row("80% sure by", (mix) => dateOf(mix.p80)),
                ...(shown.onTime === undefined ? [] : [row("On time", ({ onTime }) => words.chance(onTime ?? 0))]),
              ]}
            />
            {best && <p className="hint">{GUARANTEES[best.guarantee]}</p>}
          </section>
          <section className="names">
            <h3>Sites by country</h3>
            <Grid
              label="Sites by country"
              headings={["", ...headings, `Patients (${best ? "best" : "present"})`]}
              rows={usedFirst.map(([c, { name, patients }]) => [
                ...row(name, (mix) => words.number(mix.countries[c].sites)),
                patients === undefined ? "Left out" : words.number(patients),
              ])}
            />
          </section>
          <section>
            <h3>Recruitment over time</h3>
            <CountryChart best={best?.schedule} present={present?.schedule} />
          </section>
        </div>
      )}
    </>
  );
}
