import type { Source } from "../../hosts/host";
import { invalid } from "../../model/refusal";

/** The most rows that we read, at 200 bytes each. A workbook is compressed some fivefold. */
const [MOST_TEXT_MB, MOST_BOOK_MB] = [50, 15];

/** A file's bytes. One past the limit is refused before any of it is read. */
export async function bytesOf(file: File): Promise<Uint8Array> {
  const most = /\.xls[xm]$/i.test(file.name) ? MOST_BOOK_MB : MOST_TEXT_MB;
  if (file.size > most * 1e6)
    throw invalid(
      `The file has ${Math.round(file.size / 1e6)} MB, and the limit is ${most} MB.`,
      "Export only the columns that are needed.",
    );
  return new Uint8Array(await file.arrayBuffer());
}

/** The tables in a file: one for a CSV, and one for each sheet of a workbook. */
export async function sourcesIn(file: File): Promise<Source[]> {
  const bytes = await bytesOf(file);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) {
    const { sheetsIn } = await import(/* webpackChunkName: "open" */ "../../hosts/xlsx/readFile");
    const sheets = await sheetsIn(bytes);
    if (sheets.length === 0) throw invalid("The workbook is empty.", "Choose another file.");
    return sheets.map(({ name, rows }) => ({ label: `${file.name}, ${name}`, rows }));
  }
  const { decodeText, rowsOfText } = await import(/* webpackChunkName: "csv" */ "../../input/csv");
  const { text, guess } = decodeText(bytes);
  return [{ label: guess ? `${file.name}, read as ${guess}` : file.name, rows: rowsOfText(text) }];
}

export const pastedSource = async (text: string): Promise<Source> => ({
  label: "Pasted",
  rows: (await import(/* webpackChunkName: "csv" */ "../../input/csv")).rowsOfText(text),
});
