import type { ReactNode } from "react";

/** Amounts as labelled bars, each with its figure in words. */
export function Bars({
  label,
  rows,
}: {
  label: string;
  rows: [name: string, size: number, text: string][];
}): ReactNode {
  const largest = Math.max(...rows.map(([, size]) => Math.abs(size)), 1e-9);
  return (
    <ul className="bars" aria-label={label}>
      {rows.map(([name, size, text], i) => (
        <li key={i}>
          <span>{name}</span>
          <strong>{text}</strong>
          <i className={size < 0 ? "below" : undefined} style={{ width: `${(100 * Math.abs(size)) / largest}%` }} />
        </li>
      ))}
    </ul>
  );
}
