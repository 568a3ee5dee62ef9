import { overall, valueOn } from "../../planner/track/record";
import type { Against } from "../../planner/track/tracked";
import type { Book, Place, Sheet } from "../sheet";
import { BookBuilder, type SheetNames } from "../study/builder";
import { FORMATS } from "../styles";
import { putTable, TEXT } from "../tableCells";
import type { TrackingOrder } from "./order";
import { trackingSheet } from "./trackingSheet";

export const TRACKING_ROLES = ["tracking", "watch", "progress"];

const { date, whole, tenths } = FORMATS;

function watchSheet(builder: BookBuilder, { tracked, words }: TrackingOrder): Sheet {
  const title = `Countries and sites, as of ${words.date(tracked.update.asOf)}`;
  const sheet = builder.sheet("watch", title, [30, ...Array<number>(8).fill(19)]);
  const cells = ({ actual, due, final, planned }: Against): number[] => [actual, due, final, planned];
  const headings = ["Patients", "Sites"].flatMap((noun) => [
    `${noun} so far`,
    "Baseline by now",
    `${noun} in the end`,
    "Baseline in the end",
  ]);
  const countries = [...(tracked.countries.length > 1 ? tracked.countries : []), { name: "Total", ...tracked.total }];
  const rows = countries.map(({ name, patients, sites }) => [name, ...cells(patients), ...cells(sites)]);
  putTable(sheet, 3, 1, [["Country", ...headings], ...rows], [TEXT, ...headings.map(() => whole)]);
  if (tracked.watched.length === 0) return sheet;
  [sheet.headingRow, sheet.scrolls] = [rows.length + 5, true];
  const sites = tracked.watched.map(({ name, country, concern, months, patients }) => [
    name,
    country,
    concern,
    months,
    patients,
  ]);
  putTable(
    sheet,
    sheet.headingRow,
    1,
    [["Site to watch", "Country", "Concern", "Months open", "Patients"], ...sites],
    [TEXT, TEXT, TEXT, tenths, whole],
  );
  return sheet;
}

/** The months that the charts draw. */
function progressSheet(
  builder: BookBuilder,
  { tracked, baseline, words }: TrackingOrder,
): { sheet: Sheet; curve: Place; goal?: Place } {
  const sheet = builder.sheet("progress", "Progress by month", Array<number>(7).fill(19));
  sheet.paragraph(2, 7, {
    value: `Actual up to ${words.date(tracked.update.asOf)}, and forecast after that. Eight trials in ten lie between the low and the high case.`,
  });
  sheet.headingRow = 4;
  const [planned, opened] = [overall(baseline, "patients"), overall(baseline, "opened")];
  const rows = tracked.curve.map(({ day, patients, low, high, sites }) => [
    ...[day - 1, patients, low, high, valueOn(baseline, planned, day - 1)],
    ...[sites, valueOn(baseline, opened, day - 1)],
  ]);
  const headings = ["Patients", "Low case", "High case", "Baseline patients", "Sites opened", "Baseline sites"];
  const { deadline, target } = tracked;
  return {
    sheet,
    goal:
      deadline === undefined
        ? undefined
        : putTable(
            sheet,
            rows.length + 6,
            1,
            [
              ["Deadline", "Patients"],
              [deadline, target],
            ],
            [date, whole],
          ),
    curve: putTable(sheet, 4, 1, [["By the end of", ...headings], ...rows], [date, ...headings.map(() => whole)]),
  };
}

export function trackingBook(order: TrackingOrder, copy: number, names?: SheetNames): Book {
  const builder = new BookBuilder(order.baseline.currency, copy, names);
  const { sheet, curve, goal } = progressSheet(builder, order);
  return builder.book([trackingSheet(builder, order, curve, goal), watchSheet(builder, order), sheet]);
}
