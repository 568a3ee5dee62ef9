import { Chart, type ChartDataset, Filler, LinearScale, LineController, LineElement, PointElement } from "chart.js";
import { type ReactNode, useEffect, useRef } from "react";
import { usePane } from "../state/pane";
import type { Look } from "../theme";

Chart.register(Filler, LinearScale, LineController, LineElement, PointElement);

export interface Point {
  x: number;
  y: number;
}

export type Ink = "brand" | "blue" | "orange" | "purple" | "text";

/** `band` shades the space up to the series before it. `dot` is a marker with no line. */
export interface Series {
  name?: string;
  ink: Ink;
  look: "line" | "bold" | "dashed" | "steps" | "dot" | "ring" | "edge" | "band";
  points: Point[];
}

export interface Axis {
  title?: string;
  format(value: number): string;
  min?: number;
  max?: number;
  step?: number;
}

interface Props {
  /** What the chart shows, for those who cannot see it. */
  description: string;
  series: Series[];
  x: Axis;
  y: Axis;
  height?: number;
  onPick?(x: number): void;
}

function inksOf({ theme, dark, forced }: Look): Record<Ink | "grid" | "shade", string> {
  if (forced)
    return {
      brand: "Highlight",
      blue: "CanvasText",
      orange: "LinkText",
      purple: "GrayText",
      text: "CanvasText",
      grid: "transparent",
      shade: "transparent",
    };
  return {
    brand: theme.colorBrandForeground1,
    blue: dark ? "#62abf5" : "#0f6cbd",
    orange: dark ? "#f7a15c" : "#c4570b",
    purple: dark ? "#c6a1e8" : "#7a43b6",
    text: theme.colorNeutralForeground2,
    grid: theme.colorNeutralStroke3,
    shade: `${theme.colorBrandForeground1}30`,
  };
}

function datasetOf(series: Series, look: Look): ChartDataset<"line", Point[]> {
  const inks = inksOf(look);
  const colour = inks[series.ink];
  const filled = series.look !== "ring";
  const common = { borderColor: colour, backgroundColor: filled ? colour : "transparent" };
  const widths = {
    line: 1.5,
    bold: 3,
    dashed: 1.5,
    steps: 2,
    dot: 1,
    ring: 2,
    edge: Number(look.forced),
    band: Number(look.forced),
  };
  return {
    ...common,
    type: "line",
    data: series.points,
    borderWidth: widths[series.look],
    borderDash: series.look === "dashed" ? [5, 4] : [],
    pointRadius: series.look === "dot" ? 4.5 : series.look === "ring" ? 7 : 0,
    stepped: series.look === "steps",
    ...(series.look === "band" && { fill: "-1", backgroundColor: inks.shade }),
  };
}

export function ChartCanvas({ description, series, x, y, height = 190, onPick }: Props): ReactNode {
  const { look } = usePane();
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<"line", Point[]>>(undefined);
  const inks = inksOf(look);

  useEffect(() => {
    const made = (chart.current = new Chart(canvas.current as HTMLCanvasElement, {
      type: "line",
      data: { datasets: [] },
    }));
    return () => made.destroy();
  }, []);

  useEffect(() => {
    const drawn = chart.current as NonNullable<typeof chart.current>;
    const text = { color: inks.text, font: { family: look.theme.fontFamilyBase, size: 11 } };
    const scale = ({ title, format, min, max, step }: Axis): object => ({
      type: "linear",
      min,
      max,
      title: { ...text, display: title !== undefined, text: title, padding: 0 },
      ticks: {
        ...text,
        maxTicksLimit: step ? 8 : 6,
        stepSize: step,
        maxRotation: 0,
        includeBounds: false,
        callback: (value: number) => format(value),
      },
      grid: { color: inks.grid },
    });
    drawn.data = { datasets: series.map((one) => datasetOf(one, look)) };
    drawn.options = {
      animation: false,
      maintainAspectRatio: false,
      events: ["click"],
      scales: {
        x: scale(x),
        y: scale(y),
      },
      onClick: (event) => onPick?.(drawn.scales.x.getValueForPixel(event.x ?? 0) ?? 0),
    };
    drawn.update();
  });

  return (
    <figure className="chart">
      <div style={{ height, cursor: onPick && "crosshair" }}>
        <canvas ref={canvas} role="img" aria-label={description} />
      </div>
      <figcaption>
        {series.map(
          ({ name, ink, look: kind }, i) =>
            name && (
              <span key={i}>
                <i className={`key-${kind}`} style={{ color: inks[ink] }} />
                {name}
              </span>
            ),
        )}
      </figcaption>
    </figure>
  );
}
