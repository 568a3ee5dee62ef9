import type { Progress } from "../../compute/progress";
import { HostFault, type Outcome } from "../../hosts/host";
import { isAsked, readInputs } from "../../planner/assumptions";
import type { NumberId } from "../../planner/fields";
import type { Form } from "../../sheets/sheet";
import type { Pane } from "../state/pane";

/** Writes the wizard's plan to the workbook or a file, and says what it did. */
export async function buildPlan(pane: Pane, form: Form, progress: Progress): Promise<Outcome> {
  const inputs = await pane.refreshLinks();
  const { assumptions } = readInputs(inputs, pane.mark);
  if (!assumptions) throw new HostFault("An input needs your attention first. Look for the step marked in red.");
  const { gatherFigures, planBook } = await import(/* webpackChunkName: "sheets" */ "../../sheets/plan/planBook");
  const figures = await gatherFigures(assumptions, form, progress);
  const links = Object.fromEntries(
    Object.entries(inputs.links).filter(([id]) => pane.host.workbook && isAsked(id as NumberId, inputs)),
  );
  const title = pane.name.trim() || "Trial site plan";
  const done = await pane.host.write((copy) => planBook({ form, title, assumptions, links, figures }, copy), progress);
  const noting = (note: string): Outcome => ({ ...done, text: `${done.text} ${note}` });
  if (form === "live") return noting("Changes that you make there do not come back to this pane.");
  const simplified = form === "plain" && (assumptions.delayCv > 0 || assumptions.deadline !== undefined);
  return simplified
    ? noting(
        `Plain formulas leave out the spread of opening times and the deadline, and give ${pane.words.count(figures.best.sites, "site")}. For the exact figures, choose Values only on the Result step.`,
      )
    : done;
}
