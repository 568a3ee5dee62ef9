import { sum, wholeNumbers } from "../../numerics/sequences";
import { STUDY_WIDE } from "../../tables/study/planTables";
import { addressOf, areaAt } from "../address";
import { datesBetween, type Entry, type Place, type Sheet } from "../sheet";
import { COLOURS, dashedFormat, FORMATS, moneyFormat } from "../styles";
import { alertOf } from "./alert";
import { yearsOf } from "./budgetSheet";
import { reported } from "../../planner/figures";
import type { Workings } from "./workings";

const { date, month, percent, whole, signedTenths } = FORMATS;
const COLUMNS = 9;
const [COST, MILESTONES, SETBACKS, TOTALS, NOTES] = [5, 11, 19, 26, 37];
/** The rows of each table of totals. The last takes all that has no row of its own. */
const LISTED = 8;

const NOT_LOADED =
  "These formulas need the Trial Site Planner add-in, which is not loaded. Open it with Plan sites on the Home tab, or ask for a copy prepared for mailing. Your inputs are not at fault.";

function putLead({ builder, order }: Workings, sheet: Sheet): void {
  const report = "INDEX([Data_report],1,2)";
  // ERROR.TYPE is 5 for #NAME?. The blocks are blank until their formulas have answered.
  const formula = `IF(IFERROR(ERROR.TYPE([Data_first]),0)=5,"${NOT_LOADED}",IF(ISERROR([Data_first]),"Calculating…",IF(${report}<>"","There is no plan yet. "&${report},{Decision})))`;
  sheet.paragraph(
    2,
    COLUMNS,
    builder.cell(reported(order, "Decision"), formula, undefined, "lead"),
    order.form === "live" ? 220 : 0,
  );
}

/** A missed deadline or a study that may not fill must not be left to the small print. */
function putCautions({ builder, order }: Workings, sheet: Sheet): void {
  const note = String(reported(order, "Note"));
  // A live sheet keeps room for one that comes later.
  const length = Math.max(note.length, order.form === "live" ? 200 : 0);
  sheet.paragraph(4, COLUMNS, builder.cell(note, 'IFERROR(T({Note}),"")', undefined, "caution"), length);
}

function putCost(workings: Workings, sheet: Sheet): void {
  const { builder, order } = workings;
  const [total, share] = [workings.cost(() => true), Number(reported(order, "Contingency"))];
  const unless = (formula: string): string => `IF(INDEX([Data_report],1,2)<>"","",${formula})`;
  const label = (value: string): Entry => ({ value, style: "label" });
  sheet.headings(COST, 1, ["Cost", order.currency], 1);
  sheet.put(COST + 1, 1, label("Expected cost"), builder.cell(total, unless("[Total]"), builder.money, "key"));
  sheet.put(
    COST + 2,
    1,
    label("Contingency"),
    builder.cell(total * share, unless("[Total]*{Contingency}"), builder.money),
  );
  sheet.put(COST + 2, 3, builder.cell(share, unless("{Contingency}"), FORMATS.finePercent, "aside"));
  sheet.put(
    COST + 3,
    1,
    { value: "80% sure to cost at most", style: "totalLabel" },
    builder.cell(total * (1 + share), unless(`B${COST + 1}+B${COST + 2}`), builder.money, "total"),
  );
  sheet.put(
    COST + 4,
    1,
    label("Chance of meeting the deadline"),
    builder.cell(reported(order, "On-time probability"), unless("{On-time probability}"), percent),
  );
}

function putMilestones(workings: Workings, sheet: Sheet): void {
  sheet.headings(MILESTONES, 1, ["Milestone", "Expected", "80% sure by", "Early case", "Late case"], 1);
  for (const i of wholeNumbers(1, 7)) {
    const read = (column: number, format: string): Entry =>
      i === 1 && column > 2 ? { value: "", style: "figure" } : workings.read("milestones", i, column, format);
    sheet.put(
      MILESTONES + i,
      1,
      workings.read("milestones", i, 1),
      read(2, date),
      { ...read(4, date), ...(i === 4 && { style: "key" }) },
      read(3, month),
      read(5, month),
    );
  }
}

function putSetbacks(workings: Workings, sheet: Sheet): void {
  const money = moneyFormat(workings.order.currency);
  sheet.headings(SETBACKS + 1, 1, ["What matters most: if…", "Months later", "Extra cost"], 1);
  for (const i of wholeNumbers(1, 4))
    sheet.put(
      SETBACKS + 1 + i,
      1,
      workings.read("swings", i, 1),
      workings.read("swings", i, 2, signedTenths),
      workings.read("swings", i, 3, dashedFormat(money)),
    );
}

/** A table of totals. Its last row is the rest, so it always adds up to the whole. */
function putTotals(
  workings: Workings,
  sheet: Sheet,
  column: number,
  heading: string,
  rows: [Entry, number, string][],
  rest?: [name: string, formula: string],
): void {
  const { builder } = workings;
  const total = workings.cost(() => true);
  sheet.headings(TOTALS, column, [heading, "Cost"], 1);
  const blank: Entry = { value: "", style: "text" };
  for (const i of wholeNumbers(0, LISTED)) {
    const row = TOTALS + 2 + i;
    const name = addressOf(areaAt(row, column));
    if (rows[i]) {
      const [label, value, formula] = rows[i];
      sheet.put(
        row,
        column,
        { ...label, style: "name" },
        builder.cell(label.value === "" ? "" : value, `IF(${name}="","",${formula})`, builder.money, "number"),
      );
    } else if (rest && i === rows.length) {
      const [left, formula] = [
        total - sum(rows.map(([, value]) => value)),
        `[Total]-SUM(${addressOf(areaAt(TOTALS + 2, column + 1, i))})`,
      ];
      sheet.put(
        row,
        column,
        builder.cell(left > 0.5 ? rest[0] : "", `IF(${formula}>0.5,${rest[1]},"")`, undefined, "text"),
        builder.cell(left > 0.5 ? left : "", `IF(${name}="","",${formula})`, builder.money, "number"),
      );
    } else sheet.put(row, column, blank, blank);
  }
  sheet.put(
    TOTALS + 1,
    column,
    { value: "Total", style: "totalLabel" },
    builder.cell(total, "[Total]", builder.money, "total"),
  );
}

