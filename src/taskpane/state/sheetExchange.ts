import type { Host, SheetTables, Workbook } from "../../hosts/host";
import { digestOf } from "../../numerics/digest";
import { cellKey } from "../../planner/fields";
import { TABLE_NAMES, type Tables } from "../../planner/inputs";
import { type Edit, editsFor } from "../../planner/sheetEdits";
import type { Binding } from "../../planner/stored";
import { habitsOf, settingId, settingsIn, settled, settledTables, tablesOf, withChanges } from "../../planner/tables";
import type { Draft } from "./useDraft";

export type Tied = Pick<Draft, "latest" | "update">;

export interface Exchange extends SheetTables {
  notes: string[];
}

export function rebind({ update }: Tied, { copy }: Binding, changes: Partial<Binding>): void {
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
  // The pane may have turned to another study meanwhile, whose inputs are no edits of this one.
  if (tied.latest().binding?.copy !== binding.copy) return undefined;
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
