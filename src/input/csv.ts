import { parseCsv } from "hucre/csv";
import { invalid } from "../model/refusal";
import { leastBy } from "../numerics/sequences";

const SEPARATORS = ["\t", ";", ",", "|"];

/** A file's text: as its byte-order mark or its zero bytes say, else UTF-8, else by a guess that is then named. */
export function decodeText(bytes: Uint8Array): { text: string; guess?: string } {
  const starts = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (starts(0xd0, 0xcf))
    throw invalid("This is a workbook of the old kind, or has a password.", "Save it as .xlsx or CSV.");
  // In UTF-16, Latin text has a zero in every other byte.
  const zeros = (parity: number): number =>
    bytes.subarray(0, 200).filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const many = Math.min(bytes.length, 200) / 4;
  if (starts(0xfe, 0xff) || zeros(0) > many) return { text: new TextDecoder("utf-16be").decode(bytes) };
  if (starts(0xff, 0xfe) || zeros(1) > many) return { text: new TextDecoder("utf-16le").decode(bytes) };
  const text = new TextDecoder().decode(bytes);
  const broken = text.indexOf("\ufffd");
  if (broken < 0) return { text };
  if (!/[\u0080-\ufffc]/.test(text))
    return {
      text: new TextDecoder("windows-1252").decode(bytes),
      guess: "Western European (Windows-1252), which is a guess",
    };
  const line = text.slice(0, broken).split("\n").length;
  throw invalid(
    `Line ${line} of the file is not in the same encoding as the rest.`,
    "Open the file in Excel and save it as CSV UTF-8.",
  );
}

/** Pasted cells or CSV as rows of text. The separator is the one that splits the most lines alike. */
export function rowsOfText(text: string): string[][] {
  // Excel's "sep=" line and the end-of-file mark of DOS are not data. Blanking the first keeps the rows' numbers.
  const body = text.replaceAll("\u001a", "").replace(/^"?sep=."?(?=[\r\n])/i, "");
  const split = (part: string, delimiter: string): string[][] =>
    parseCsv(part, { delimiter, typeInference: false }).map((row) => row.map((cell) => String(cell ?? "")));
  const linesAlike = (delimiter: string): number => {
    const widths = split(body.slice(0, 20_000), delimiter)
      .map((row) => row.length)
      .filter((width) => width > 1);
    return Math.max(0, ...[...new Set(widths)].map((width) => widths.filter((other) => other === width).length));
  };
  return split(
    body,
    leastBy(SEPARATORS, (delimiter) => -linesAlike(delimiter)),
  );
}