function putAllTotals(workings: Workings, sheet: Sheet): void {
  const { ledger, room } = workings.order;
  const categories = wholeNumbers(1, Math.min(LISTED, room.lines)).map((i): [Entry, number, string] => {
    const name = String(workings.value("categories", i, 1)).toLowerCase();
    const lines = [...ledger.lines.keys()].filter((k) => ledger.lines[k].line.category.toLowerCase() === name);
    return [
      workings.read("categories", i, 1),
      workings.cost(() => true, lines),
      `SUMPRODUCT(--([Category]=A${TOTALS + 1 + i}),[LineTotals])`,
    ];
  });
  putTotals(workings, sheet, 1, "By category", categories, ["Other categories", '"Other categories"']);
  const years = yearsOf(workings).map(({ heading, test, has }): [Entry, number, string] => [
    heading,
    workings.cost((_, year) => has(year)),
    `SUMPRODUCT(${test}*[Cost])`,
  ]);
  putTotals(workings, sheet, 4, "By year", years);
  const countries = wholeNumbers(1, Math.min(LISTED - 1, room.countries)).map((i): [Entry, number, string] => [
    workings.read("countries", i, 1),
    workings.cost((country) => country === workings.value("countries", i, 2)),
    `SUMIF([Country],INDEX([Data_countries],${i},2),[Cost])`,
  ]);
  const wide: [Entry, number, string] = [
    { value: STUDY_WIDE },
    workings.cost((country) => country === 0),
    "SUMIF([Country],0,[Cost])",
  ];
  // If the rest is one country, it has its name.
  const others = "Other countries";
  const rest: [string, string] =
    room.countries < LISTED
      ? [others, `"${others}"`]
      : [
          reported(workings.order, "Countries") === LISTED ? String(workings.value("countries", LISTED, 1)) : others,
          `IF({Countries}=${LISTED},INDEX([Data_countries],${LISTED},1),"${others}")`,
        ];
  putTotals(workings, sheet, 7, "By country", [wide, ...countries], rest);
}

const ABOUT = {
  live: "Change a blue cell and every sheet follows. Readers need the add-in: before you mail this, choose Prepare for mailing in the planner.",
  mail: "Needs no add-in. The totals follow any change of a price, overhead, payment term or inflation. The sites, dates, quantities, setbacks and the contingency's percentage stand still, as do prices in the table of sites.",
};

const lastOf = ({ sheet, area }: Place): Place => ({ sheet, area: areaAt(area.row + area.rows - 1, area.column) });

/** One printed page for a budget meeting. */
export function summarySheet(workings: Workings): Sheet {
  const { builder, order } = workings;
  const money = workings.moneyWidth(15);
  const sheet = builder.sheet("summary", order.title, [33, money, money, 15, money, 3, 26, money, 40]);
  sheet.page = "whole";
  builder.define("Data_first", workings.sheet.place(5, 1));
  putLead(workings, sheet);
  sheet.paragraph(3, COLUMNS, alertOf(workings));
  putCautions(workings, sheet);
  putCost(workings, sheet);
  putMilestones(workings, sheet);
  putSetbacks(workings, sheet);
  putAllTotals(workings, sheet);
  const column = (k: number): ReturnType<Workings["column"]> => workings.column("enrolment", k);
  const deadline = workings.value("milestones", 7, 2);
  const days = [...order.parts.enrolment.slice(1).map(([day]) => Number(day)), Number(deadline) + 15 || 0];
  sheet.charts.push({
    title: "Patients enrolled, with the range of 8 trials in 10",
    area: areaAt(COST, 7, TOTALS - COST - 1, 3),
    x: {
      title: "Month",
      format: FORMATS.month,
      span: order.form === "mail" ? datesBetween(days[0], Math.max(...days)) : undefined,
    },
    y: { title: "Patients", format: whole },
    series: [
      { name: "Middle case", x: column(1), y: column(2), colour: COLOURS.brand, look: "bold" },
      { name: "Low case", x: column(1), y: column(3), colour: COLOURS.orange, look: "dashed" },
      { name: "High case", x: column(1), y: column(4), colour: COLOURS.blue, look: "dashed" },
      // A live sheet may lose its deadline, and a point at no date would spoil the axis.
      ...(order.form === "mail" && typeof deadline === "number"
        ? [
            {
              name: "Deadline",
              x: sheet.place(MILESTONES + 7, 2),
              y: lastOf(column(4)),
              colour: COLOURS.ink,
              look: "dot" as const,
            },
          ]
        : []),
    ],
  });
  const note = `${reported(order, "Assumptions")} What "sure" means: ${reported(order, "Premise")}`;
  sheet.paragraph(
    NOTES,
    COLUMNS,
    builder.cell(note, `IFERROR({Assumptions}&" What ""sure"" means: "&{Premise},"")`, undefined, "name"),
    640,
  );
  sheet.paragraph(NOTES + 1, COLUMNS, {
    value: `One trial in ten is earlier than the early case, and one later than the late. ${ABOUT[order.form]}`,
    style: "small",
  });
  return sheet;
}
