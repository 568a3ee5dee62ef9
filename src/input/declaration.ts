import type { Cell } from "./cells";
import type { Quantity } from "./quantities";

/** One input, declared once. Options, columns, the library's types, fields and help all derive from this. */
export interface Input {
  /** A number, one of some words, a date, "start" (a date or months after the start), or any text. */
  kind: Quantity | readonly string[] | "date" | "start" | "text";
  help: string;
  /** What a blank or 0 stands for. */
  fallback?: number | string;
  /** Other headings for its column, as keys. */
  synonyms?: RegExp;
}

/** Inputs by id. An id is its label in camel case, and is the library's name for it. */
export type Catalog = Record<string, Input>;

/** What an input is once read. A date stays a cell until the order of day and month is known. */
export type ValueOf<I extends Input> = I["kind"] extends Quantity
  ? number
  : I["kind"] extends readonly (infer Word)[]
    ? Word
    : I["kind"] extends "text"
      ? string
      : Cell;

export type ValuesOf<C extends Catalog> = { -readonly [Id in keyof C]?: ValueOf<C[Id]> };

export const idsOf = <C extends Catalog>(catalog: C): (keyof C & string)[] => Object.keys(catalog);

/** "rateFactor" is labelled "rate factor". */
export const labelOf = (id: string): string => id.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** "delayCv" is headed "Delay CV". */
export const headingOf = (id: string): string => labelOf(id).replace(/\bcv\b|^./g, (part) => part.toUpperCase());

export const isQuantity = (kind: Input["kind"]): kind is Quantity => typeof kind === "object" && "wanted" in kind;

export function only<C extends Catalog, Id extends keyof C>(catalog: C, ...ids: Id[]): Pick<C, Id> {
  return Object.fromEntries(ids.map((id) => [id, catalog[id]])) as Pick<C, Id>;
}
