import { dayAfter, DAYS_PER_MONTH } from "../../input/calendar";
import type { Cell } from "../../input/cells";
import { meanDelay } from "../../model/delay/delayGrowth";
import { NOT_APPLICABLE } from "../../tables/table";
import { areaAt } from "../address";
import type { Chart, Form, Sheet } from "../sheet";
import { FORMATS } from "../styles";
import { writeAssumptions } from "./assumptionCells";
import { type PlanBuilder, PLAN_ARGUMENTS, SITE_ARGUMENTS } from "./builder";
import { costFormula, delayFormula, timeFormula } from "./paperFormulas";

const ABOUT: Record<Form, string> = {
  live: "Change a blue cell and every sheet follows. These formulas need the Trial Site Planner add-in: for colleagues who lack it, build the plain-formula or values-only form.",
  plain:
    "Change a blue cell and every sheet follows, with no add-in. This form is the published formula, in which all sites open together. " +
    "It leaves out the spread of opening times, the deadline with its confidence and late penalty, the risk and the monthly budget, so it can differ from the planner's exact answer.",
  values:
    "Values only: nothing here recalculates. To change an assumption, build the plan again in Trial Site Planner.",
};

/** A line of the recommendation, shown in the forms for which it has a formula. Values follow the live form. */
interface Line {
  label: string;
  value: Cell | undefined;
  format: string;
  name?: string;
  live?: string;
  plain?: string;
}

export const dateFormula = (months: string): string => `[Start]+INT(${months}*${DAYS_PER_MONTH})`;

/** The formulas of the plain form's two searches. */
export interface PlainOptima {
  best: string;
  ignoringDelay: string;
}

function linesOf(builder: PlanBuilder, optima?: PlainOptima): Line[] {
  const { assumptions, figures } = builder.order;
  const { plan, best, near, ignoringDelay, paper, idle } = figures;
  const { whole, tenths, date, percent } = FORMATS;
  const reported = (row: string): string => `VLOOKUP("${row}",[Report],2,FALSE)`;
  const both = (formula: string): Pick<Line, "live" | "plain"> => ({ live: formula, plain: formula });
  return [
    {
      label: "Sites to open",
      name: "Sites",
      value: best.sites,
      format: whole,
      live: `TRIAL.OPTIMAL_SITES([Enrol],${PLAN_ARGUMENTS})`,
      plain: optima?.best,
    },
    {
      label: "Patients to enrol",
      name: "Enrol",
      value: plan.patients,
      format: whole,
      ...both("ROUNDUP([Patients]/(1-[Dropout])-0.000001,0)"),
    },
    {
      label: "Expected cost",
      name: "Cost",
      value: best.cost,
      format: builder.money,
      live: `TRIAL.EXPECTED_COST([Enrol],[Sites],${PLAN_ARGUMENTS})`,
      plain: costFormula("[Sites]"),
    },
    {
      label: "Average wait for a site to open (months)",
      value: meanDelay(plan.groups[0].growth, best.sites),
      format: tenths,
      ...both(delayFormula("[Sites]")),
    },
    {
      label: "Expected months to the last patient",
      name: "Months",
      value: best.time,
      format: tenths,
      live: `TRIAL.EXPECTED_RECRUIT_TIME([Enrol],[Sites],${SITE_ARGUMENTS})`,
      plain: timeFormula("[Sites]"),
    },
    {
      label: "Expected finish",
      value: dayAfter(assumptions.start, best.time),
      format: date,
      ...both(dateFormula("[Months]")),
    },
    {
      label: "Finish, at the chosen confidence",
      value: dayAfter(assumptions.start, best.sureTime),
      format: date,
      live: dateFormula(`TRIAL.RECRUIT_TIME_QUANTILE([Confidence],[Enrol],[Sites],${SITE_ARGUMENTS})`),
    },
    {
      label: "Chance of meeting the deadline",
      value: best.onTime,
      format: percent,
      live: reported("On-time probability"),
    },
    {
      label: "Within 1% of this cost: from (sites)",
      value: near.from,
      format: whole,
      live: reported("Near-optimal from"),
    },
    {
      label: "Within 1% of this cost: to (sites)",
      value: near.to,
      format: whole,
      live: reported("Near-optimal to"),
    },
    {
      label: "Sites if delays were ignored",
      name: "BlindSites",
      value: ignoringDelay?.sites,
      format: whole,
      live: reported("Sites ignoring delay"),
      plain: optima?.ignoringDelay,
    },
    {
      label:
        builder.order.form === "plain" ? "Extra cost of that choice" : "Its extra cost (if below 0, it is too late)",
      value: ignoringDelay && ignoringDelay.cost - best.cost,
      format: builder.money,
      live: reported("Cost of ignoring delay"),
      plain: `IF(ISNUMBER([BlindSites]),${costFormula("[BlindSites]")}-[Cost],"${NOT_APPLICABLE}")`,
    },
    { label: "Sites by the published formula", value: paper?.sites, format: whole, live: reported("Paper sites") },
    {
      label: "Sites expected to enrol nobody",
      value: idle,
      format: tenths,
      live: `TRIAL.IDLE_SITES([Enrol],[Sites],${SITE_ARGUMENTS})`,
    },
  ];
}

