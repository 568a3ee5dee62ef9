import { invalid } from "../model/refusal";
import { type Cell, isUnset, quoted } from "./cells";
import { type Input, isQuantity, type ValueOf } from "./declaration";
import { labelKey, matchLabel } from "./labels";
import type { DecimalMark } from "./numberText";
import { readOptional } from "./quantities";

/** Other words for the choices of a cost or calendar table. */
const OTHER_WORDS: Record<string, RegExp> = {
  yes: /^(y|true|1|x)$/,
  no: /^(n|false)$/,
  study: /^(once|oneoff|onetime|fixed|lumpsum|trial)$/,
  month: /^(monthly|studymonth)$/,
  country: /^countries$/,
  "site started": /^site(selected|contracted)$/,
  "site opened": /^(site(activated|initiated|activation|initiation)|(active|activated|opened)site)$/,
  "site month": /^site(per|\/)month$/,
  "site closed": /^sitecloseout$/,
  screened: /^((patient|subject)screened|screened(patient|subject)|screening)$/,
  "screen failure": /^screenfail$/,
  patient:
    /^((patient)?visit|subject|participant|(patient|subject)(enrolled|randomi[sz]ed)|(enrolled|randomi[sz]ed)(patient|subject)?)$/,
  "patient month": /^(patient|subject)(per|\/)?month$/,
  "first site": /^(fsi|fsa|firstsite(in|open|opened))$/,
  "first patient": /^(fpi|fpfv|firstpatientin)$/,
  "last patient": /^(lpi|lpfv|lastpatientin)$/,
  "last visit": /^(lpo|lplv|lastpatient(out|lastvisit))$/,
};

/** One of a few words. "Per patient" and "patients" are "patient". */
export function readWord<T extends string>(name: string, cell: Cell, words: readonly T[]): T {
  const keys = [labelKey(cell), labelKey(cell).replace(/^(per|each|\/)/, "")].flatMap((key) => [
    key,
    key.replace(/s$/, ""),
  ]);
  const word =
    matchLabel(cell, words) ??
    words.find((known) => keys.some((key) => key === labelKey(known) || OTHER_WORDS[known]?.test(key)));
  if (word === undefined) throw invalid(`${name} is ${quoted(cell)}.`, `Use one of: ${words.join(", ")}.`);
  return word;
}

/** A cell as its declaration says. A blank or 0 is "not set". */
export function readValue<I extends Input>(
  name: string,
  cell: Cell,
  { kind }: I,
  mark?: DecimalMark,
): ValueOf<I> | undefined {
  if (isUnset(cell)) return undefined;
  if (isQuantity(kind)) return readOptional(name, cell, kind, mark) as ValueOf<I> | undefined;
  if (typeof kind !== "string") return readWord(name, cell, kind) as ValueOf<I>;
  return (kind === "text" ? String(cell) : cell) as ValueOf<I>;
}
