import { DAYS_PER_MONTH } from "../../input/calendar";
import type { Cell } from "../../input/cells";
import {
  aboutCostSoFar,
  adviceOf,
  causesOf,
  placesOf,
  sitesIn,
  standingOf,
  titleOf,
} from "../../planner/track/sentences";
import type { Against } from "../../planner/track/tracked";
import { areaAt } from "../address";
import { datesBetween, type Entry, type Place, type Sheet } from "../sheet";
import type { BookBuilder } from "../study/builder";
import { COLOURS, FORMATS, moneyFormat } from "../styles";
import { columnOf } from "../tableCells";
import type { TrackingOrder } from "./order";

const { date, whole, percent } = FORMATS;
const SIGNED = "+#,##0;-#,##0;0";
const [COLUMNS, LEAST_ROWS] = [9, 36];

/** Where the trial stands, on one page. */
export function trackingSheet(builder: BookBuilder, order: TrackingOrder, curve: Place, goal?: Place): Sheet {
  const { tracked, remedies, baseline, record, sure, words } = order;
  const { update, total, cost, gap } = tracked;
  const money = moneyFormat(baseline.currency);
  const signed = `+${money};-${money};"–"`;
  const sheet = builder.sheet(
    "tracking",
    `${order.title}, as of ${words.date(update.asOf)}`,
    [30, 16, 16, 17, 17, 2, 21, 21, 21],
  );
  sheet.page = "whole";
  sheet.paragraph(2, COLUMNS, {
    value: `${standingOf(tracked, baseline, words)} ${adviceOf(remedies, sure, words)}`,
    style: "lead",
  });
  let row = 4;
  const table = (
    headings: string[],
    rows: [label: string, format: string | string[], ...cells: (Cell | undefined)[]][],
    hasTotal = false,
  ): void => {
    sheet.headings(row++, 1, headings, 1);
    rows.forEach(([label, format, ...cells], i) => {
      const isTotal = hasTotal && i === rows.length - 1;
      const entries = cells.map((value = "", k): Entry => ({
        value,
        format: typeof format === "string" ? format : format[k],
        style: isTotal ? "total" : "figure",
      }));
      sheet.put(row++, 1, { value: label, style: isTotal ? "totalLabel" : "label" }, ...entries);
    });
    row++;
  };
  const toDate = ({ actual, due }: Against, round = Math.round): number[] => [actual, round(due), actual - round(due)];
  const days = (now?: number, then?: number): (number | undefined)[] => [
    now,
    then,
    now && then && Math.round((now - then) / DAYS_PER_MONTH),
  ];
  const inMonths = [date, date, '+0" mo.";-0" mo.";"–"'];
  table(
    ["So far, and the finish", "Now", "Baseline", "Difference"],
    [
      ["Patients", [whole, whole, SIGNED], ...toDate(total.patients)],
      ...causesOf(gap).map(([cause, patients]): [string, string, ...Cell[]] => [
        `   ${cause}`,
        SIGNED,
        "",
        "",
        patients,
      ]),
      [tracked.unseen > 0 ? "Sites opened, estimated" : "Sites opened", [whole, whole, SIGNED], ...toDate(total.sites)],
      ["Last patient, expected", inMonths, ...days(update.sure && tracked.finish.mean, baseline.finish.mean)],
      ["Last patient, 80% sure", inMonths, ...days(update.sure, baseline.finish.p80)],
      ["Cost so far", [money, money, signed], ...toDate(cost)],
      ...(record.invoiced === undefined
        ? []
        : ([
            ["   Invoiced", money, record.invoiced, "", ""],
            ["   Accrual, not yet invoiced", money, cost.actual - record.invoiced, "", ""],
          ] as [string, string, ...Cell[]][])),
      [
        "Cost to complete",
        [money, money, signed],
        cost.final - cost.actual,
        cost.planned - cost.due,
        cost.final - cost.actual - cost.planned + cost.due,
      ],
      ["80% sure to cost at most", [money, money, signed], cost.p80, baseline.cost.p80, cost.p80 - baseline.cost.p80],
    ],
  );
  table(
    ["Cost", "So far", "At completion", "Baseline", "Variance"],
    [...tracked.categories, { name: "Total", ...cost }].map(({ name, actual, final, planned }) => [
      name,
      [money, money, money, signed],
      actual,
      final,
      planned,
      Math.round(final - planned),
    ]),
    true,
  );
  const [now] = remedies.ways;
  table(
    ["What we could do", "Sites added", `${words.chance(sure)} sure by`, "Chance on time", "Change in cost"],
    remedies.ways.map((way) => [
      titleOf(way),
      [whole, date, percent, signed],
      sitesIn(way),
      way.sureBy ?? "may not fill",
      way.onTime ?? "no deadline",
      way.cost - now.cost,
    ]),
  );
  const places = remedies.ways.filter(placesOf).map((way) => `${titleOf(way)}: ${placesOf(way)}.`);
  if (places.length > 0) sheet.paragraph(row++ - 1, 5, { value: places.join(" "), style: "small" });
  table(
    ["How the forecast has moved", "Patients", "50% sure by", "80% sure by", "At completion"],
    record.history
      .slice(-6)
      .map(({ asOf, patients, likely, sure: by, cost: final }) => [
        `As of ${words.date(asOf)}`,
        [whole, date, date, money],
        patients,
        likely,
        by,
        final,
      ]),
  );

  // Patients matter most, so theirs is the taller chart.
  row = Math.max(row, LEAST_ROWS);
  const tall = Math.floor(0.6 * (row - 5));
  const series = (
    name: string,
    k: number,
    colour: string,
    look: "line" | "bold" | "dashed",
    from = 0,
    rows = curve.area.rows - from,
  ): Sheet["charts"][0]["series"][0] => {
    const part = { ...curve, area: { ...curve.area, row: curve.area.row + from, rows } };
    return { name, x: columnOf(part, 0), y: columnOf(part, k), colour, look };
  };
  const today = tracked.curve.findIndex(({ day }) => day > update.asOf);
  (["Patients", "Sites opened"] as const).forEach((title, i) =>
    sheet.charts.push({
      title,
      area: i ? areaAt(4 + tall, 7, row - 5 - tall, 3) : areaAt(4, 7, tall, 3),
      x: {
        title: "Month",
        format: FORMATS.month,
        span: datesBetween(tracked.curve[0].day - 1, tracked.curve[tracked.curve.length - 1].day),
      },
      y: { title, format: whole },
      series: [
        series("Actual", 1 + 4 * i, COLOURS.ink, "bold", 0, today + 1),
        series("Forecast", 1 + 4 * i, COLOURS.brand, "bold", today),
        series("Baseline", i ? 6 : 4, COLOURS.blue, "dashed"),
        ...(i
          ? []
          : [
              series("Low case", 2, COLOURS.orange, "line", today),
              series("High case", 3, COLOURS.purple, "line", today),
              ...(goal
                ? [
                    {
                      name: "Deadline",
                      x: columnOf(goal, 0),
                      y: columnOf(goal, 1),
                      colour: COLOURS.ink,
                      look: "dot" as const,
                    },
                  ]
                : []),
            ]),
      ],
    }),
  );
  const about = `Against the baseline locked on ${words.date(baseline.lockedOn)}. The log has ${tracked.account} ${aboutCostSoFar(tracked, words)} These are values: update them from Track in the planner.`;
  sheet.paragraph(row, COLUMNS, { value: [...tracked.notes, about].join(" "), style: "small" });
  return sheet;
}
