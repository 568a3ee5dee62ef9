/** What a cell holds once blanks are settled: "" is a blank. */
export type Cell = string | number | boolean;

const PLAIN_TYPES = ["Double", "FormattedNumber", "String", "Boolean", "Empty"];

/** One cell as Excel hands it over: a plain value, null for some blanks, or an object for a rich data type. */
export function cellOf(raw: unknown): Cell {
  if (raw === null || raw === undefined) return "";
  if (typeof raw === "string") return raw.trim();
  if (typeof raw === "number" || typeof raw === "boolean") return raw;
  if (Array.isArray(raw)) return raw.flat().length === 1 ? cellOf(raw.flat()[0]) : "a range of cells";
  if (raw instanceof Date) return Number.isNaN(raw.getTime()) ? "Invalid Date" : raw.toISOString().slice(0, 10);
  const { type, basicValue } = raw as { type?: string; basicValue?: unknown };
  if (type === "Error") return String(basicValue);
  return PLAIN_TYPES.includes(type ?? "") ? cellOf(basicValue) : "a linked data type";
}

/** A range as rows of cells. A single value is a range of one cell. */
export function gridOf(raw: unknown): Cell[][] {
  if (!Array.isArray(raw)) return [[cellOf(raw)]];
  return raw.map((row: unknown) => (Array.isArray(row) ? row.map(cellOf) : [cellOf(row)]));
}

/** Some versions of Excel deliver a blank cell as 0. */
export const isUnset = (cell: Cell | undefined): boolean => cell === undefined || cell === "" || cell === 0;

const MISSING =
  /^(n[./]?a\.?|nan|nat|null|none|nil|tb[acd]|unk(nown)?|missing|not (applicable|available|done|set|yet)|#n\/a|[-–—.?_]+)$/i;

/** Whether a cell is blank, or holds what an export or a person writes for a blank. */
export const isMissing = (cell: Cell | undefined): boolean =>
  isUnset(cell) || (typeof cell === "string" && cell.length < 15 && MISSING.test(cell));

/** A cell as a message quotes it. */
export function quoted(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") return String(Number(cell.toPrecision(12)));
  return cell === "" ? "blank" : `"${cell.length > 30 ? `${cell.slice(0, 29)}…` : cell}"`;
}
