import { Button, MessageBar, MessageBarActions, MessageBarBody } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { Outcome } from "../../hosts/host";
import type { Notice } from "../state/pane";

export const noticeOf = ({ text, warning }: Outcome): Notice =>
  warning ? { intent: "warning", text: `${text} ${warning}` } : { intent: "success", text };

export function Message({ intent, text, action, onDismiss }: Notice & { onDismiss?: () => void }): ReactNode {
  const dismiss = onDismiss && (
    <Button appearance="transparent" size="small" aria-label="Dismiss" icon={<DismissRegular />} onClick={onDismiss} />
  );
  return (
    <MessageBar
      intent={intent}
      data-intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      className="message"
    >
      <MessageBarBody>{text}</MessageBarBody>
      <MessageBarActions containerAction={dismiss}>
        {action && (
          <Button size="small" onClick={action.run}>
            {action.label}
          </Button>
        )}
      </MessageBarActions>
    </MessageBar>
  );
}
