import { createContext, useContext } from "react";
import type { Host } from "../../hosts/host";
import type { DecimalMark } from "../../input/numberText";
import type { Study } from "../../model/study";
import type { Assumptions, Problems } from "../../planner/assumptions";
import type { Inputs } from "../../planner/fields";
import type { Look } from "../theme";
import type { Wording } from "../wording";
import type { SavedPlans } from "./useSavedPlans";

export interface Notice {
  intent: "success" | "error" | "info" | "warning";
  text: string;
  action?: { label: string; run(): void };
}

export type ViewName = "Plan" | "Countries" | "Log" | "Scenarios" | "Formulas" | "Check";

/** What every view shares. */
export interface Pane {
  host: Host;
  look: Look;
  mark: DecimalMark;
  words: Wording;
  saved: SavedPlans;
  view: ViewName;
  show(view: ViewName): void;
  /** The scenario's name, if it has been given one. */
  name: string;
  inputs: Inputs;
  problems: Problems;
  /** Undefined while any field has a problem. */
  assumptions?: Assumptions;
  plan?: Study;
  change(changes: Partial<Inputs>): void;
  rename(name: string): void;
  /** Changes many inputs at once, and offers to undo that. */
  replace(changes: Partial<Inputs>, text: string, name?: string): void;
  /** Reads the linked cells again, and returns the inputs with their present values. */
  refreshLinks(): Promise<Inputs>;
  notify(notice?: Notice): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export const usePane = (): Pane => useContext(PaneContext) as Pane;
