import { useMemo, useState } from "react";
import type { Host } from "../../hosts/host";
import type { Inputs } from "../../planner/inputs";
import { habitsOf, settled, tablesOf } from "../../planner/tables";
import { useLook } from "../theme";
import { wordingFor } from "../wording";
import { linkedValues, useOnReturn } from "./links";
import type { Notice, Pane, ViewName } from "./pane";
import { type Draft, useDraft } from "./useDraft";
import { useSavedPlans } from "./useSavedPlans";
import { useSheetLink } from "./useSheetLink";
import { useTask } from "./useTask";

const USUALLY_SURE = 0.8;

export interface PaneState extends Pick<Draft, "unsaved" | "setAside"> {
  /** The pane as one of its views has it. */
  paneFor(view: ViewName): Pane;
  view: ViewName;
  notice?: Notice;
}

export function usePaneState(host: Host): PaneState {
  const mark = host.decimalMark;
  const look = useLook(host.dark);
  const saved = useSavedPlans(host.store, mark);
  const tied = useDraft(host, saved);
  const { draft, latest, update } = tied;
  const sheets = useSheetLink(host, tied);
  const [notices, setNotices] = useState<Partial<Record<ViewName, Notice>>>({});
  const [view, show] = useState<ViewName>("Plan");
  const { inputs: plain, problems } = useMemo(() => settled(draft.inputs, mark), [draft.inputs, mark]);
  const currency = problems.currency ? "USD" : habitsOf(plain, mark).currency;
  const words = useMemo(() => wordingFor(host.locale, currency), [host.locale, currency]);
  const tables = useMemo(() => (Object.keys(problems).length === 0 ? tablesOf(plain) : undefined), [plain, problems]);
  const sure = Number(plain.settings.confidence) || USUALLY_SURE;
  const isReady = saved.items !== undefined || saved.fault !== undefined;
  const advice = useTask("advise", tables && isReady ? [{ tables }, sure] : undefined);

  const setInputs = (change: (inputs: Inputs) => Inputs): void =>
    update((last) => ({ ...last, inputs: change(last.inputs) }));
  const refreshLinks = async (): Promise<Inputs> => {
    const change = await linkedValues(host, latest().inputs);
    if (JSON.stringify(change(latest().inputs)) !== JSON.stringify(latest().inputs)) setInputs(change);
    return latest().inputs;
  };
  // While a cell is being edited this fails, and the next visit makes up for it. A build reads them again anyway.
  const linked = Object.values(draft.inputs.links).map(({ name }) => name);
  useOnReturn(linked.join(), () => void refreshLinks().catch(() => undefined));

  /** An old "Undo" would throw away new typing. */
  const forgetUndo = (): void =>
    setNotices((all) =>
      Object.fromEntries(Object.entries(all).filter(([, notice]) => notice?.action?.label !== "Undo")),
    );

  const paneFor = (own: ViewName): Pane => {
    const notify = (notice?: Notice): void => setNotices((all) => ({ ...all, [own]: notice }));
    return {
      ...draft,
      ...{
        host,
        look,
        mark,
        words,
        saved,
        sheets,
        view,
        show,
        plain,
        problems,
        tables,
        sure,
        advice,
        latest,
        update,
        refreshLinks,
        notify,
      },
      question: tables && (advice.pending ? "wait" : advice.value && { tables, found: advice.value.found }),
      edit(change) {
        forgetUndo();
        notify(undefined);
        setInputs(change);
      },
      replace(inputs, text, name) {
        const before = latest();
        update((last) => ({ ...last, inputs, name: name ?? last.name }));
        const run = (): void => {
          update((last) => ({ ...last, inputs: before.inputs, name: before.name }));
          notify(undefined);
        };
        forgetUndo();
        notify({ intent: "info", text, action: { label: "Undo", run } });
      },
    };
  };
  return { paneFor, view, notice: notices[view], unsaved: tied.unsaved, setAside: tied.setAside };
}
