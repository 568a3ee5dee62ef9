/** `invalid`: bad input. `unanswerable`: good input, but the question has no answer. */
export type RefusalKind = "invalid" | "unanswerable";

/** Who reads a refusal: the writer of a formula or program, or the user of the pane. */
export type Reader = "cell" | "pane";

/** A sentence or part of one. It has two forms where a formula and the pane call a thing by different names. */
export type Words = string | Record<Reader, string>;

const wordsFor = (reader: Reader, words: Words): string => (typeof words === "string" ? words : words[reader]);

/** A template whose parts may have two forms. */
export function say(texts: TemplateStringsArray, ...parts: (Words | number)[]): Words {
  const form = (reader: Reader): string =>
    parts.reduce<string>(
      (text, part, i) => text + (typeof part === "number" ? part : wordsFor(reader, part)) + texts[i + 1],
      texts[0],
    );
  return { cell: form("cell"), pane: form("pane") };
}

/** What is wrong, and what would put it right. */
export interface Fault {
  /** The argument, option or cell at fault, where it is one alone. */
  input?: Words;
  cause: Words;
  cure: Words;
}

export const sentencesOf = (reader: Reader, faults: Fault[]): string =>
  faults
    .flatMap(({ cause, cure }) => [wordsFor(reader, cause), wordsFor(reader, cure)])
    .filter((sentence) => sentence !== "")
    .join(" ");

/** An answer withheld. Its message is worded for a cell. */
export class Refusal extends Error {
  readonly faults: Fault[];

  constructor(
    readonly kind: RefusalKind,
    faults: Fault[] | string,
  ) {
    const listed = typeof faults === "string" ? [{ cause: faults, cure: "" }] : faults;
    super(sentencesOf("cell", listed));
    this.faults = listed;
  }
}

export const invalid = (cause: Words, cure: Words, input?: Words): Refusal =>
  new Refusal("invalid", [{ input, cause, cure }]);
export const unanswerable = (cause: Words, cure: Words): Refusal => new Refusal("unanswerable", [{ cause, cure }]);

/** The answer, or undefined where the question has none. */
export function unlessRefused<T>(answer: () => T): T | undefined {
  try {
    return answer();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A number as a message shows it. */
export const brief = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });

/** A probability as a message shows it: rounded down, so that a near miss never reads as a success. */
export const percent = (probability: number): string => `${Math.floor(probability * 1000 + 1e-9) / 10}%`;

export const MAX_SITES: Words = { cell: "max sites", pane: "the most sites" };

/** The deadline as a refusal names it. The pane's user gave a date. */
export const deadlineOf = (months = 0): Words => ({
  cell: `the deadline of ${brief(Number(months.toPrecision(4)))} months`,
  pane: "your deadline",
});
