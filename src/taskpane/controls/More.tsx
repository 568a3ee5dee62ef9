import { type ReactNode, useState } from "react";

/** What most plans leave alone. It opens by itself when told that something in it needs to be seen. */
export function More({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  const [shown, setShown] = useState(open);
  const [wanted, setWanted] = useState(open);
  if (open !== wanted) {
    setWanted(open);
    if (open) setShown(true);
  }
  return (
    <details open={shown} onToggle={({ currentTarget }) => setShown(currentTarget.open)}>
      <summary>{title}</summary>
      {shown && <div className="fields">{children}</div>}
    </details>
  );
}
