// Troubles that a test switches on.
import { Refusal } from "./errors.mjs";

const matches = (pattern, action) =>
  typeof pattern === "function" ? pattern(action) : Object.entries(pattern).every(([key, is]) => action[key] === is);

export class Faults {
  delayMs = 0;
  scriptDelayMs = 0;
  blockedHosts = [];
  #editing;
  #failures = [];
  #holds = [];

  editCell(on) {
    if (on && this.#editing) return;
    this.#editing?.end();
    const editing = {};
    editing.ended = new Promise((resolve) => (editing.end = resolve));
    this.#editing = on ? editing : undefined;
  }

  /** A promise while a cell is being edited, which resolves when that ends. */
  get editEnded() {
    return this.#editing?.ended;
  }

  failWhen(pattern, { code = "GeneralException", times = Infinity, late = false } = {}) {
    const failure = { pattern, code, times, late };
    this.#failures.push(failure);
    return () => void (failure.times = 0);
  }

  check(action, hasRun = false) {
    const failure = this.#failures.find(
      ({ pattern, times, late }) => times > 0 && late === hasRun && matches(pattern, action),
    );
    if (!failure) return;
    failure.times--;
    throw Object.assign(new Refusal(failure.code, "There was an internal error while processing the request."), {
      injected: true,
    });
  }

  hold(pattern) {
    const hold = { pattern };
    hold.released = new Promise((resolve) => (hold.release = resolve));
    this.#holds.push(hold);
    return { reached: new Promise((resolve) => (hold.reach = resolve)), release: hold.release };
  }

  /** Keeps back the answer to a batch that has run, so that the add-in still waits in `sync`. */
  async beforeAnswer(actions) {
    if (this.delayMs > 0) await new Promise((resolve) => setTimeout(resolve, this.delayMs));
    for (const { pattern, reach, released } of this.#holds) {
      if (pattern && !actions.some((action) => matches(pattern, action))) continue;
      reach();
      await released;
    }
  }
}
