import type { Progress } from "../../compute/progress";
import type { Host, Workbook } from "../../hosts/host";
import { roomFor } from "../../planner/figures";
import type { Print } from "../../planner/stored";
import { settingId, settingsIn } from "../../planner/tables";
import { RESULT_ROLES } from "../../sheets/study/names";
import { workIn } from "./lanes";
import { rebind, stateOf, type Tied } from "./sheetExchange";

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
