import { type ReactNode, useEffect, useState } from "react";
import { FunctionsMissing, NOT_LOADED, type Stuck } from "../hosts/host";
import { Message } from "./controls/Message";
import { type Notice, usePane } from "./state/pane";
import { useLongWork } from "./state/useLongWork";

/** Offers to enter again our formulas that show #NAME?, which recalculating does not mend. */
export function StuckFormulas({ notice }: { notice?: Notice }): ReactNode {
  const { host, words, view, notify } = usePane();
  const { underway, start } = useLongWork();
  const [stuck, setStuck] = useState<Stuck>();
  const checking = view === "Check";
  // It looks when the pane opens, and again on the way to and from the Check view.
  useEffect(() => void host.workbook?.stuckFormulas().then(setStuck, () => undefined), [host, checking]);
  // Beside that message the offer would only repeat the news, and could not work.
  if (!stuck || notice?.text.includes(NOT_LOADED)) return null;
  const { count, misspelt } = stuck;
  if (count === 0 && !misspelt) return null;

  const run = (): void =>
    start(async (progress) => {
      try {
        const outcome = await host.workbook?.reenterFormulas(progress);
        setStuck(await host.workbook?.stuckFormulas().catch(() => undefined));
        return outcome;
      } catch (error) {
        if (!(error instanceof FunctionsMissing)) throw error;
        return void notify({ intent: "error", text: error.message, action: { label: "Try again", run } });
      }
    });
  const typo = `Check the spelling in ${misspelt}: there is no such TRIAL function.`;
  const text = !misspelt
    ? `#NAME? shows in ${words.count(count, "TRIAL formula")}. This can happen when Excel calculates before the add-in has loaded.`
    : count > 0
      ? `${typo} #NAME? also shows in ${words.count(count, "other TRIAL formula")}.`
      : typo;
  return (
    <Message
      intent="warning"
      text={text}
      action={underway || count === 0 ? undefined : { label: "Re-enter the formulas", run }}
      onDismiss={() => setStuck(undefined)}
    />
  );
}
