import type { Progress } from "../../compute/progress";
import type { Outcome } from "../../hosts/host";
import type { Print } from "../../planner/stored";
import { withUpdate } from "../../planner/track/record";
import type { TrackingOrder } from "../../sheets/track/order";
import type { Pane } from "../state/pane";
import type { Amend } from "./useRecord";

/** Adds this month's forecast to the history, and brings the tracking sheets up to it. In a browser they download. */
export async function saveUpdate(
  { host, binding, name, sure, words }: Pane,
  given: Pick<TrackingOrder, "tracked" | "remedies" | "baseline" | "record">,
  amend: Amend,
  progress: Progress,
): Promise<Outcome> {
  const [{ TRACKING_ROLES, trackingBook }, { baselineSheet }] = await Promise.all([
    import(/* webpackChunkName: "tracking" */ "../../sheets/track/trackingBook"),
    import(/* webpackChunkName: "tracking" */ "../../sheets/track/baselineSheet"),
  ]);
  const history = withUpdate(given.record.history, given.tracked.update);
  const order = { ...given, record: { ...given.record, history }, title: name.trim() || "Trial tracking", sure, words };
  let outcome: Outcome;
  if (host.workbook) {
    const { copy, prints } = given.record.sheets ?? { copy: binding?.copy ?? 1, prints: {} };
    let sheet = "";
    const describe = (names: Record<string, string>): ReturnType<typeof trackingBook> => {
      sheet = names.tracking;
      return trackingBook(order, copy, names);
    };
    const keep = (role: string, print: Print): void =>
      amend(({ sheets }) => ({ sheets: { copy, prints: { ...sheets?.prints, [role]: print } } }));
    const notes = await host.workbook.renew(
      { copy, prints, describe, keep, kept: TRACKING_ROLES, added: [], restores: true },
      progress,
    );
    outcome = {
      text: `“${sheet}” is up to date, as of ${words.date(given.tracked.update.asOf)}.`,
      warning: notes.join(" "),
    };
  } else
    outcome = await host.write((copy) => {
      const { sheets, names } = trackingBook(order, copy);
      return { names, sheets: [...sheets, baselineSheet(given.baseline, copy)] };
    }, progress);
  amend(() => ({ history }));
  return outcome;
}
