import { dayAfter } from "../../input/calendar";
import { areaAt, cellAddress } from "../address";
import type { Entry, Sheet } from "../sheet";
import { COLOURS, FORMATS } from "../styles";
import { chartColumns } from "./chartData";
import { type PlanBuilder, SITE_ARGUMENTS } from "./builder";
import { CONFIDENCES } from "./figures";
import type { ScheduleCells } from "./scheduleCells";
import { dateFormula } from "./summarySheet";

const HEADING_ROW = 4;
const SIDE = 9;
const FROM_SCHEDULE = [
  ["Sites still recruiting", "Sites open", FORMATS.whole],
  ["Patients expected", "Patients", FORMATS.whole],
  ["Low case (P10)", "Patients P10", FORMATS.whole],
  ["High case (P90)", "Patients P90", FORMATS.whole],
  ["Chance of being done", "Probability done", FORMATS.percent],
];

function writeFinishDates(builder: PlanBuilder, sheet: Sheet): void {
  const { assumptions, figures } = builder.order;
  sheet.headings(HEADING_ROW, SIDE, ["With this chance", "Done within (months)", "Done by"]);
  CONFIDENCES.forEach((chance, i) => {
    const [row, months] = [HEADING_ROW + 1 + i, figures.finishTimes[i]];
    const quantile = `TRIAL.RECRUIT_TIME_QUANTILE(${cellAddress(row, SIDE)},[Enrol],[Sites],${SITE_ARGUMENTS})`;
    sheet.put(
      row,
      SIDE,
      { value: chance, format: FORMATS.percent, style: "figure" },
      { value: months, formula: builder.named(quantile), format: FORMATS.tenths, style: "figure" },
      {
        value: dayAfter(assumptions.start, months),
        formula: builder.named(dateFormula(cellAddress(row, SIDE + 1))),
        format: FORMATS.date,
        style: "figure",
      },
    );
  });
}

/** Recruitment month by month with its range, and the finish date at several levels of confidence. */
export function riskSheet(builder: PlanBuilder, schedule: ScheduleCells): Sheet {
  const sheet = builder.sheet("risk", [8, 13, 12, 11, 11, 11, 13, 3, 20, 22, 20]);
  sheet.title("How sure is the date?");
  sheet.paragraph(2, 11, {
    value:
      "With the recommended sites. One trial in ten falls below the low case, and one in ten above the high case. Sites stop recruiting once the trial is full.",
  });
  sheet.headings(HEADING_ROW, 1, ["Month", "Ending", ...FROM_SCHEDULE.map(([heading]) => heading)]);
  sheet.headingRow = HEADING_ROW;
  for (let month = 1; month <= schedule.room; month++) {
    const cell = (value: number, formula: string, format: string): Entry => ({
      value: month <= schedule.months ? value : "",
      formula: builder.named(schedule.ifReached(month, formula)),
      format,
      style: "number",
    });
    sheet.put(
      HEADING_ROW + month,
      1,
      cell(month, String(month), FORMATS.whole),
      cell(dayAfter(builder.order.assumptions.start, month), dateFormula(String(month)), FORMATS.date),
      ...FROM_SCHEDULE.map(([, source, format]) =>
        cell(schedule.value(source, month), schedule.formula(source, month), format),
      ),
    );
  }
  const beyond = `IF(${schedule.formula("Month", schedule.room + 1)}>0,"The plan now runs past this table. Build it again to see every month.","")`;
  sheet.put(HEADING_ROW + schedule.room + 1, 1, { value: "", formula: beyond });
  writeFinishDates(builder, sheet);

  const [x, expected, low, high] = chartColumns(
    builder,
    sheet,
    sheet.place(HEADING_ROW + 1, 1, schedule.room, 7),
    [0, 3, 4, 5],
  );
  sheet.charts.push({
    title: "Patients enrolled over time",
    area: areaAt(HEADING_ROW + CONFIDENCES.length + 2, SIDE, 18, 3),
    x: { title: "Months from the start", format: FORMATS.whole },
    y: { title: "Patients", format: FORMATS.whole },
    series: [
      { name: "Expected", x, y: expected, colour: COLOURS.brand, look: "bold" },
      { name: "Low case", x, y: low, colour: COLOURS.orange, look: "dashed" },
      { name: "High case", x, y: high, colour: COLOURS.blue, look: "dashed" },
    ],
  });
  return sheet;
}
