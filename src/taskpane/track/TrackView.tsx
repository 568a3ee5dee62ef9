import type { ReactNode } from "react";

export default function TrackView(): ReactNode {
  return (
    <div className="page">
      <h2>Track the running trial</h2>
      <p>Use TRIAL.REFORECAST and the other log functions, under Formulas.</p>
    </div>
  );
}
