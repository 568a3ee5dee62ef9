import { useCallback, useEffect, useState } from "react";
import type { Store } from "../../hosts/host";
import type { DecimalMark } from "../../input/numberText";
import {
  DRAFT_KEY,
  readStored,
  type Scenario,
  SCENARIO_PREFIX,
  storedText,
  STUDY_PREFIX,
  type Unreadable,
} from "../../planner/stored";
import { messageOf } from "../wording";

/** What is stored with the workbook. */
export interface SavedPlans {
  /** Undefined until the store has been read. */
  items?: Map<string, Scenario | Unreadable>;
  /** Why it could not be read. */
  fault?: string;
  reload(): void;
  /** Saves under a new key, unless one is given. */
  save(scenario: Scenario, key?: string): Promise<void>;
  remove(key: string): Promise<void>;
}

export const savedScenarios = ({ items }: SavedPlans): [string, Scenario][] =>
  [...(items ?? [])].filter(
    (item): item is [string, Scenario] => item[0].startsWith(SCENARIO_PREFIX) && typeof item[1] === "object",
  );

/** What to tell the user about stored data that cannot be read. */
export function unreadableNotes({ items }: SavedPlans): string[] {
  const count = (kind: Unreadable): number => [...(items?.values() ?? [])].filter((item) => item === kind).length;
  const some = (n: number): string => (n === 1 ? "One saved plan is" : `${n} saved plans are`);
  return [
    count("newer") > 0 &&
      `${some(count("newer"))} from a newer version of the planner, and left as is. Update the add-in to open it.`,
    count("damaged") > 0 &&
      `${some(count("damaged"))} damaged, and left as is. An earlier copy of the workbook may still have it.`,
    typeof items?.get(DRAFT_KEY) === "string" && "To keep what you type now, save it under Scenarios.",
  ].filter((note) => note !== false);
}

export function useSavedPlans(store: Store, mark: DecimalMark): SavedPlans {
  const [state, setState] = useState<Pick<SavedPlans, "items" | "fault">>({});
  const reload = useCallback(() => {
    store.load().then(
      (texts) => {
        const known = [...texts].filter(
          ([key]) => key === DRAFT_KEY || [SCENARIO_PREFIX, STUDY_PREFIX].some((prefix) => key.startsWith(prefix)),
        );
        setState({
          items: new Map(known.sort(([a], [b]) => a.localeCompare(b)).map(([key, text]) => [key, readStored(text)])),
        });
      },
      (error: unknown) => setState(({ items }) => ({ items, fault: messageOf(error) })),
    );
  }, [store]);
  useEffect(reload, [reload]);

  const save = useCallback(
    async (
      scenario: Scenario,
      key = `${SCENARIO_PREFIX}${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`,
    ) => {
      await store.save(key, storedText(scenario, mark));
      if (key !== DRAFT_KEY) reload();
    },
    [store, mark, reload],
  );
  return { ...state, reload, save, remove: (key) => store.remove(key).then(reload) };
}
