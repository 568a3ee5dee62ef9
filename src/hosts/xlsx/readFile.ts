import { readXlsx } from "hucre/xlsx";
import { dayOf } from "../../input/calendar";
import { invalid } from "../../model/refusal";
import { TABLE_NAMES, type Tables } from "../../planner/inputs";
import { tableIn } from "../../sheets/study/inputCells";
import { copyOf, tableName } from "../../sheets/study/names";

type Book = Awaited<ReturnType<typeof readXlsx>>;

async function bookIn(bytes: Uint8Array): Promise<Book> {
  try {
    return await readXlsx(bytes);
  } catch {
    throw invalid(
      "This file cannot be read as a workbook. It may be damaged, or have a password.",
      "Open it in Excel, and save it again as .xlsx.",
    );
  }
}

/** A date becomes a serial of the 1900 system, whatever the file's own. */
const plain = (cell: unknown): unknown =>
  cell instanceof Date ? cell.getTime() / 864e5 + dayOf(1970, 1, 1) : (cell ?? "");

/** The cells of each sheet that has any. */
export async function sheetsIn(bytes: Uint8Array): Promise<{ name: string; rows: unknown[][] }[]> {
  const { sheets } = await bookIn(bytes);
  return sheets
    .filter(({ rows }) => rows.length > 0)
    .map(({ name, rows }) => ({ name, rows: rows.map((row) => row.map(plain)) }));
}

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

/** The input tables of the first study in a workbook that the planner built. */
export async function studyIn(bytes: Uint8Array): Promise<{ tables: Tables; others: number }> {
  const { sheets, namedRanges = [] } = await bookIn(bytes);
  const copies = namedRanges.flatMap(({ name }) => copyOf(name) ?? []).sort((a, b) => a - b);
  if (copies.length === 0)
    throw invalid(
      "This workbook holds no study that the planner can open.",
      "Choose one that this version of the planner has built.",
    );
  const read = TABLE_NAMES.map((table) => {
    const range = namedRanges.find(({ name }) => name === tableName(copies[0], table))?.range ?? "";
    const [, sheet = "", left, top, right, bottom] =
      /^'?(.*?)'?!\$([A-Z]+)\$(\d+):\$([A-Z]+)\$(\d+)$/.exec(range) ?? [];
    const rows = sheets.find(({ name }) => name === sheet.replaceAll("''", "'"))?.rows;
    if (!rows) throw invalid(`The workbook's table of ${table} has been deleted.`, "Open an earlier copy.");
    const columns = Array.from(
      { length: columnNumber(right) - columnNumber(left) + 1 },
      (_, k) => columnNumber(left) - 1 + k,
    );
    return [
      table,
      tableIn(
        table,
        rows.slice(Number(top) - 1, Number(bottom)).map((row) => columns.map((k) => plain(row[k]))),
        0,
      ),
    ];
  });
  return { tables: Object.fromEntries(read), others: copies.length - 1 };
}
