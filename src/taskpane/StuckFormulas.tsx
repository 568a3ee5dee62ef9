import { type ReactNode, useEffect, useState } from "react";
import { Message } from "./controls/Message";
import { usePane } from "./state/pane";
import { useLongWork } from "./state/useLongWork";

/** Offers to enter again our formulas that show #NAME?, which recalculating does not mend. */
export function StuckFormulas(): ReactNode {
  const { host, words, view } = usePane();
  const { underway, start } = useLongWork();
  const [count, setCount] = useState(0);
  const checking = view === "Check";
  // It looks when the pane opens, and again on the way to and from the Check view.
  useEffect(() => void host.workbook?.stuckFormulas().then(setCount, () => undefined), [host, checking]);
  if (count === 0) return null;

  const run = (): void =>
    start(async (progress) => {
      const done = await host.workbook?.reenterFormulas(progress);
      setCount(0);
      return done;
    });
  return (
    <Message
      intent="warning"
      text={`#NAME? shows in ${words.count(count, "TRIAL formula")}. Excel calculated ${count === 1 ? "it" : "them"} before the add-in had loaded.`}
      action={underway ? undefined : { label: "Re-enter the formulas", run }}
      onDismiss={() => setCount(0)}
    />
  );
}
