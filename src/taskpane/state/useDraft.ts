import { useCallback, useEffect, useRef, useState } from "react";
import type { Host } from "../../hosts/host";
import { type Day, dayOf } from "../../input/calendar";
import { type Inputs, withAllCostColumns } from "../../planner/inputs";
import { exampleInputs } from "../../planner/presets";
import { DRAFT_KEY, KEY_PREFIX, readStored, type Scenario, storedText } from "../../planner/stored";
import type { SavedPlans } from "./useSavedPlans";

const [SAVE_AFTER_MS, RETRY_AFTER_MS] = [400, 3000];
export const TYPED_BLIND = "Typed while saved plans could not be read";

export function today(): Day {
  const now = new Date();
  return dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
}

/** Whether some inputs hold nothing of the user's. */
export const isExample = (inputs: Inputs): boolean => JSON.stringify(inputs) === JSON.stringify(exampleInputs(today()));

/** Holds what the workbook has not yet taken, across a reload of the pane. A browser may forbid even that. */
function journal({ address }: Host, text?: string | null): string | null {
  const key = `${KEY_PREFIX}unsaved ${address}`;
  try {
    if (text === null) sessionStorage.removeItem(key);
    else if (text !== undefined) sessionStorage.setItem(key, text);
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

export interface Draft {
  draft: Scenario;
  /** The draft as it is now, for work that has waited. */
  latest(): Scenario;
  update(change: (draft: Scenario) => Scenario): void;
  /** Whether the workbook has refused the latest inputs. */
  unsaved: boolean;
  /** Whether typing was set aside as a scenario, for a stored draft that turned up. */
  setAside: boolean;
}

/** The pane's inputs: the stored ones until the user changes something, and from then on stored as they change. */
export function useDraft(host: Host, { items, save }: SavedPlans): Draft {
  const [example] = useState<Scenario>(() => ({ name: "", inputs: exampleInputs(today()) }));
  const [edited, setEdited] = useState(() => [readStored(journal(host))].find((each) => typeof each === "object"));
  const [unsaved, setUnsaved] = useState(false);
  const [setAside, noteSetAside] = useState(false);
  const stored = items?.get(DRAFT_KEY);
  const draft = edited ?? (typeof stored === "object" ? stored : example);
  const current = useRef({ draft, isLoaded: false, isBlind: false });
  Object.assign(current.current, { draft, isLoaded: items !== undefined });

  useEffect(() => {
    // A draft that we could not read, or have not yet seen, is never written over.
    if (!edited || items === undefined || typeof stored === "string") return undefined;
    const isBlind = current.current.isBlind && stored !== undefined;
    let wanted = true;
    const attempt = (): void => {
      if (!wanted) return;
      (isBlind ? save({ ...edited, name: TYPED_BLIND }) : save(edited, DRAFT_KEY)).then(
        () => {
          setUnsaved(false);
          if (wanted) journal(host, null);
          current.current.isBlind = false;
          if (!isBlind) return;
          setEdited(undefined);
          noteSetAside(true);
        },
        () => {
          setUnsaved(true);
          setTimeout(attempt, RETRY_AFTER_MS);
        },
      );
    };
    if (host.workbook && !isBlind) setTimeout(attempt, SAVE_AFTER_MS);
    else attempt();
    return () => void (wanted = false);
  }, [edited, items, stored, save, host]);

  const update = useCallback<Draft["update"]>(
    (change) => {
      const next = change(current.current.draft);
      // On a sheet, a formula does the work of a link.
      const kept = next.binding ? { ...next, inputs: { ...withAllCostColumns(next.inputs), links: {} } } : next;
      current.current.draft = kept;
      current.current.isBlind ||= !current.current.isLoaded;
      if (!current.current.isBlind) journal(host, storedText(kept, host.decimalMark));
      setEdited(kept);
    },
    [host],
  );
  const latest = useCallback(() => current.current.draft, []);
  return { draft, latest, update, unsaved, setAside };
}
