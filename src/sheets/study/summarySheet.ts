import { dayOfIso } from "../../input/calendar";
import { sum, wholeNumbers } from "../../numerics/sequences";
import { settingsIn } from "../../planner/tables";
import { STUDY_WIDE } from "../../tables/study/planTables";
import { addressOf, areaAt } from "../address";
import type { Entry, Sheet } from "../sheet";
import { COLOURS, dashedFormat, FORMATS, moneyFormat } from "../styles";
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
  sheet.paragraph(2, COLUMNS, builder.cell(reported(order, "Decision"), formula, undefined, "lead"), 220);
}

/** The sum of the numbers among the inputs that the quantities depend on. */
function inputSum({ order: { tables } }: Workings): number {
  const settings = { ...settingsIn(tables.settings), inflation: 0 };
  const cells = [...Object.values(settings), ...tables.sites.flat(), ...tables.calendar.flat()];
  return sum(cells.map((cell) => (typeof cell === "number" ? cell : (dayOfIso(String(cell)) ?? 0))));
}

/** What keeps the figures from being trusted, if anything. */
function putAlert(workings: Workings, sheet: Sheet): void {
  const { builder, order } = workings;
  const { room } = order;
  const outgrown = `OR({Lines}>${room.lines},{Countries}>${room.countries},{Rows}>${room.rows},{Places}>${room.places})`;
  const priced = `COUNTIF(INDEX([Costs],0,MATCH("Per",INDEX([Costs],1,0),0)),"?*")-1`;
  const faults: [string, string][] =
    order.form === "live"
      ? [
          [
            outgrown,
            "The study has outgrown these sheets, so the totals are incomplete. Open the planner, which makes room.",
          ],
          [
            "ISERROR([Total])",
            "A price or term on the sheet of cost lines is not a number, or its heading has changed.",
          ],
          [
            "ABS([Total]-{Expected cost})>1",
            "These totals differ from the add-in's. Check for a changed formula, or a price typed as text.",
          ],
        ]
      : [
          [
            "ISERROR([Total])",
            "A cost line has been renamed or removed, or its price is not a number. Undo that, or open the planner.",
          ],
          [
            `${priced}>{Priced lines}`,
            "A cost line has been added. It has no quantities until the planner is opened, so it is in no total.",
          ],
          [
            `AND(DATE(2000,1,1)=36526,ABS(SUM([Settings],[Sites],[Calendar])-[Inflation]-1900-[InputSum])>0.000001)`,
            "An input other than a price or inflation has changed. Nothing here follows it until the planner is opened.",
          ],
        ];
  const formula = faults.reduceRight((rest, [test, text]) => `IF(${test},"${text}",${rest})`, '""');
  sheet.paragraph(3, COLUMNS, builder.cell("", `IFERROR(${formula},"")`, undefined, "alert"));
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
  rest?: string,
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
        { ...label, style: "text" },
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
        builder.cell(left > 0.5 ? rest : "", `IF(${formula}>0.5,"${rest}","")`, undefined, "text"),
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
  putTotals(workings, sheet, 1, "By category", categories, "Other categories");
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
  putTotals(workings, sheet, 7, "By country", [wide, ...countries], "Other countries");
}

const ABOUT = {
  live: "Change a blue cell and every sheet follows. Readers need the add-in: before you mail this, choose Prepare for mailing in the planner.",
  mail: "Needs no add-in. The totals follow any change of a price, overhead, payment term or inflation. The sites, dates, quantities, setbacks and the contingency's percentage stand still, as do prices in the table of sites.",
};

/** One printed page for a budget meeting. */
export function summarySheet(workings: Workings): Sheet {
  const { builder, order } = workings;
  const sheet = builder.sheet("summary", order.title, [33, 15, 15, 15, 15, 3, 26, 15, 24]);
  sheet.page = "whole";
  workings.sheet.put(
    4,
    1,
    { value: "Sum of the inputs", style: "text" },
    { value: order.form === "mail" ? inputSum(workings) : "", style: "text" },
  );
  builder.define("InputSum", workings.sheet.place(4, 2));
  builder.define("Data_first", workings.sheet.place(5, 1));
  putLead(workings, sheet);
  putAlert(workings, sheet);
  sheet.heights.set(4, 4);
  putCost(workings, sheet);
  putMilestones(workings, sheet);
  putSetbacks(workings, sheet);
  putAllTotals(workings, sheet);
  const column = (k: number): ReturnType<Workings["column"]> => workings.column("enrolment", k);
  sheet.charts.push({
    title: "Patients enrolled, with the range of 8 trials in 10",
    area: areaAt(COST, 7, TOTALS - COST - 1, 3),
    x: { title: "Date", format: "mmm yy" },
    y: { title: "Patients", format: whole },
    series: [
      { name: "Expected", x: column(1), y: column(2), colour: COLOURS.brand, look: "bold" },
      { name: "Low case", x: column(1), y: column(3), colour: COLOURS.orange, look: "dashed" },
      { name: "High case", x: column(1), y: column(4), colour: COLOURS.blue, look: "dashed" },
    ],
  });
  const note = `${reported(order, "Assumptions")} What "sure" means: ${reported(order, "Premise")} ${reported(order, "Note")}`;
  sheet.paragraph(
    NOTES,
    COLUMNS,
    builder.cell(note, `IFERROR({Assumptions}&" What ""sure"" means: "&{Premise}&" "&{Note},"")`, undefined, "small"),
    760,
  );
  sheet.paragraph(NOTES + 1, COLUMNS, {
    value: `One trial in ten is earlier than the early case, and one later than the late. ${ABOUT[order.form]}`,
    style: "small",
  });
  return sheet;
}
