// Excel's undo list: a step for each request that changes cells or sheets, unless a group is open.
import { refuse } from "./errors.mjs";

const CHANGING_CALLS = /^(add|delete|clear|merge|freeze|set[A-Z])/;
const changes = ({ kind, type, member }) => !/Setting/.test(type) && (kind === "set" || CHANGING_CALLS.test(member));

export class UndoList {
  steps = 0;
  #grouped = false;
  /** What the newest step is part of. */
  #last;

  get isGrouped() {
    return Boolean(this.#grouped);
  }

  group(open) {
    this.#grouped = open && {};
  }

  note(action, batch) {
    if (action.type === "Excel.Worksheet" && action.member === "delete") {
      if (this.#grouped) refuse("UndoNotSupported", "Worksheet.delete cannot be undone.");
      this.steps = 0;
    } else if (changes(action) && this.#last !== (this.#grouped || batch)) {
      this.#last = this.#grouped || batch;
      this.steps++;
    }
  }
}
