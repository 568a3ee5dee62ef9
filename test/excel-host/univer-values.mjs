// Cell values to and from Univer's forms of them.
import { CellValueType } from "@univerjs/core";
import * as engine from "@univerjs/engine-formula";
import { CellError, FormattedNumber } from "./errors.mjs";

export const BUSY = "#BUSY!";
// Univer has no #BUSY!, so an error that it does have carries it through formulas.
const BUSY_IN_UNIVER = "#GETTING_DATA";

const errorToUniver = ({ code }) => (code === BUSY ? BUSY_IN_UNIVER : code);
const errorFromUniver = (code) => new CellError(code === BUSY_IN_UNIVER ? BUSY : code);

export function toCell(value) {
  if (value instanceof CellError) return { v: errorToUniver(value), t: CellValueType.STRING };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  return { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.FORCE_STRING };
}

export function fromCell({ v, t }) {
  if (t === CellValueType.BOOLEAN) return Boolean(v);
  return engine.ERROR_TYPE_SET.has(v) ? errorFromUniver(v) : (v ?? 0);
}

export function toObject(value) {
  if (value instanceof FormattedNumber) return toObject(value.value);
  if (Array.isArray(value)) {
    const calculateValueList = value.map((row) => row.map(toObject));
    const size = { rowCount: value.length, columnCount: value[0].length };
    return engine.ArrayValueObject.create({
      calculateValueList,
      ...size,
      unitId: "",
      sheetId: "",
      row: -1,
      column: -1,
    });
  }
  if (value instanceof CellError) return engine.ErrorValueObject.create(errorToUniver(value));
  if (typeof value === "boolean") return engine.BooleanValueObject.create(value);
  return typeof value === "number" ? engine.NumberValueObject.create(value) : engine.StringValueObject.create(value);
}

/** Ranges become rows, with undefined for a blank; an omitted argument becomes null. */
export function fromObject(object) {
  if (object.isError()) return errorFromUniver(object.getValue());
  if (!object.isArray()) return object.isNull() ? null : object.getValue();
  return Array.from({ length: object.getRowCount() }, (_, row) =>
    Array.from({ length: object.getColumnCount() }, (_, column) => {
      const cell = object.get(row, column);
      return (cell && fromObject(cell)) ?? undefined;
    }),
  );
}
