import { formatArea, heightOf, span, widthOf } from "../address.mjs";
import { invalid, notFound } from "../errors.mjs";
import { sameName } from "../formula-text.mjs";
import { collection } from "./collection.mjs";
import { areaOn } from "./range.mjs";
import { storeIn, styleObject } from "./style.mjs";

const SERIES_LIMIT = 255;

/** The series that a new chart starts with. Excel guesses them, and this is only a likely guess, marked as such. */
function guessSeries(type, { sheet, area }, seriesBy) {
  if (!sheet.usedArea(area, true)) return [];
  const byColumns = seriesBy === "Columns" || (seriesBy !== "Rows" && heightOf(area) > widthOf(area));
  const [lines, length] = byColumns ? [widthOf(area), heightOf(area)] : [heightOf(area), widthOf(area)];
  const cell = (line, at) => (byColumns ? [area.top + at, area.left + line] : [area.top + line, area.left + at]);
  const isLabel = (line, at) => typeof sheet.valueAt(...cell(line, at)) === "string";
  const start = length > 1 && isLabel(lines - 1, 0) ? 1 : 0;
  const firstIsX = lines > 1 && (type.startsWith("XYScatter") || isLabel(0, length - 1));
  function place(line) {
    const [[top, left], [bottom, right]] = [cell(line, start), cell(line, length - 1)];
    return { sheet, area: { top, left, bottom, right } };
  }
  return Array.from({ length: lines }, (_, line) => ({
    name: start ? String(sheet.valueAt(...cell(line, 0))) : `Series${firstIsX ? line : line + 1}`,
    x: firstIsX ? place(0) : undefined,
    y: place(line),
    guessed: true,
  })).slice(firstIsX ? 1 : 0);
}

function oneLine({ $place, address }) {
  if (heightOf($place.area) > 1 && widthOf($place.area) > 1) invalid(`${address} is not a single row or column.`);
  return $place;
}

function seriesCollectionObject(sheet, chart) {
  function wrap(series) {
    const store = storeIn(series, () => sheet.checkEditable());
    return styleObject("ChartSeries", store, {
      $check: () => chart.series.includes(series) || notFound(`series ${series.name}`),
      get name() {
        return series.name;
      },
      setXAxisValues: (range) => store.write("x", oneLine(range)),
      setValues(range) {
        store.write("y", oneLine(range));
        delete series.guessed;
      },
      delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
    });
  }
  return collection(
    "ChartSeriesCollection",
    { list: () => chart.series, wrap },
    {
      add(name = `Series${chart.series.length + 1}`, index = chart.series.length) {
        sheet.checkEditable();
        if (name.length > 255) invalid("A series' name holds at most 255 characters.");
        if (index < 0 || index > chart.series.length || chart.series.length >= SERIES_LIMIT) {
          invalid(`A series cannot be added at ${index}.`);
        }
        chart.series.splice(index, 0, { name });
        return wrap(chart.series[index]);
      },
    },
  );
}

function chartObject(sheet, chart) {
  const store = storeIn(chart, () => sheet.checkEditable());
  return styleObject("Chart", store, {
    $id: chart.id,
    $check: () => sheet.charts.includes(chart) || notFound(`chart ${chart.name}`),
    get name() {
      return chart.name;
    },
    set name(name) {
      store.write("name", name);
    },
    series: seriesCollectionObject(sheet, chart),
    setPosition: (start, end = start) =>
      store.write("position", formatArea(span(areaOn(sheet, start), areaOn(sheet, end)))),
    delete() {
      sheet.checkEditable();
      sheet.charts = sheet.charts.filter((each) => each !== chart);
    },
  });
}

export function chartsObject({ book, calculation }, sheet) {
  const wrap = (chart) => chartObject(sheet, chart);
  return collection(
    "ChartCollection",
    { list: () => sheet.charts, wrap, isKey: (chart, key) => chart.id === key || sameName(chart.name, key) },
    {
      async add(chartType, source, seriesBy) {
        sheet.checkEditable();
        if (chartType === "Invalid") invalid("Invalid is not a type of chart.");
        await calculation.current();
        const series = guessSeries(chartType, source.$place, seriesBy);
        if (series.length > SERIES_LIMIT) invalid(`A chart holds at most ${SERIES_LIMIT} series.`);
        sheet.charts.push({ id: book.newId(), name: `Chart ${sheet.charts.length + 1}`, chartType, series });
        return wrap(sheet.charts.at(-1));
      },
    },
  );
}
