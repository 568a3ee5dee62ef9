import { useCallback, useEffect, useState } from "react";
import type { Host } from "../../hosts/host";
import { dayOf } from "../../input/calendar";
import type { Inputs, Link, NumberId } from "../../planner/fields";
import { exampleInputs } from "../../planner/presets";
import { DRAFT_KEY, type Scenario } from "../../planner/storedScenario";
import type { SavedPlans } from "./useSavedPlans";

const SAVE_AFTER_MS = 400;
const RETRY_AFTER_MS = 3000;

export function freshInputs(): Inputs {
  const now = new Date();
  return exampleInputs(dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate()));
}

/** What the linked cells hold now, as changes to the inputs. */
export async function linkedValues({ workbook }: Host, inputs: Inputs): Promise<Partial<Inputs>> {
  const linked = Object.entries(inputs.links) as [NumberId, Link][];
  if (!workbook || linked.length === 0) return {};
  const cells = await workbook.readLinks(linked.map(([, link]) => link));
  const changes: Partial<Inputs> = { links: Object.fromEntries(linked.map(([id], i) => [id, cells[i].link])) };
  cells.forEach(({ value }, i) => (changes[linked[i][0]] = typeof value === "number" ? value : String(value)));
  return changes;
}

interface Draft extends Scenario {
  /** Whether the workbook has refused the latest inputs. */
  unsaved: boolean;
  update(changes: Partial<Inputs>, name?: string): void;
}

/** The wizard's inputs: the stored ones until the user changes something, and from then on stored as they change. */
export function useDraft({ items, save }: SavedPlans): Draft {
  const [example] = useState<Scenario>(() => ({ name: "", inputs: freshInputs() }));
  const [edited, setEdited] = useState<Scenario>();
  const [unsaved, setUnsaved] = useState(false);
  const stored = items?.get(DRAFT_KEY);
  const opened = typeof stored === "object" ? stored : example;

  // A draft that we could not read, or have not yet seen, is never written over.
  const maySave = items !== undefined && typeof stored !== "string";
  useEffect(() => {
    if (!edited || !maySave) return undefined;
    let current = true;
    const attempt = (): void => {
      if (!current) return;
      save(edited, DRAFT_KEY).then(
        () => setUnsaved(false),
        () => {
          setUnsaved(true);
          setTimeout(attempt, RETRY_AFTER_MS);
        },
      );
    };
    setTimeout(attempt, SAVE_AFTER_MS);
    return () => void (current = false);
  }, [edited, maySave, save]);

  const update = useCallback(
    (changes: Partial<Inputs>, name?: string) =>
      setEdited((before = opened) => ({ name: name ?? before.name, inputs: { ...before.inputs, ...changes } })),
    [opened],
  );
  return { ...(edited ?? opened), unsaved, update };
}
