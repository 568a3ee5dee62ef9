import { Button, ProgressBar } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Underway } from "../state/useLongWork";

export function WorkBar({ doing, share, cancel }: Underway): ReactNode {
  return (
    <div className="work underway">
      <div>
        <span role="status">{doing}…</span>
        <ProgressBar value={share} thickness="large" aria-label="Progress" />
      </div>
      <Button onClick={cancel}>Cancel</Button>
    </div>
  );
}