/** Room for more rows than the report has today, since it may gain some. */
const REPORT_ROWS = 40;

function writeReport(builder: PlanBuilder): void {
  const { area } = builder.workingTable(["Report", "Value"], []);
  builder.workings.widths[area.column - 1] = 32;
  builder.workings.put(area.row, area.column, {
    value: "",
    formula: builder.named(`TRIAL.OPTIMUM_REPORT([Enrol],${PLAN_ARGUMENTS})`),
  });
  builder.define("Report", builder.workings.place(area.row, area.column, REPORT_ROWS, 2));
}

/** Where the recommended sites and their cost stand. */
export const SITES_CELL = areaAt(6, 2);
export const COST_CELL = areaAt(8, 2);

const NO_PLAN = '"No plan fits these inputs. Check the blue cells, above all any deadline and site limits."';
/** ERROR.TYPE is 5 for #NAME?, and above 7 for the errors that mean "not yet". */
const WHY_NO_LIVE_PLAN =
  'IF(IFERROR(ERROR.TYPE([Sites]),0)=5,"These formulas need the Trial Site Planner add-in, which is not loaded. Open it with Plan sites on the Home tab. Your inputs are not at fault.",' +
  `IF(IFERROR(ERROR.TYPE([Sites]+[Months]),8)>7,"Calculating…",${NO_PLAN}))`;

/** The first sheet: the recommendation, its chart and the assumptions. */
export function writeSummary(
  builder: PlanBuilder,
  sheet: Sheet,
  chart: Omit<Chart, "area">,
  optima?: PlainOptima,
): void {
  const { form, title, figures } = builder.order;
  const { best, plan } = figures;
  sheet.title(title);
  sheet.paragraph(2, 6, {
    style: "lead",
    value: `Open ${best.sites} ${best.sites === 1 ? "site" : "sites"}. Enrolling ${plan.patients} patients is expected to take ${Number(best.time.toFixed(1))} months.`,
    formula: builder.named(
      'IFERROR("Open "&[Sites]&IF([Sites]=1," site"," sites")&". Enrolling "&[Enrol]&" patients is expected to take "&ROUND([Months],1)&" months.",' +
        (form === "live" ? `${WHY_NO_LIVE_PLAN})` : `${NO_PLAN})`),
    ),
  });
  sheet.paragraph(3, 6, { value: ABOUT[form] });

  let row = SITES_CELL.row;
  sheet.headings(row - 1, 1, ["Recommendation", ""], 1);
  for (const { label, value = NOT_APPLICABLE, format, name, live, plain } of linesOf(builder, optima)) {
    const formula = form === "plain" ? plain : live;
    if (formula === undefined) continue;
    const style = row === SITES_CELL.row ? "key" : "figure";
    sheet.put(row, 1, { value: label, style: "label" }, { value, format, style, formula: builder.named(formula) });
    if (name) builder.define(name, sheet.place(row, 2));
    row++;
  }
  sheet.charts.push({ ...chart, area: areaAt(row + 1, 1, 17, 2) });
  writeAssumptions(builder, sheet, SITES_CELL.row - 1, 4);
  if (form === "live") writeReport(builder);
}
