// Excel's side of a custom function call: arguments shaped by functions.json, sent through office.js, and the answer.
import { CellError, FormattedNumber } from "./errors.mjs";
import { minorOf } from "./typings.mjs";

const [INVOKE, CANCEL] = [1000, 1001];
const CANCELABLE_FLAG = 1;
/** office.js's own numbers for errors. Any other failure shows as #VALUE! with no message. */
const ERROR_CODES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };

const wrong = (why) => new CellError("#VALUE!", `Refused before the function ran: ${why}.`);

function coerce(value, { name, type = "any" }, blank) {
  if (value instanceof CellError) throw value;
  if (value === undefined) return { number: 0, string: "", boolean: false, any: blank }[type];
  if (type === "any" || typeof value === type) return value;
  if (type === "string") return typeof value === "boolean" ? String(value).toUpperCase() : String(value);
  const number = typeof value === "string" && value.trim() === "" ? NaN : Number(value);
  if (Number.isNaN(number)) throw wrong(`${name} is not a ${type}`);
  return type === "number" ? number : number !== 0;
}

function shape(given, parameter, blank) {
  if (given === null) return null;
  const rows = Array.isArray(given) ? given : [[given]];
  if (parameter.repeating) throw wrong("the test host does not know repeating parameters");
  if (parameter.dimensionality === "matrix") return rows.map((row) => row.map((x) => coerce(x, parameter, blank)));
  // Excel would call the function once for each cell, which the host does not imitate.
  if (rows.length > 1 || rows[0].length > 1) throw wrong(`${parameter.name} takes one value, not a range`);
  return coerce(rows[0][0], parameter, blank);
}

/** The arguments that the function receives, or the error that stops Excel from calling it. */
export function shapeArguments({ parameters }, given, blank) {
  const required = parameters.filter((parameter) => !parameter.optional).length;
  if (given.length < required || given.length > parameters.length) return wrong(`${given.length} arguments`);
  try {
    return parameters.map((parameter, i) => shape(given[i] ?? null, parameter, blank));
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

const errorWith = (code, message) => new CellError(code, code === "#VALUE!" || code === "#N/A" ? message : "");

function cellOf(value, formats) {
  if (value?.valueType === "CustomFunctionError") return errorWith(value.code, value.message);
  if (formats.includes(value?.type)) return new FormattedNumber(value.basicValue, value.numberFormat);
  return typeof (value ?? 0) === "object" ? new CellError("#VALUE!", "A cell cannot hold this result.") : (value ?? 0);
}

function resultOf(declared, [succeeded, value, code], formats) {
  if (!succeeded) return code in ERROR_CODES ? errorWith(ERROR_CODES[code], value) : new CellError("#VALUE!");
  if (value?.valueType || declared.result?.dimensionality !== "matrix") return cellOf(value, formats);
  const isRow = (row) => Array.isArray(row) && row.length > 0 && row.length === value[0].length;
  if (Array.isArray(value) && value.length > 0 && value.every(isRow))
    return value.map((row) => row.map((cell) => cellOf(cell, formats)));
  return new CellError("#VALUE!", "The result is declared a matrix but is not a rectangle.");
}

export class CustomFunctions {
  /** Every call made, as { id, args, cancelled }. */
  log = [];
  #open = new Map();
  #send;

  constructor({ functions }, { namespace = "TRIAL", blank = 0, functionsRuntime, excelApi = "1.9" }) {
    const types = minorOf(excelApi) >= 19 ? ["FormattedNumber", "Double"] : ["FormattedNumber"];
    Object.assign(this, { declared: functions, namespace, blank, formats: functionsRuntime === "1.4" ? types : [] });
  }

  /** The page's runtime is ready. Calls that an earlier page left unanswered go to it again. */
  connect(send) {
    this.#send = send;
    for (const { message } of this.#open.values()) send(INVOKE, message);
  }

  disconnect() {
    this.#send = undefined;
  }

  /** Returns { result, cancel }. The result of a cancelled call is undefined. */
  invoke(declared, args) {
    const record = { id: declared.id, args, cancelled: false };
    const invocationId = this.log.push(record);
    const cancelable = Boolean(declared.options?.cancelable);
    const message = [invocationId, declared.id, args, null, cancelable ? CANCELABLE_FLAG : 0];
    const result = new Promise((resolve) => this.#open.set(invocationId, { declared, message, resolve }));
    this.#send?.(INVOKE, message);
    const cancel = async () => {
      if (!this.#open.has(invocationId)) return;
      record.cancelled = true;
      this.#close(invocationId, undefined);
      if (cancelable) await this.#send?.(CANCEL, { invocationId });
    };
    return { result, cancel };
  }

  receive(answers) {
    for (const [invocationId, ...answer] of answers) {
      const call = this.#open.get(invocationId);
      if (call) this.#close(invocationId, resultOf(call.declared, answer, this.formats));
    }
  }

  #close(invocationId, result) {
    this.#open.get(invocationId).resolve(result);
    this.#open.delete(invocationId);
  }
}
