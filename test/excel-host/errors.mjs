/** A refusal that reaches the add-in as an OfficeExtension.Error with this code. */
export class Refusal extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export function refuse(code, message) {
  throw new Refusal(code, message);
}

export const invalid = (message) => refuse("InvalidArgument", message);

export const notFound = (what) => refuse("ItemNotFound", `The requested resource doesn't exist: ${what}.`);

/** Excel may well accept this, but the host cannot vouch for it. */
export const unknown = (what) => refuse("ApiNotFound", `The test host does not know ${what}.`);

/** An error value in a cell. Custom functions can attach a message. */
export class CellError {
  constructor(code, message = "") {
    this.code = code;
    this.message = message;
  }
}

/** A number that a custom function has given a format. */
export class FormattedNumber {
  constructor(value, format) {
    Object.assign(this, { value, format });
  }
}

/** A value as Range.values gives it: errors as their text, blanks as "". */
export const plain = (value) => (value instanceof CellError ? value.code : (value ?? ""));
