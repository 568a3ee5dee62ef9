import type { ClipboardEvent, KeyboardEvent, ReactNode } from "react";
import type { Cell } from "../../input/cells";
import { type Input, isQuantity } from "../../input/declaration";
import { entryText } from "../../planner/readEntry";
import { usePane } from "../state/pane";

interface Props {
  label: string;
  input: Input;
  cell: Cell;
  problem?: string;
  /** Where its formula is, if it has one. */
  formula?: string;
  onChange(text: string): void;
  onPasteMany(text: string): void;
}

/** Enter and the arrows move down and up a column, as on a sheet. */
function moveInColumn(event: KeyboardEvent<HTMLInputElement>): void {
  const cell = event.currentTarget.closest("td");
  const row = {
    ArrowUp: cell?.parentElement?.previousElementSibling,
    ArrowDown: cell?.parentElement?.nextElementSibling,
  }[event.key === "Enter" ? "ArrowDown" : event.key];
  row?.children[cell?.cellIndex ?? 0].querySelector("input")?.focus();
}

export function GridCell({ label, input, cell, problem, formula, onChange, onPasteMany }: Props): ReactNode {
  const { mark } = usePane();
  const { kind } = input;
  const common = {
    "aria-label": label,
    "aria-invalid": problem !== undefined,
    title: problem ?? (formula && `Your formula in ${formula}`),
  };
  if (typeof kind === "object" && !isQuantity(kind)) {
    return (
      <select
        {...common}
        value={String(cell)}
        disabled={Boolean(formula)}
        onChange={({ target }) => onChange(target.value)}
      >
        {[...new Set(["", ...kind, String(cell)])].map((word) => (
          <option key={word}>{word}</option>
        ))}
      </select>
    );
  }
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    onPasteMany(text);
  };
  return (
    <input
      {...common}
      className={isQuantity(kind) ? (kind.unit === "money" ? "amount" : "figure") : kind === "text" ? "name" : "date"}
      autoComplete="off"
      placeholder={kind === "date" ? "yyyy-mm-dd" : undefined}
      value={entryText(input, cell, mark)}
      readOnly={Boolean(formula)}
      onChange={({ target }) => onChange(target.value)}
      onKeyDown={moveInColumn}
      onPaste={paste}
    />
  );
}
