import type { ReactNode } from "react";

// These show before Excel has told its theme, so they use the system's colours.

const TryAgain = (): ReactNode => <button onClick={() => location.reload()}>Try again</button>;

export function WaitingForExcel(): ReactNode {
  return (
    <main className="start waiting">
      <h1>Waiting for Excel</h1>
      <p role="status">If a cell is being edited, press Enter or Esc in Excel. The planner then opens by itself.</p>
      <p>If no cell is being edited and this stays, check your connection.</p>
      <TryAgain />
    </main>
  );
}

export function OfficeMissing(): ReactNode {
  return (
    <main className="start">
      <h1>The planner cannot reach Excel</h1>
      <p role="alert">
        Microsoft’s Office.js did not load, so the planner cannot read or write this workbook, and TRIAL formulas cannot
        calculate. Your saved plans are untouched.
      </p>
      <p>Check your connection. On a company network, ask IT to allow one of these:</p>
      <ul>
        <li>officeapis.public.onecdn.static.microsoft</li>
        <li>appsforoffice.microsoft.com</li>
      </ul>
      <TryAgain />
    </main>
  );
}
