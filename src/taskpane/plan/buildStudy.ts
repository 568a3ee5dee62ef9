import type { Progress } from "../../compute/progress";
import { HostFault, type Outcome } from "../../hosts/host";
import { differences } from "../../planner/differences";
import { type FieldId, fieldKey } from "../../planner/fields";
import { compacted, type Inputs, withAllCostColumns } from "../../planner/inputs";
import { applies, habitsOf, settled, tablesOf } from "../../planner/tables";
import { type Form, roomFor } from "../../planner/figures";
import { workIn } from "../state/lanes";
import type { Pane } from "../state/pane";
import { stateOf } from "../state/sheetExchange";
import { savedScenarios } from "../state/useSavedPlans";

/** A what-if must not go to a meeting under the name of the scenario that it began as. */
function titleOf({ name, saved, mark }: Pane, inputs: Inputs): string {
  const namesake = savedScenarios(saved).find(([, scenario]) => scenario.name === name.trim())?.[1];
  const isChanged =
    namesake && differences([namesake.inputs, inputs].map((each) => tablesOf(settled(each, mark).inputs))).length > 0;
  return isChanged ? `${name.trim()}, changed` : name.trim() || "Trial site plan";
}

/** Writes the study to the workbook, and ties the pane to it. In a browser it downloads the form for mailing. */
export async function buildStudy(pane: Pane, form: Form, progress: Progress): Promise<Outcome> {
  const { host, mark } = pane;
  const typed = await pane.refreshLinks();
  const { inputs, problems } = settled(
    withAllCostColumns({
      ...typed,
      sites: compacted(typed.sites),
      costs: compacted(typed.costs),
      calendar: compacted(typed.calendar),
    }),
    mark,
  );
  if (Object.keys(problems).length > 0)
    throw new HostFault("An input needs your attention first. Look for the step marked in red.");
  const tables = tablesOf(inputs);
  progress.report("Working out the study", 0.05);
  const figures = await workIn(progress, "figures", { tables });
  const { studyBook } = await import(/* webpackChunkName: "sheets" */ "../../sheets/study/studyBook");
  const linked = Object.entries(host.workbook ? inputs.links : {}).filter(([id]) => applies(inputs, id));
  const formulas = Object.fromEntries(linked.map(([id, { address }]) => [fieldKey(inputs, id as FieldId), address]));
  const look = {
    form,
    title: titleOf(pane, typed),
    currency: habitsOf(inputs, mark).currency,
    room: roomFor(figures),
  };
  const {
    copy,
    prints = {},
    ...done
  } = await host.write((each) => studyBook({ ...figures, ...look, tables, formulas }, each), progress);
  if (copy === undefined) return { ...done, text: `${done.text} It needs no add-in, and its totals follow any price.` };
  const binding = { ...look, copy, base: tables, prints, renewed: stateOf({ base: tables, form }) };
  // Anything typed while the build ran stays, and is sent to the sheet next.
  pane.update((draft) => ({ ...draft, inputs: draft.inputs === typed ? inputs : draft.inputs, binding }));
  return {
    ...done,
    text: `${done.text} From now on a change on the sheets shows here, and a change here goes to the sheets.`,
  };
}

/** Turns the tied sheets into the other form, in place. */
export async function changeForm({ update, sheets, binding }: Pane, form: Form): Promise<Outcome> {
  const setForm = (next: Form): void =>
    update((draft) => ({ ...draft, binding: draft.binding && { ...draft.binding, form: next, renewed: "" } }));
  setForm(form);
  try {
    const notes = await sheets.renew();
    const text =
      form === "mail"
        ? "Ready to mail: the sheets need no add-in, and their totals follow any price. The pane still keeps them up to date."
        : "The sheets are live: they follow every input, with the pane open or closed.";
    return { text, warning: notes.join(" ") };
  } catch (error) {
    setForm(binding?.form ?? form);
    throw error;
  }
}
