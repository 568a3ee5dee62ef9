import { wholeNumbers } from "../../numerics/sequences";
import { CURVE_ROWS } from "../../tables/study/workings";
import { areaAt } from "../address";
import type { Chart, Entry, Sheet } from "../sheet";
import { COLOURS, FORMATS, moneyFormat } from "../styles";
import type { Workings } from "./workings";

const { date, whole, percent, tenths } = FORMATS;
const COLUMNS = 11;
const [CHARTS, TABLE] = [4, 22];

/** The dip in cost, as the amount above the best plan, since beside the whole cost it would look flat. */
function dipChart(workings: Workings): Omit<Chart, "area"> {
  const column = workings.column.bind(workings);
  return {
    title: "What other numbers of sites would lose, in cost and time",
    x: { title: "Sites", format: whole },
    y: { title: "Above the best plan", format: moneyFormat(workings.order.currency) },
    series: [
      {
        name: "Other numbers of sites",
        x: column("curve", 1),
        y: column("curve", 10),
        colour: COLOURS.blue,
        look: "line",
      },
      { name: "Nearly as good", x: column("near", 1), y: column("near", 2), colour: COLOURS.brand, look: "bold" },
      { name: "This plan", x: column("chosen", 1), y: column("chosen", 10), colour: COLOURS.ink, look: "dot" },
    ],
  };
}

function dateChart(workings: Workings): Omit<Chart, "area"> {
  const column = workings.column.bind(workings);
  return {
    title: "When the last patient is in",
    x: { title: "Sites", format: whole },
    y: { title: "Date", format: "mmm yyyy" },
    series: [
      { name: "80% sure by", x: column("curve", 1), y: column("curve", 3), colour: COLOURS.orange, look: "bold" },
      { name: "Expected", x: column("curve", 1), y: column("curve", 2), colour: COLOURS.blue, look: "dashed" },
      { name: "This plan", x: column("chosen", 1), y: column("chosen", 3), colour: COLOURS.ink, look: "dot" },
    ],
  };
}

function putCurve(workings: Workings, sheet: Sheet): void {
  const { builder, order } = workings;
  const formats = [whole, date, date, percent, ...Array<string>(6).fill(builder.money)];
  const headings = [
    "Sites",
    "Last patient, expected",
    "Last patient, 80% sure",
    "Chance on time",
    "Sites and countries",
    "Monthly costs",
    "Patients and other",
    "Expected cost",
    "Value of time, not spend",
    "Cost and time above the best",
    "",
  ];
  sheet.headings(TABLE, 1, headings);
  const plan = formats.map((format, k): Entry => ({ ...workings.read("chosen", 1, k + 1, format), style: "total" }));
  sheet.put(TABLE + 1, 1, ...plan, { value: "  This plan", style: "totalLabel" });
  for (const i of wholeNumbers(1, CURVE_ROWS)) {
    // The block repeats its last row, for the chart.
    const repeats = i > 1 && order.parts.curve[i]?.[0] === order.parts.curve[i - 1]?.[0];
    const cell = (column: number, format?: string): Entry => {
      const { formula = "" } = workings.read("curve", i, column, format);
      const shown = i > 1 ? `IF(INDEX([Data_curve],${i},1)=INDEX([Data_curve],${i - 1},1),"",${formula})` : formula;
      return builder.cell(
        repeats ? "" : workings.value("curve", i, column),
        shown,
        format,
        format ? "number" : "aside",
      );
    };
    sheet.put(TABLE + 1 + i, 1, ...formats.map((format, k) => cell(k + 1, format)), cell(COLUMNS));
  }
  sheet.highlights.push({ area: areaAt(TABLE + 2, 1, CURVE_ROWS, COLUMNS), formula: `$K${TABLE + 2}="Best"` });
}

function putMix(workings: Workings, sheet: Sheet, top: number): void {
  const { builder, order } = workings;
  const label = (row: number, entry: Entry): void => {
    sheet.put(row, 1, entry, { value: "", style: entry.style });
    sheet.merges.push(areaAt(row, 1, 1, 4));
  };
  const plain = (entry: Entry): Entry => ({ ...entry, style: entry.format ? "number" : "text" });
  sheet.breaks.push(top);
  sheet.headings(
    top,
    1,
    ["This plan by country", "", "", "", "Sites", "Sites opened", "Screened", "Patients", "Cost"],
    1,
  );
  for (const i of wholeNumbers(1, order.room.countries)) {
    const number = workings.value("countries", i, 2);
    const cost = `IF($A${top + i}="","",SUMIF([Country],INDEX([Data_countries],${i},2),[Cost]))`;
    label(top + i, plain(workings.read("countries", i, 1)));
    sheet.put(
      top + i,
      5,
      ...[whole, tenths, whole, whole].map((format, k) => plain(workings.read("countries", i, k + 3, format))),
      builder.cell(number === "" ? "" : workings.cost((country) => country === number), cost, builder.money, "number"),
    );
  }
  const row = top + order.room.countries + 2;
  sheet.headings(row, 1, ["Sites in each row of the inputs", "", "", "", "As entered", "Best mix", "", "", ""], 1);
  // A heading is cut off at the next cell, even an empty one that is filled.
  sheet.merges.push(areaAt(top, 1, 1, 4), areaAt(row, 1, 1, 4));
  for (const each of [top, row]) sheet.heights.delete(each);
  for (const i of wholeNumbers(1, order.room.rows)) {
    label(row + i, plain(workings.read("rows", i, 1)));
    sheet.put(row + i, 5, ...[2, 3].map((k) => plain(workings.read("rows", i, k, whole))), {
      ...workings.read("rows", i, 4),
      style: "aside",
    });
  }
  Object.assign(sheet, { headingRow: row, scrolls: true });
}

/** What more or fewer sites would do to cost and date, then the plan by country and by row. */
export function sitesSheet(workings: Workings): Sheet {
  const { builder, order } = workings;
  // Wide enough that the charts and their table fit one page of either usual size.
  const amounts = Array<number>(6).fill(workings.moneyWidth(18));
  const sheet = builder.sheet("sites", "Cost against sites", [10, 17, 17, 13, ...amounts, 20]);
  sheet.paragraph(2, COLUMNS, { ...workings.read("verdict", 1, 1), style: "lead" }, 150);
  sheet.paragraph(3, COLUMNS, {
    value: `The three kinds of cost add up to the expected cost. The value of time and any late penalty sway the choice, and are in no budget. Nearly as good is within 1% of what sites and time cost.${order.room.rows > 3 ? " The line has the best mix of each size, so another mix lies above it." : ""}${order.form === "mail" ? " This comparison stands still when a price changes." : ""}`,
  });
  sheet.charts.push(
    { ...dipChart(workings), area: areaAt(CHARTS, 1, 17, 6) },
    { ...dateChart(workings), area: areaAt(CHARTS, 7, 17, 5) },
  );
  putCurve(workings, sheet);
  // One group has no mix to show.
  if (order.room.rows > 3) putMix(workings, sheet, TABLE + CURVE_ROWS + 3);
  else sheet.page = "whole";
  return sheet;
}
