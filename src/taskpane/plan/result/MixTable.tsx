import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { dayAfter } from "../../../input/calendar";
import type { SitesRow } from "../../../model/results/costBySites";
import type { Choices } from "../../../planner/studyTasks";
import { rankOf } from "../../../tables/study/searchTables";
import { Grid } from "../../controls/Grid";
import { usePane } from "../../state/pane";
import { adopt } from "./OtherNumbers";

/** The best mix beside the user's own. Named sites are listed as chosen, then as reserves in their order. */
export function MixTable({ choices, pending }: { choices: Choices; pending: boolean }): ReactNode {
  const pane = usePane();
  const { words } = pane;
  const { best, chosen, given, names, countries, rates, notes, start, verdict } = choices;
  const areNamed = notes.every((note) => rankOf(note) < Infinity);
  const mixes = given ? [given, best] : [best];
  const headings = ["", ...(given ? [areNamed && given.mix.every(Boolean) ? "All of them" : "Yours"] : []), "Best"];
  const figure = (label: string, text: (row: SitesRow) => string): string[] => [label, ...mixes.map(text)];
  const figures = [
    figure("Sites", ({ sites }) => words.number(sites)),
    figure("Expected cost", ({ cost }) => words.roughMoney(cost)),
    figure("80% sure by", ({ p80 }) => words.month(dayAfter(start, p80))),
    ...(best.onTime === undefined ? [] : [figure("On time", ({ onTime = 0 }) => words.chance(onTime))]),
    ...(best.decisionCost > best.cost * (1 + 1e-9)
      ? [figure("Cost with the value of time", ({ decisionCost }) => words.roughMoney(decisionCost))]
      : []),
  ];
  const rows = [...names.keys()].sort((a, b) => (areNamed ? rankOf(notes[a]) - rankOf(notes[b]) : 0));
  const placed = (g: number): string => [names[g], countries[g]].filter(Boolean).join(", ");
  const reserves = areNamed ? rows.filter((g) => rankOf(notes[g]) > 0).slice(0, 3) : [];
  return (
    <>
      <Grid label="Your mix and the best" headings={headings} rows={figures} />
      <div className="names">
        {areNamed ? (
          <Grid
            label="Chosen sites and reserves"
            headings={["Site", "Verdict", "Rate"]}
            rows={rows.map((g) => [placed(g), notes[g], words.number(rates[g], 2)])}
          />
        ) : (
          <Grid
            label="Sites by row"
            headings={["Sites in", ...headings.slice(1), "Note"]}
            rows={rows.map((g) => [names[g], ...mixes.map(({ mix }) => words.number(mix[g])), notes[g]])}
          />
        )}
      </div>
      {reserves.length > 0 && <p>First in reserve: {reserves.map(placed).join("; ")}.</p>}
      <p className="hint">{verdict}</p>
      {(chosen.mix.join() !== best.mix.join() || pane.plain.settings.countryMix === "best") && (
        <div className="buttons">
          <Button size="small" disabled={pending} onClick={() => adopt(pane, best, choices.rowsOfGrid)}>
            Make the best mix my plan
          </Button>
        </div>
      )}
    </>
  );
}
