import { useEffect, useRef, useState } from "react";
import { Cancelled } from "../../compute/workerQueue";
import type { Host } from "../../hosts/host";
import { Refusal } from "../../model/refusal";
import { messageOf } from "../wording";
import { useOnReturn } from "./links";
import type { Notice, SheetLink } from "./pane";
import { exchange, missingRoles, stateOf } from "./sheetExchange";
import { renew } from "./sheetRenewal";
import type { Draft } from "./useDraft";

/** A formula on a sheet can change an input with no event to tell of it, so the tables are simply read this often. */
const POLL_MS = 2000;
/** Typing is sent once it pauses. */
const SEND_AFTER_MS = 500;

/** Keeps the pane and the sheets of its study in step, for as long as they are tied. */
export function useSheetLink(host: Host, tied: Draft): SheetLink {
  const { inputs, binding } = tied.draft;
  const [seen, setSeen] = useState<{ formulas: SheetLink["formulas"]; deleted: string[] }>({
    formulas: {},
    deleted: [],
  });
  const [[notice, fault], setNotices] = useState<(Notice | undefined)[]>([]);
  const [busy, setBusy] = useState(false);
  const queues = useRef({
    trading: Promise.resolve(),
    renewing: Promise.resolve(),
    waiting: 0,
    stop: new AbortController(),
    missing: [] as string[],
  });
  const key = binding && host.workbook ? String(binding.copy) : "";

  const tell = (notes: string[]): void =>
    void (notes.length > 0 && setNotices(([, kept]) => [{ intent: "warning", text: notes.join(" ") }, kept]));
  const trade = (): Promise<void> => {
    const queue = queues.current;
    queue.waiting++;
    const run = queue.trading.then(async () => {
      const done = await exchange(host, tied).finally(() => queue.waiting--);
      const next = { formulas: done?.formulas ?? {}, deleted: (queue.missing = done ? missingRoles(done) : []) };
      setSeen((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
      setNotices((all) => (all[1] ? [all[0]] : all));
      tell(done?.notes ?? []);
    });
    queue.trading = run.catch(() => undefined);
    return run;
  };
  /** Reading fails whenever a cell is being edited, which is no news unless an edit of the pane's is waiting. */
  const tradeQuietly = (isEdit: boolean): void =>
    void trade().catch(
      (error: unknown) =>
        isEdit &&
        setNotices(([kept]) => [
          kept,
          {
            intent: "warning",
            text: `Your latest change is not on the sheet yet, and will be sent when it can be. ${messageOf(error)}`,
          },
        ]),
    );

  const renewNow = (restore: boolean, isForced: boolean): Promise<string[]> => {
    const queue = queues.current;
    queue.stop.abort();
    queue.stop = new AbortController();
    // A newer change overtakes work that nobody asked for, but never the user's own request.
    const { signal } = isForced ? new AbortController() : queue.stop;
    const run = queue.renewing.then(() => {
      // The other sheets cannot be described without these.
      const isBroken = queue.missing.some((role) => !["summary", "sites", "months"].includes(role));
      if (isBroken && !restore) return [];
      setBusy(true);
      return renew(host, tied, restore ? queue.missing : [], isForced, { signal, report: () => undefined });
    });
    queue.renewing = run.catch(() => undefined).then(() => setBusy(false));
    return run;
  };

  const latest = useRef({ tradeQuietly, renewNow, tell });
  latest.current = { tradeQuietly, renewNow, tell };
  useOnReturn(key, () => tradeQuietly(false));
  useEffect(() => {
    if (key === "") return undefined;
    const timer = setInterval(
      () => document.hidden || queues.current.waiting > 0 || latest.current.tradeQuietly(false),
      POLL_MS,
    );
    return () => clearInterval(timer);
  }, [key]);
  useEffect(() => {
    if (key === "") return undefined;
    const timer = setTimeout(() => latest.current.tradeQuietly(true), SEND_AFTER_MS);
    return () => clearTimeout(timer);
  }, [key, inputs]);

  const due = binding && key !== "" && stateOf(binding) !== binding.renewed ? stateOf(binding) : "";
  useEffect(() => {
    if (due === "") return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const attempt = (): void =>
      void latest.current.renewNow(false, false).then(latest.current.tell, (error: unknown) => {
        // The pane shows a refusal itself. Anything else may pass, as the editing of a cell does.
        if (error instanceof Cancelled || error instanceof Refusal || !wanted) return;
        setNotices(([kept]) => [
          kept,
          { intent: "warning", text: `The sheets of results are not up to date yet. ${messageOf(error)}` },
        ]);
        timer = setTimeout(attempt, 2 * POLL_MS);
      });
    timer = setTimeout(attempt, SEND_AFTER_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [due]);

  const dismissible = notice && {
    ...notice,
    action: { label: "OK", run: () => setNotices(([, kept]) => [undefined, kept]) },
  };
  return {
    ...(key === "" ? { formulas: {}, deleted: [] } : { ...seen, notice: fault ?? dismissible }),
    busy,
    async renew(restore = false) {
      await trade();
      const notes = await renewNow(restore, true);
      await trade();
      return notes;
    },
  };
}
