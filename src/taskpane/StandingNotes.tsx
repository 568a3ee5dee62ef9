import { type ReactNode, useEffect, useState } from "react";
import { Message } from "./controls/Message";
import { usePane } from "./state/pane";
import { isExample, TYPED_BLIND } from "./state/useDraft";
import { useLongWork } from "./state/useLongWork";
import { unreadableNotes } from "./state/useSavedPlans";

// Notes that hold whichever view is open.

export function StorageNotes({ unsaved, setAside }: { unsaved: boolean; setAside: boolean }): ReactNode {
  const { saved } = usePane();
  const [dismissed, dismiss] = useState(false);
  const notes = unreadableNotes(saved);
  if (saved.fault)
    return (
      <Message
        intent="warning"
        text={`Saved plans could not be read. ${saved.fault}`}
        action={{ label: "Try again", run: saved.reload }}
      />
    );
  if (setAside && !dismissed)
    return (
      <Message
        intent="info"
        text={`Your saved plan is open again. What you typed meanwhile is under Scenarios, as “${TYPED_BLIND}”.`}
        onDismiss={() => dismiss(true)}
      />
    );
  if (unsaved)
    notes.push("Your latest inputs are not stored yet. Finish editing the cell, or make the workbook editable.");
  return notes.length > 0 && <Message intent="warning" text={notes.join(" ")} />;
}

/** Offers a study that the workbook holds, when the pane has nothing of its own. */
function FoundStudy(): ReactNode {
  const { host, saved, inputs, show } = usePane();
  const [found, setFound] = useState(false);
  const isNew = saved.items?.size === 0 && isExample(inputs);
  useEffect(
    () =>
      void (
        isNew &&
        host.workbook?.studies().then(
          (copies) => setFound(copies.length > 0),
          () => undefined,
        )
      ),
    [host, isNew],
  );
  const run = (): void => {
    setFound(false);
    show("Workbook");
  };
  return (
    found && (
      <Message
        intent="info"
        text="This workbook holds a study, which is not the example shown here."
        action={{ label: "Show it", run }}
        onDismiss={() => setFound(false)}
      />
    )
  );
}

export function SheetNotes(): ReactNode {
  const { sheets, binding } = usePane();
  const { underway, start } = useLongWork();
  const [dismissed, dismiss] = useState("");
  const { deleted, notice } = sheets;
  if (!binding) return <FoundStudy />;
  if (deleted.length === 0 || dismissed === deleted.join()) return notice && <Message {...notice} />;
  const run = (): void =>
    start(async () => ({ text: ["The study’s sheets are whole again.", ...(await sheets.renew(true))].join(" ") }));
  return (
    <Message
      intent="warning"
      text={`Part of this study has been deleted from the workbook: its ${deleted.join(" and ")}. The pane still has all the inputs.`}
      action={underway ? undefined : { label: "Put it back", run }}
      onDismiss={() => dismiss(deleted.join())}
    />
  );
}
