import type { ReactNode } from "react";
import { EnrolmentChart } from "../../charts/EnrolmentChart";
import { asking, usePane } from "../../state/pane";
import { useTask } from "../../state/useTask";

/** What the answers so far come to, beside the questions. */
export default function SideChart(): ReactNode {
  const pane = usePane();
  const { value, pending } = useTask("outlook", pane.view === "Plan" ? asking(pane) : "wait");
  return <div aria-busy={pending}>{value && <EnrolmentChart outlook={value} />}</div>;
}
