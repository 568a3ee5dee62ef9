import { type FocusEvent, type ReactNode, useRef, useState } from "react";
import { usePane, type ViewName } from "./state/pane";

const MAIN: ViewName[] = ["Plan", "Budget", "Track"];
const MORE: ViewName[] = ["Scenarios", "Workbook", "Formulas", "Check"];

/** Fluent's TabList and Menu add hidden elements that take focus, which is an accessibility fault. */
export function Navigation(): ReactNode {
  const { view, show } = usePane();
  const [open, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    toggle.current?.focus();
  };
  const tab = (name: ViewName): ReactNode => (
    <button
      key={name}
      aria-current={name === view ? "page" : undefined}
      // Safari gives a clicked button no focus, so the menu would close before the click.
      onMouseDown={(event) => open && event.preventDefault()}
      onClick={() => {
        show(name);
        if (open) close();
      }}
    >
      {name}
    </button>
  );
  const leave = ({ currentTarget, relatedTarget }: FocusEvent): void =>
    void (currentTarget.contains(relatedTarget) || setOpen(false));
  return (
    <nav className="views" aria-label="Views">
      {MAIN.map(tab)}
      <div className="more" onBlur={leave} onKeyDown={({ key }) => key === "Escape" && close()}>
        <button
          ref={toggle}
          aria-expanded={open}
          className={MORE.includes(view) ? "within" : undefined}
          onClick={() => setOpen(!open)}
        >
          More<span aria-hidden> ▾</span>
        </button>
        {open && <div className="menu">{MORE.map(tab)}</div>}
      </div>
    </nav>
  );
}
