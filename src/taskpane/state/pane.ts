import { createContext, useContext } from "react";
import type { Host, SheetTables } from "../../hosts/host";
import type { DecimalMark } from "../../input/numberText";
import type { Inputs, Tables } from "../../planner/inputs";
import type { Scenario } from "../../planner/stored";
import type { Advice, Question } from "../../planner/advice";
import type { Problems } from "../../planner/tables";
import type { Look } from "../theme";
import type { Wording } from "../wording";
import type { SavedPlans } from "./useSavedPlans";
import type { TaskState } from "./useTask";

export interface Notice {
  intent: "success" | "error" | "info" | "warning";
  text: string;
  action?: { label: string; run(): void };
}

export type ViewName = "Plan" | "Budget" | "Track" | "Scenarios" | "Workbook" | "Formulas" | "Check";

/** How the pane stands to the sheets that it is tied to. */
export interface SheetLink extends Omit<SheetTables, "tables"> {
  /** What the user must know, such as that the sheets cannot be written. */
  notice?: Notice;
  busy: boolean;
  /** Trades edits with the input tables, and brings the other sheets up to date. `restore` adds those that are missing. */
  renew(restore?: boolean): Promise<string[]>;
}

/** What every view shares. */
export interface Pane extends Scenario {
  host: Host;
  look: Look;
  mark: DecimalMark;
  words: Wording;
  saved: SavedPlans;
  sheets: SheetLink;
  view: ViewName;
  show(view: ViewName): void;
  /** The inputs with every entry that can be read as a plain value. */
  plain: Inputs;
  problems: Problems;
  /** Undefined while any entry has a problem. */
  tables?: Tables;
  /** The probability that the headline's date is given for. */
  sure: number;
  advice: TaskState<Advice>;
  /** For longer work, once the advice is in. */
  question?: Question | "wait";
  /** The draft as it is now. Work that has waited must start from this, or it undoes what was typed meanwhile. */
  latest(): Scenario;
  edit(change: (inputs: Inputs) => Inputs): void;
  update(change: (draft: Scenario) => Scenario): void;
  /** Changes many inputs at once, and offers to undo that. */
  replace(inputs: Inputs, text: string, name?: string): void;
  /** Reads the linked cells again, and returns the inputs with their present values. */
  refreshLinks(): Promise<Inputs>;
  /** A notice stays with the view that it came from. */
  notify(notice?: Notice): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export const usePane = (): Pane => useContext(PaneContext) as Pane;

/** The arguments of a task that takes only the study. */
export const asking = ({ question }: Pane): [Question] | "wait" | undefined =>
  typeof question === "object" ? [question] : question;
