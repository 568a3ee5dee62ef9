import type { ReactNode } from "react";
import type { Outcome } from "../../model/outcome";
import type { Advice } from "../../planner/advice";
import { usePane } from "../state/pane";
import { ChartCanvas, type Point, type Series } from "./ChartCanvas";

const pointOf = ({ sites, cost }: Outcome): Point => ({ x: sites, y: cost });

interface Props {
  advice: Advice;
  picked?: Outcome;
  height?: number;
  onPick?(sites: number): void;
}

export function CostChart({ advice: { best, near, curve }, picked, height, onPick }: Props): ReactNode {
  const { words } = usePane();
  const cheap = curve.filter(({ sites }) => sites >= near.from && sites <= near.to);
  const series: Series[] = [
    { name: "Recommended", ink: "text", look: "dot", points: [pointOf(best)] },
    { name: "Within 1%", ink: "brand", look: "bold", points: cheap.map(pointOf) },
    {
      name: "Expected cost",
      ink: "blue",
      look: "line",
      points: curve.map((one) => ({ x: one.sites, y: one.inTime ? one.cost : NaN })),
    },
  ];
  if (curve.some(({ inTime }) => !inTime))
    series.push({ name: "Too late", ink: "orange", look: "dashed", points: curve.map(pointOf) });
  if (picked && picked.sites !== best.sites)
    series.unshift({ name: "Your pick", ink: "orange", look: "ring", points: [pointOf(picked)] });
  return (
    <ChartCanvas
      description={`Expected cost against sites. The recommendation is ${words.count(best.sites, "site")}, at ${words.money(best.cost)}.`}
      series={series}
      x={{
        title: "Sites",
        format: (sites) => (Number.isInteger(sites) ? words.number(sites) : ""),
        min: curve[0].sites,
        max: curve[curve.length - 1].sites,
      }}
      y={{ format: words.roughMoney }}
      height={height}
      onPick={onPick}
    />
  );
}
