import type { TableName } from "../../planner/inputs";

// Sheets find each other, and the pane finds them, through defined names. Those follow a renamed sheet or an inserted row.

export const studyName = (copy: number, name: string): string => `TrialStudy${copy === 1 ? "" : copy}_${name}`;

export const tableName = (copy: number, table: TableName): string =>
  studyName(copy, table[0].toUpperCase() + table.slice(1));

/** The name of all that we wrote on a sheet of results. */
export const extentName = (copy: number, role: string): string => studyName(copy, `Sheet_${role}`);

/** The copy that a name belongs to, if it is that of a study's settings. */
export function copyOf(name: string): number | undefined {
  const match = /^TrialStudy(\d*)_Settings$/i.exec(name);
  return match ? Number(match[1] || 1) : undefined;
}

/** The sheets that follow from the inputs. */
export const RESULT_ROLES = ["summary", "budget", "sites", "months", "workings"];
