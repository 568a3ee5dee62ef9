import { LIMITS } from "../../model/limits";
import { NOT_APPLICABLE } from "../../tables/table";
import { cellAddress } from "../address";
import type { Entry, Sheet } from "../sheet";
import { FORMATS } from "../styles";
import { DELAY_ARGUMENTS, type PlanBuilder } from "./builder";
import { COST_FACTORS, PATIENT_FACTORS, variedPatients } from "./figures";
import type { Search } from "./paperFormulas";

const COST_ROW = 4;
const FIRST = COST_ROW + 3;

/** The grid's optima, row by row, for the plain form to search. */
export function sensitivitySearches(builder: PlanBuilder): Omit<Search, "growth">[] {
  const { plan, sensitivity } = builder.order.figures;
  return PATIENT_FACTORS.flatMap((patientFactor, i) =>
    COST_FACTORS.map((costFactor, k) => ({
      patients: patientsEntry(builder, patientFactor),
      siteCost: { value: plan.groups[0].prices.site * costFactor, formula: builder.named(`[SiteCost]*${costFactor}`) },
      answer: sensitivity[i][k],
    })),
  );
}

const patientsEntry = (builder: PlanBuilder, factor: number): Entry => ({
  value: variedPatients(builder.order.figures.plan, factor),
  formula: builder.named(`MIN(MAX(ROUND([Enrol]*${factor},0),1),${LIMITS.patients})`),
});

/** The optimum by patients and by the ratio of site cost to monthly cost. `plainOptima` follow sensitivitySearches. */
export function sensitivitySheet(builder: PlanBuilder, plainOptima?: string[]): Sheet {
  const { plan, sensitivity } = builder.order.figures;
  const sheet = builder.sheet("sensitivity", [34, ...COST_FACTORS.map(() => 14)]);
  sheet.title("What would change the answer?");
  sheet.paragraph(2, 6, {
    value: `The sites to open with other patient numbers (down) and other site costs (across). The marked cell is the recommendation. ${NOT_APPLICABLE} means that no allowed number of sites will do.`,
  });
  sheet.put(COST_ROW, 1, { value: "Cost of opening a site", style: "heading" });
  sheet.put(COST_ROW + 1, 1, { value: "Site cost ÷ cost of a month", style: "heading" });
  sheet.put(COST_ROW + 2, 1, { value: "Patients to enrol", style: "totalLabel" });
  sheet.headingRow = COST_ROW + 2;
  COST_FACTORS.forEach((factor, k) => {
    const [cost, at] = [plan.groups[0].prices.site * factor, cellAddress(COST_ROW, 2 + k)];
    const ratio = builder.named(`IF([TimeCost]>0,${at}/[TimeCost],"${NOT_APPLICABLE}")`);
    sheet.put(COST_ROW, 2 + k, {
      value: cost,
      formula: builder.named(`[SiteCost]*${factor}`),
      format: builder.money,
      style: "column",
    });
    sheet.put(COST_ROW + 1, 2 + k, {
      value: plan.monthValue > 0 ? cost / plan.monthValue : NOT_APPLICABLE,
      formula: ratio,
      format: "0.000",
      style: "column",
    });
    sheet.put(COST_ROW + 2, 2 + k, { value: "Sites", style: "total" });
  });
  PATIENT_FACTORS.forEach((patientFactor, i) => {
    const row = FIRST + i;
    const optima = COST_FACTORS.map((costFactor, k): Entry => {
      const live = `TRIAL.OPTIMAL_SITES(${cellAddress(row, 1)},[EnrolRate],[CV],${cellAddress(COST_ROW, 2 + k)},[TimeCost],${DELAY_ARGUMENTS})`;
      return {
        value: sensitivity[i][k] ?? NOT_APPLICABLE,
        formula: plainOptima?.[i * COST_FACTORS.length + k] ?? builder.named(`IFNA(${live},"${NOT_APPLICABLE}")`),
        format: FORMATS.whole,
        style: patientFactor === 1 && costFactor === 1 ? "key" : "figure",
      };
    });
    sheet.put(row, 1, { ...patientsEntry(builder, patientFactor), format: FORMATS.whole, style: "label" }, ...optima);
  });
  return sheet;
}
