import type { ReactNode } from "react";
import type { SitesRow } from "../../model/results/costBySites";
import type { Choices } from "../../planner/studyTasks";
import { usePane } from "../state/pane";
import { ChartCanvas, type Point, type Series } from "./ChartCanvas";

interface Props {
  choices: Choices;
  picked?: SitesRow;
  height?: number;
  onPick?(sites: number): void;
}

/** Cost against sites, as the amount above the best plan: beside the whole cost the dip would look flat. */
export function DipChart({
  choices: { rows, near, best, chosen, confidence },
  picked = chosen,
  height,
  onPick,
}: Props): ReactNode {
  const { words } = usePane();
  const pointOf = ({ sites, decisionCost }: SitesRow): Point => ({ x: sites, y: decisionCost - best.decisionCost });
  const isLate = ({ onTime = 1 }: SitesRow): boolean => onTime < confidence;
  const [late, timely] = [true, false].map((wanted) =>
    rows.map((row) => (isLate(row) === wanted ? pointOf(row) : { x: row.sites, y: NaN })),
  );
  const isOther = picked.mix.join() !== best.mix.join();
  const series: (Series | false)[] = [
    isOther && {
      name: picked === chosen ? "Your plan" : "Your pick",
      ink: "orange",
      look: "ring",
      points: [pointOf(picked)],
    },
    { name: "Best", ink: "text", look: "dot", points: [pointOf(best)] },
    near.length > 1 && { name: "Nearly as good", ink: "brand", look: "bold", points: near.map(pointOf) },
    { name: "Other numbers", ink: "blue", look: "line", points: timely },
    rows.some(isLate) && { name: "Too late", ink: "orange", look: "dashed", points: late },
  ];
  return (
    <ChartCanvas
      description={`Cost against sites. It is lowest at ${words.count(best.sites, "site")}, and nearly as low from ${near[0].sites} to ${near[near.length - 1].sites}.`}
      series={series.filter((one) => one !== false)}
      x={{
        title: "Sites",
        format: (sites) => (Number.isInteger(sites) ? words.number(sites) : ""),
        min: Math.min(rows[0].sites, picked.sites - 1),
        max: Math.max(rows[rows.length - 1].sites, picked.sites + 1),
      }}
      y={{
        title: best.decisionCost > best.cost * (1 + 1e-9) ? "Extra cost and time lost" : "Extra cost",
        format: words.roughMoney,
      }}
      height={height}
      onPick={onPick}
    />
  );
}
