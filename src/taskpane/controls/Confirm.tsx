import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface Props {
  question: string;
  yes: string;
  onAnswer(yes: boolean): void;
  /** Other ways to go on. */
  children?: ReactNode;
}

/** A question in place. Office.js makes window.confirm throw, and its dialogs stall the functions. */
export function Confirm({ question, yes, onAnswer, children }: Props): ReactNode {
  return (
    <div
      className="confirm"
      role="alertdialog"
      aria-label={question}
      onKeyDown={({ key }) => key === "Escape" && onAnswer(false)}
    >
      <p>{question}</p>
      <div className="buttons">
        <Button size="small" appearance="primary" onClick={() => onAnswer(true)}>
          {yes}
        </Button>
        {children}
        <Button size="small" autoFocus onClick={() => onAnswer(false)}>
          Keep it
        </Button>
      </div>
    </div>
  );
}
