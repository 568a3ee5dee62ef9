import { invalid } from "../model/refusal";
import { OPTIONS, SETTINGS } from "./catalog";
import { DAYS_1900_TO_1904 } from "./calendar";
import { type Cell, gridOf, isUnset, quoted } from "./cells";
import { DateReader } from "./dates";
import { type Catalog, idsOf, type Input, labelOf, type ValueOf } from "./declaration";
import { labelKey, matchLabel, nearestLabel } from "./labels";
import { readValue } from "./values";

export type SettingId = keyof typeof SETTINGS;
type Setting<I extends Input> = ValueOf<I> | (I extends { fallback: unknown } ? never : undefined);

/** A range of labels and values. A value is checked only when a function asks for it, so one range can feed them all. */
export class Options {
  private readonly cells = new Map<SettingId, Cell>();
  private readonly noun: string;

  constructor(
    raw: unknown,
    private readonly known: Catalog = OPTIONS,
  ) {
    this.noun = known === SETTINGS ? "setting" : "option";
    for (const [label, value, ...beyond] of gridOf(raw)) {
      if (isUnset(label) && beyond.every(isUnset)) continue;
      if (value === undefined || !beyond.every(isUnset)) {
        throw invalid(
          `${this.noun}s has ${value === undefined ? "one column" : "more than two columns"}.`,
          `Select two: labels such as "max sites" on the left, and their values on the right.`,
        );
      }
      if (/^values?$/.test(labelKey(value)) && !matchLabel(label, idsOf(known))) continue;
      this.set(label, value);
    }
  }

  private set(given: Cell, value: Cell): void {
    const id = matchLabel(String(given).replace(/\s*\((months?|%)\)/i, ""), idsOf(this.known)) as SettingId | undefined;
    if (!id) {
      const cure = matchLabel(given, idsOf(SETTINGS))
        ? "Give it as an argument if there is one, or use the STUDY_ functions."
        : `Did you mean "${nearestLabel(given, idsOf(this.known).map(labelOf))}"?`;
      throw invalid(`The ${this.noun} ${quoted(given)} is not known.`, cure);
    }
    if (isUnset(value)) return;
    const earlier = this.cells.get(id) ?? value;
    if (!Object.is(earlier, value)) {
      throw invalid(
        `The ${this.noun} "${labelOf(id)}" is given twice, as ${quoted(earlier)} and ${quoted(value)}.`,
        "Remove one.",
      );
    }
    this.cells.set(id, value);
  }

  /** As it was given. */
  cell(id: SettingId): Cell | undefined {
    return this.cells.get(id);
  }

  get<Id extends SettingId>(id: Id): Setting<(typeof SETTINGS)[Id]> {
    const input: Input = SETTINGS[id];
    return (readValue(labelOf(id), this.cells.get(id) ?? "", input) ?? input.fallback) as Setting<
      (typeof SETTINGS)[Id]
    >;
  }

  dateReader(): DateReader {
    return new DateReader(this.get("dateSystem") === "1904" ? DAYS_1900_TO_1904 : 0, this.get("dateOrder"));
  }
}
