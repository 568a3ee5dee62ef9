import { areaAt } from "../../sheets/address";
import type { Chart, Place, Series } from "../../sheets/sheet";
import { isDateFormat } from "../../sheets/styles";
import type { Decorator } from "./decorations";
import { rangeOf } from "./writeCells";

/** How the names of our charts begin, so that a sheet can be rewritten without the user's own. */
export const OUR_CHART = "TrialChart_";

function styleSeries(series: Excel.ChartSeries, { look, colour }: Series): void {
  if (look === "dot") {
    series.markerStyle = "Circle";
    series.markerSize = 9;
    series.markerBackgroundColor = colour;
    series.markerForegroundColor = colour;
  }
  series.format.line.color = colour;
  series.format.line.weight = look === "bold" ? 3 : 2;
  series.format.line.lineStyle = look === "dashed" ? "Dash" : "Continuous";
}

function styleChart(chart: Excel.Chart, spec: Chart, dateOffset: number): void {
  chart.title.format.font.size = 12;
  chart.legend.position = "Bottom";
  chart.legend.visible = spec.series.length > 1;
  for (const [axis, { title, format }] of [
    [chart.axes.categoryAxis, spec.x],
    [chart.axes.valueAxis, spec.y],
  ] as const) {
    axis.title.text = title;
    axis.numberFormat = format;
    axis.tickLabelPosition = "Low";
  }
  const { span, format } = spec.x;
  if (!span) return;
  const [across, offset] = [chart.axes.categoryAxis, isDateFormat(format) ? dateOffset : 0];
  across.minimum = span.from - offset;
  across.maximum = span.to - offset;
  across.majorUnit = span.step;
}

/** Deletes the series from this index on. Each is known by its index, so the last goes first. */
async function dropSeriesFrom(chart: Excel.Chart, first: number): Promise<void> {
  const { series } = chart;
  series.load("items/name");
  await chart.context.sync();
  for (let i = series.items.length - 1; i >= first; i--) series.getItemAt(i).delete();
}

/** Adds a chart with as many of its series as Excel takes, or no chart if it takes none. */
export async function writeChart(
  worksheet: Excel.Worksheet,
  spec: Chart,
  dateOffset: number,
  decorator: Decorator,
): Promise<void> {
  const source = ({ sheet, area }: Place): Excel.Range =>
    rangeOf(worksheet.context.workbook.worksheets.getItem(sheet), area);
  const { row, column, rows, columns } = spec.area;
  const chart = worksheet.charts.add("XYScatterLinesNoMarkers", source(spec.series[0].y), "Columns");
  if (!(await decorator.attempt("charts", () => undefined))) return;

  // Excel guesses the first series, so they are replaced.
  const emptied = await decorator.attempt("charts", () => dropSeriesFrom(chart, 0));
  const drawn: Series[] = [];
  for (const each of emptied ? spec.series : []) {
    const took = await decorator.attempt("chart lines", () => {
      const series = chart.series.add(each.name);
      series.setXAxisValues(source(each.x));
      series.setValues(source(each.y));
    });
    if (took) drawn.push(each);
    else await decorator.attempt("chart lines", () => dropSeriesFrom(chart, drawn.length));
  }
  if (drawn.length === 0) return void (await decorator.attempt("charts", () => chart.delete()));

  const corner = (down: number, across: number): Excel.Range => rangeOf(worksheet, areaAt(row + down, column + across));
  await decorator.attemptAll("chart styling", [
    () => chart.setPosition(corner(0, 0), corner(rows - 1, columns - 1)),
    () => (chart.title.text = spec.title),
    () => (chart.name = `${OUR_CHART}${row}_${column}`),
    // What series.add returned cannot be used after a sync.
    ...drawn.map((series, i) => () => styleSeries(chart.series.getItemAt(i), series)),
    () => styleChart(chart, spec, dateOffset),
  ]);
}
