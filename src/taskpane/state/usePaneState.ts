import { useEffect, useMemo, useRef, useState } from "react";
import type { Host } from "../../hosts/host";
import { planOf, readInputs } from "../../planner/assumptions";
import type { Inputs } from "../../planner/fields";

import { useLook } from "../theme";
import { wordingFor } from "../wording";
import type { Notice, Pane, ViewName } from "./pane";
import { linkedValues, useDraft } from "./useDraft";
import { useSavedPlans } from "./useSavedPlans";

/** Reads linked cells when the links change, and whenever the user comes back to the pane. */
function useFreshLinks({ inputs, refreshLinks }: Pane): void {
  const names = Object.values(inputs.links)
    .map(({ name }) => name)
    .join();
  const latest = useRef(refreshLinks);
  latest.current = refreshLinks;
  useEffect(() => {
    if (names === "") return undefined;
    // While a cell is being edited this fails, and the next visit makes up for it. A build reads them again anyway.
    const refresh = (): void => void latest.current().catch(() => undefined);
    refresh();
    window.addEventListener("focus", refresh);
    document.documentElement.addEventListener("pointerenter", refresh);
    return () => {
      window.removeEventListener("focus", refresh);
      document.documentElement.removeEventListener("pointerenter", refresh);
    };
  }, [names]);
}

export function usePaneState(host: Host): { pane: Pane; notice?: Notice; unsaved: boolean } {
  const mark = host.decimalMark;
  const look = useLook(host.dark);
  const saved = useSavedPlans(host.store, mark);
  const { name, inputs, unsaved, update } = useDraft(saved);
  const [notice, notify] = useState<Notice>();
  const [view, setView] = useState<ViewName>("Plan");
  const words = useMemo(() => wordingFor(host.locale, inputs.currency), [host.locale, inputs.currency]);
  const { assumptions, problems } = useMemo(() => readInputs(inputs, mark), [inputs, mark]);
  const shown = useRef(inputs);
  shown.current = inputs;

  const pane: Pane = {
    host,
    look,
    mark,
    words,
    saved,
    view,
    show(next) {
      setView(next);
      if (!notice?.action) notify(undefined);
    },
    name,
    inputs,
    problems,
    assumptions,
    plan: assumptions && planOf(assumptions),
    notify,
    change(changes) {
      // An old "Undo" would now throw away new typing.
      notify(undefined);
      update(changes);
    },
    rename: (newName) => update({}, newName),
    replace(changes, text, newName) {
      update(changes, newName);
      const run = (): void => {
        update(inputs, name);
        notify(undefined);
      };
      notify({ intent: "info", text, action: { label: "Undo", run } });
    },
    async refreshLinks(): Promise<Inputs> {
      const changes = await linkedValues(host, inputs);
      const fresh = { ...inputs, ...changes };
      if (shown.current.links === inputs.links && JSON.stringify(fresh) !== JSON.stringify(inputs)) update(changes);
      return fresh;
    },
  };
  useFreshLinks(pane);
  return { pane, notice, unsaved };
}
