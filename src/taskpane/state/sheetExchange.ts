import type { Progress } from "../../compute/progress";
import type { Host, SheetTables, Workbook } from "../../hosts/host";
import { digestOf } from "../../numerics/digest";
import { cellKey } from "../../planner/fields";
import { TABLE_NAMES, type Tables } from "../../planner/inputs";
import { type Edit, editsFor } from "../../planner/sheetEdits";
import type { Binding, Print } from "../../planner/stored";
import { habitsOf, settingId, settingsIn, settled, settledTables, tablesOf, withChanges } from "../../planner/tables";
import { RESULT_ROLES } from "../../sheets/study/names";
import { roomFor } from "../../planner/figures";
import { workIn } from "./lanes";
import type { Draft } from "./useDraft";

type Tied = Pick<Draft, "latest" | "update">;

export interface Exchange extends SheetTables {
  notes: string[];
}

function rebind({ update }: Tied, { copy }: Binding, changes: Partial<Binding>): void {
  update((draft) => (draft.binding?.copy === copy ? { ...draft, binding: { ...draft.binding, ...changes } } : draft));
}

/** Sends the pane's edits to the input tables, and takes theirs in. Where both have changed a cell, the pane is later. */
export async function exchange(host: Host, tied: Tied): Promise<Exchange | undefined> {
  const [workbook, mark, { binding }] = [host.workbook as Workbook, host.decimalMark, tied.latest()];
  if (!binding) return undefined;
  const read = async (): Promise<SheetTables> => {
    const found = await workbook.readStudy(binding.copy);
    const all = settledTables({ ...binding.base, ...found.tables }, mark);
    return {
      ...found,
      tables: Object.fromEntries(Object.keys(found.tables).map((name) => [name, all[name as keyof Tables]])),
    };
  };
  const before = await read();
  const { inputs, problems } = settled(tied.latest().inputs, mark);
  const { edits, sent, clashes } = editsFor(binding.base, tablesOf(inputs), before.tables, problems);
  const formulaAt = ({ table, row, column }: Edit): string | undefined =>
    before.formulas[
      table === "settings" ? settingId(before.tables.settings?.[row]?.[0] ?? "") : cellKey({ grid: table, row, column })
    ];
  const [allowed, kept] = [edits.filter((edit) => !formulaAt(edit)), edits.flatMap((edit) => formulaAt(edit) ?? [])];
  if (allowed.length > 0) await workbook.editStudy(binding.copy, allowed, habitsOf(inputs, mark).currency);
  const after = allowed.length > 0 ? await read() : before;

  const base = { ...sent, ...after.tables };
  const isSame = edits.length === 0 && !clashes && digestOf(base) === digestOf(binding.base);
  if (!isSame && tied.latest().binding?.copy === binding.copy) {
    tied.update((draft) => ({ ...draft, inputs: withChanges(draft.inputs, sent, base) }));
    rebind(tied, binding, { base });
  }
  const notes = [
    ...(kept.length > 0
      ? [
          `Your formula in ${kept.slice(0, 3).join(", ")}${kept.length > 3 ? " and more" : ""} is kept, so that input stays as the sheet has it.`,
        ]
      : []),
    ...(clashes
      ? ["A table changed on the sheet while you edited it here. The sheet's version stands: check your last change."]
      : []),
  ];
  return { ...after, notes };
}

export const stateOf = ({ base, form }: Pick<Binding, "base" | "form">): string =>
  digestOf([settingsIn(base.settings), base.sites, base.costs, base.calendar, form]);

/** The roles of the sheets that would bring back what has been deleted. */
export const missingRoles = ({ tables, deleted }: SheetTables): string[] => [
  ...new Set([
    ...TABLE_NAMES.filter((name) => !tables[name]).map((name) => (name === "costs" ? "costs" : "inputs")),
    ...deleted,
  ]),
];

/** Brings the sheets of results up to the input tables. Live ones follow by themselves, unless they need more room. */
export async function renew(
  host: Host,
  tied: Tied,
  added: string[],
  isForced: boolean,
  progress: Progress,
): Promise<string[]> {
  const { binding } = tied.latest();
  if (!binding || (!isForced && binding.renewed === stateOf(binding))) return [];
  const { copy, form, title, base, prints } = binding;
  const currency = String(settingsIn(base.settings).currency || "USD");
  const tables = { ...base, settings: base.settings.filter(([label]) => settingId(label) !== "dateSystem") };
  if (form === "live" && !isForced && binding.renewed !== "" && currency === binding.currency) {
    const needs = await workIn(progress, "figures", { tables }, ["report", "months"]);
    if (roomFor(needs, binding.room) === binding.room)
      return (rebind(tied, binding, { renewed: stateOf(binding) }), []);
  }
  const figures = await workIn(progress, "figures", { tables });
  const { studyBook } = await import(/* webpackChunkName: "sheets" */ "../../sheets/study/studyBook");
  const order = { ...figures, form, title, currency, tables, formulas: {}, room: roomFor(figures, binding.room) };
  const describe = (names: Record<string, string>): ReturnType<typeof studyBook> => studyBook(order, copy, names);
  const keep = (role: string, print: Print): void =>
    rebind(tied, binding, { prints: { ...tied.latest().binding?.prints, [role]: print }, renewed: "" });
  const renewal = { copy, describe, prints, kept: RESULT_ROLES, added, keep };
  const notes = await (host.workbook as Workbook).renew(renewal, progress);
  rebind(tied, binding, { room: order.room, currency, renewed: stateOf(binding) });
  return notes;
}
