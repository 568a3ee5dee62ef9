import type { Cell } from "../../input/cells";
import { DAYS_PER_MONTH } from "../../input/calendar";
import { fewestAllowed } from "../../model/search/oneGroup/costCurve";
import { LIMITS } from "../../model/limits";
import type { Assumptions } from "../../planner/assumptions";
import { CHOICES, NUMBER_FIELDS, type NumberField, type NumberId } from "../../planner/fields";
import { areaAt } from "../address";
import type { Entry, Sheet } from "../sheet";
import { FORMATS } from "../styles";
import type { PlanBuilder } from "./builder";
import { REACH } from "./figures";

type Id = Exclude<keyof Assumptions, "currency">;

/** Each input's defined name, in the order of the sheet. */
const NAMES: Record<Id, string> = {
  patients: "Patients",
  dropout: "Dropout",
  screenFailure: "ScreenFailure",
  screeningCost: "ScreeningCost",
  rate: "Rate",
  rateCounts: "RateCounts",
  cv: "CV",
  minSites: "MinSites",
  maxSites: "MaxSites",
  delay: "Delay",
  growth: "Growth",
  power: "Power",
  delayCv: "DelayCV",
  distribution: "Distribution",
  siteCost: "SiteCost",
  timeCost: "TimeCost",
  upkeep: "Upkeep",
  patientCost: "PatientCost",
  start: "Start",
  deadline: "Deadline",
  confidence: "Confidence",
  mustMeet: "MustMeet",
  latePenalty: "LatePenalty",
};
const NOT_IN_PLAIN: Id[] = ["delayCv", "distribution", "deadline", "confidence", "mustMeet", "latePenalty"];

const OTHER_FIELDS = {
  rateCounts: ["That rate counts patients", "enrolled, or screened."],
  distribution: ["Pattern of opening times", "gamma, lognormal, weibull or uniform."],
  mustMeet: ["Must meet the deadline", "yes rules out plans below that confidence."],
  start: ["Start date", "The day on which all sites are started."],
  deadline: ["Deadline", "For the last patient in. Blank for none."],
};

function writeInput(builder: PlanBuilder, sheet: Sheet, id: Id, row: number, column: number): void {
  const { assumptions, links, form } = builder.order;
  const area = areaAt(row, column + 1);
  const entry: Entry = { value: assumptions[id] ?? "", style: form === "values" ? "figure" : "input" };
  let texts: string[];
  if (id in NUMBER_FIELDS) {
    const { label, hint, unit, quantity }: NumberField = NUMBER_FIELDS[id as NumberId];
    const link = links[id as NumberId];
    const units: Record<string, string> = { months: " (months)", "a month": " a month" };
    texts = [label + (units[unit] ?? ""), hint];
    const formats: Record<string, string> = { money: builder.money, "%": FORMATS.finePercent, patients: FORMATS.whole };
    Object.assign(
      entry,
      { format: formats[unit], formula: link?.address },
      unit === "sites" && entry.value === 0 && { value: "" },
    );
    sheet.allowNumber(area, quantity);
  } else if (id === "start" || id === "deadline") {
    texts = OTHER_FIELDS[id];
    entry.format = FORMATS.date;
    sheet.validations.push({ area, kind: "decimal", least: 10000, most: 110000, message: "Enter a date." });
  } else {
    const choice = id as "rateCounts" | "distribution" | "mustMeet";
    texts = OTHER_FIELDS[choice];
    sheet.allowChoice(area, CHOICES[choice]);
  }
  sheet.put(row, column, { value: texts[0], style: "label" }, entry, { value: `  ${texts[1]}`, style: "hint" });
  builder.define(NAMES[id], { sheet: sheet.name, area });
}

export function writeAssumptions(builder: PlanBuilder, sheet: Sheet, row: number, column: number): void {
  const { form } = builder.order;
  sheet.headings(row, column, ["Assumptions", form === "values" ? "" : "Change these", ""], 1);
  (Object.keys(NAMES) as Id[])
    .filter((id) => form !== "plain" || !NOT_IN_PLAIN.includes(id))
    .forEach((id, i) => writeInput(builder, sheet, id, row + 1 + i, column));
}

/** The model's inputs as formulas on the user's. They mirror planOf. */
export function writeDerivedInputs(builder: PlanBuilder): void {
  const { plan, window } = builder.order.figures;
  const cell = (value: Cell | undefined, formula: string): Entry => ({
    value: value ?? 0,
    formula: builder.named(formula),
  });
  const fewest = fewestAllowed(plan);
  builder.workingRows("Derived inputs", [
    [
      "Patients enrolled per site a month",
      cell(plan.groups[0].rate, '[Rate]*IF([RateCounts]="screened",1-[ScreenFailure],1)'),
      "EnrolRate",
    ],
    [
      "Cost per patient, with screening",
      cell(plan.groups[0].prices.patient, "[PatientCost]+[ScreeningCost]/(1-[ScreenFailure])"),
      "FullPatientCost",
    ],
    ["Fewest sites that count", cell(fewest, "MAX(INT([CV]^2*(1+1E-9))+1,[MinSites])"), "Fewest"],
    [
      "Most sites that count",
      cell(plan.maxSites ?? LIMITS.sites, `IF([MaxSites]>0,[MaxSites],${LIMITS.sites})`),
      "Most",
    ],
    [
      "First row of the cost table",
      cell(window.from, `MAX([Sites]-${REACH},ROUNDUP([Sites]/3,0),[Fewest])`),
      "FirstRow",
    ],
    ["Last row of the cost table", cell(window.to, `MIN([Sites]+${REACH},[Most])`), "LastRow"],
  ]);
  if (builder.order.form === "plain") return;

  const options = (first: Entry, last: Entry): [string, Entry][] => [
    ["delay distribution", cell(plan.groups[0].delayFamily, "[Distribution]")],
    ["growth power", cell(builder.order.assumptions.power, "[Power]")],
    ["site upkeep", cell(plan.groups[0].prices.upkeep, "[Upkeep]")],
    ["patient cost", cell(plan.groups[0].prices.patient, "[FullPatientCost]")],
    ["deadline", cell(plan.deadline, `IF([Deadline]>0,([Deadline]-[Start]+1)/${DAYS_PER_MONTH},0)`)],
    ["late penalty", cell(plan.latePenalty, "IF([Deadline]>0,[LatePenalty],0)")],
    ["confidence", cell(plan.confidence, 'IF(AND([Deadline]>0,[MustMeet]="yes"),[Confidence],0)')],
    ["min sites", first],
    ["max sites", last],
  ];
  builder.define(
    "Options",
    builder.workingRows("Options", options(cell(plan.minSites, "[MinSites]"), cell(plan.maxSites, "[MaxSites]"))),
  );
  builder.define(
    "TableOptions",
    builder.workingRows(
      "Options for the cost table",
      options(cell(window.from, "[FirstRow]"), cell(window.to, "[LastRow]")),
    ),
  );
}
