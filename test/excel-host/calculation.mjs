// Keeps formula results up to date. As in Excel, a custom function shows #BUSY! until the page answers it.
import { shapeArguments } from "./custom-functions.mjs";
import { CellError } from "./errors.mjs";
import { keyOf } from "./address.mjs";
import { engineName, translate } from "./translate.mjs";
import { BUSY } from "./univer-values.mjs";
import { calculateAll } from "./univer.mjs";

/** Longer than the gaps between the requests of one build, since every calculation is of the whole workbook. */
const QUIET_MS = 500;
const SCRATCH = "S_0";

export class Calculation {
  #stale = false;
  #timer;
  #queue = Promise.resolve();
  /** Answers by function and arguments: the host assumes that functions are pure. */
  #answers = new Map();
  #running = new Map();

  constructor(book, functions) {
    Object.assign(this, { book, functions });
    book.onChange = () => this.#invalidate();
  }

  #invalidate() {
    this.#stale = true;
    clearTimeout(this.#timer);
    // A failure stays in the queue, and the next reader gets it.
    this.#timer = setTimeout(() => this.current().catch(() => {}), QUIET_MS).unref();
  }

  #inTurn(work) {
    return (this.#queue = this.#queue.then(work));
  }

  /** Calculates all that needs no new answer from the page. */
  current() {
    return this.#inTurn(() => this.#stale && this.#calculate());
  }

  async settled() {
    do {
      await this.current();
      if (this.#running.size > 0) await Promise.race([...this.#running.values()].map((call) => call.result));
    } while (this.#stale || this.#running.size > 0);
    await this.current();
  }

  /** The values of formulas that are in no cell, each given as { formula, sheet }. They cannot spill. */
  async evaluate(formulas) {
    const scratch = formulas.map(({ formula, sheet }, i) => [keyOf(i, 0), { formula: translate(formula, sheet) }]);
    for (;;) {
      const results = await this.#inTurn(() => this.#calculate(scratch));
      if (this.#running.size === 0 && !this.#stale) return scratch.map(([key]) => results.get(key));
      await Promise.all([...this.#running.values()].map((call) => call.result));
    }
  }

  async #calculate(scratch = []) {
    this.#stale = false;
    const sheets = [...this.book.sheets];
    const input = { [SCRATCH]: scratch };
    const obstacles = {};
    const unbound = (formula) => formula.replaceAll(`${this.functions.namespace}.`, "UNKNOWN.");
    for (const sheet of sheets) {
      const tables = this.book.tables.filter((table) => table.sheet === sheet);
      obstacles[engineName(sheet)] = [...sheet.merges, ...tables.map((table) => table.area)];
      input[engineName(sheet)] = [...sheet.entries].map(([key, entry]) => [
        key,
        entry.formula ? { formula: translate(entry.unbound ? unbound(entry.formula) : entry.formula, sheet) } : entry,
      ]);
    }

    // Univer may visit a cell again once spills are known. Only its last visit has the true arguments.
    const visits = new Map();
    const functions = this.functions.declared.map((declared) => [
      `${this.functions.namespace}.${declared.name ?? declared.id}`.toUpperCase(),
      (given, sheetId, key, round) => {
        const call = this.#lookUp(declared, given);
        const place = `${sheetId}!${key}`;
        if (visits.get(place)?.round !== round) visits.set(place, { round, calls: [] });
        visits.get(place).calls.push(call);
        return call.value ?? new CellError(BUSY);
      },
    ]);
    const results = await calculateAll({
      sheets: input,
      obstacles,
      functions: Object.fromEntries(functions),
      date1904: this.book.date1904,
    });

    for (const sheet of sheets) {
      sheet.results = results[engineName(sheet)];
      for (const [key, value] of sheet.results) {
        if (!(value instanceof CellError)) continue;
        const calls = visits.get(`${engineName(sheet)}!${key}`)?.calls ?? [];
        value.message ||= calls.find((call) => call.value?.code === value.code)?.value.message ?? "";
      }
    }
    this.#ask([...visits.values()].flatMap(({ calls }) => calls.filter((call) => call.value === undefined)));
    return results[SCRATCH];
  }

  #lookUp(declared, given) {
    const args = shapeArguments(declared, given, this.functions.blank);
    if (args instanceof CellError) return { value: args };
    const signature = JSON.stringify([declared.id, args]);
    return { declared, args, signature, value: this.#answers.get(signature) };
  }

  /** Starts the calls that cells wait for, and cancels those that none waits for any more. */
  #ask(wanted) {
    for (const [signature, call] of this.#running) {
      if (wanted.some((each) => each.signature === signature)) continue;
      this.#running.delete(signature);
      call.cancel();
    }
    for (const { declared, args, signature } of wanted) {
      if (this.#running.has(signature) || this.#answers.has(signature)) continue;
      const call = this.functions.invoke(declared, args);
      this.#running.set(signature, call);
      call.result.then((value) => {
        if (value === undefined) return;
        this.#running.delete(signature);
        this.#answers.set(signature, value);
        this.#invalidate();
      });
    }
  }
}
