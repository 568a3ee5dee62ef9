import { leastBy } from "../numerics/sequences";
import type { Cell } from "./cells";

/** Labels ignore case, spaces, underscores, hyphens and a closing colon. */
export const labelKey = (label: Cell): string =>
  String(label)
    .toLowerCase()
    .replace(/[\s_-]+/g, "")
    .replace(/:$/, "");

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}

export const matchLabel = <T extends string>(cell: Cell, known: readonly T[]): T | undefined =>
  known.find((label) => labelKey(label) === labelKey(cell));

export const nearestLabel = (cell: Cell, known: readonly string[]): string =>
  leastBy([...known], (label) => editDistance(labelKey(label), labelKey(cell).slice(0, 40)));

/** Whether a text is probably a misspelling of a label, or the label with a word or two added. */
export function isNearMiss(text: string, label: string): boolean {
  const [given, known] = [labelKey(text).slice(0, 40), labelKey(label)];
  return editDistance(given, known) <= (known.length > 4 ? 2 : 0) || (known.length > 5 && given.includes(known));
}
