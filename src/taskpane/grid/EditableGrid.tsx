import { Button, Select } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import type { Cell } from "../../input/cells";
import { headingOf, idsOf, type Input } from "../../input/declaration";
import { cellKey } from "../../planner/fields";
import { columnIds, filledRows, type Grid, type GridName, GRIDS, withCell } from "../../planner/inputs";
import { pastedSource } from "../controls/readFile";
import { SourcePicker } from "../controls/SourcePicker";
import { usePane } from "../state/pane";
import { messageOf } from "../wording";
import { withBlock, withGrid, withNewColumn, withNewRow, withoutColumn, withoutRow } from "./gridChanges";
import { GridCell } from "./GridCell";
import { useImport } from "./useImport";

const PAGE = 100;
const ANY_TEXT: Input = { kind: "text", help: "A column of your own, which is not read." };

const ABOUT: Record<GridName, { noun: string; usual: string[]; hint: string }> = {
  sites: {
    noun: "sites",
    usual: ["rate"],
    hint: "A table with headings: a row for each country or named site, with at least its rate of patients a month.",
  },
  costs: {
    noun: "costs",
    usual: ["item", "per", "price"],
    hint: "A table with the headings Item, Per and Price, and any of the others.",
  },
  calendar: {
    noun: "holds and seasons",
    usual: ["from", "to", "pace", "everyYear"],
    hint: "A table with the headings From, To and Pace.",
  },
};

/** One of a study's tables, to type or paste in. */
export default function EditableGrid({ name }: { name: GridName }): ReactNode {
  const { inputs, binding, problems, sheets, words, latest, edit, replace, notify } = usePane();
  const { noun, usual, hint } = ABOUT[name];
  const [asked, ask] = useState<string[]>([]);
  const [picking, setPicking] = useState(false);
  const [shown, setShown] = useState(PAGE);
  const [held, hold] = useState<{ row: number; column: number }>();
  const { take, question } = useImport(name, noun);
  const grid = inputs[name];
  const ids = columnIds(name, grid);
  // The cell that is being typed in stays, even while it is all that its row or column had.
  const rows = [...new Set([...filledRows(grid), ...(held && grid[held.row] ? [held.row] : [])])].sort((a, b) => a - b);
  // An empty column of costs or the calendar changes nothing, so it stays out of sight until it is asked for.
  const isShown = (k: number): boolean =>
    k === held?.column ||
    rows.some((row) => grid[row][k] !== "") ||
    (ids[k] !== undefined && (name === "sites" || [...usual, ...asked].includes(ids[k])));
  // A narrow pane must show the price, so the category comes last.
  const columns = [...grid[0].keys()]
    .filter(isShown)
    .sort((a, b) => Number(ids[a] === "category") - Number(ids[b] === "category"));
  const inputAt = (k: number): Input => GRIDS[name][ids[k] ?? ""] ?? ANY_TEXT;
  const others = idsOf(GRIDS[name]).filter((id) => !columns.includes(ids.indexOf(id)));
  const faults = rows.flatMap((row) =>
    columns.flatMap((column) =>
      [problems[cellKey({ grid: name, row, column })] ?? []]
        .flat()
        .map((problem) => `Row ${row + 1}, ${grid[0][column]}: ${problem}`),
    ),
  );

  const change = (next: Grid, text?: string): void => {
    const { inputs: changed, notes } = withGrid(latest().inputs, name, next, Boolean(binding));
    hold(undefined);
    if (text ?? notes.length > 0) replace(changed, [text ?? [], ...notes].flat().join(" "));
    else edit(() => changed);
  };
  const addColumn = (id: string): void => {
    ask([...asked, id]);
    if (!ids.includes(id)) change(withNewColumn(inputs, name, id));
  };
  const paste = async (text: string, row: number, column: number): Promise<void> => {
    const source = await pastedSource(text);
    const block = (source.rows as Cell[][]).filter((cells) => cells.some(Boolean));
    if (block.slice(0, 5).some((cells) => columnIds(name, [cells]).filter(Boolean).length > 1)) return take(source);
    const right = columns.slice(columns.indexOf(column));
    if (block.some((cells) => cells.length > right.length))
      return notify({
        intent: "error",
        text: "The pasted cells are wider than the grid from there. Copy their headings too, or add the columns first.",
      });
    change(
      withBlock(
        latest().inputs[name],
        rows.filter((i) => i >= row),
        right,
        block,
      ),
      `Pasted ${words.count(block.length, "row")}.`,
    );
  };

  return (
    <div className="fields wide">
      {rows.length > 0 && (
        <div className="sheet" role="region" aria-label={`Table of ${noun}`} tabIndex={0}>
          <table>
            <thead>
              <tr>
                {/* As on a sheet and in every message, the headings are row 1. */}
                <td>1</td>
                {columns.map((k) => (
                  <th key={k} scope="col" title={inputAt(k).help}>
                    {String(grid[0][k])}
                    {name === "sites" && !usual.includes(ids[k] ?? "") && (
                      <button
                        aria-label={`Remove the column ${grid[0][k]}`}
                        onClick={() => change(withoutColumn(grid, k), `Removed the column ${grid[0][k]}.`)}
                      >
                        <DismissRegular />
                      </button>
                    )}
                  </th>
                ))}
                <td />
              </tr>
            </thead>
            <tbody>
              {rows.slice(0, shown).map((row) => (
                <tr key={row}>
                  <th scope="row">{row + 1}</th>
                  {columns.map((column) => (
                    <td key={column} onFocus={() => hold({ row, column })}>
                      <GridCell
                        label={`${grid[0][column]} in row ${row + 1}`}
                        input={inputAt(column)}
                        cell={grid[row][column]}
                        problem={problems[cellKey({ grid: name, row, column })]}
                        formula={sheets.formulas[cellKey({ grid: name, row, column })]}
                        onChange={(text) =>
                          edit((last) => ({ ...last, [name]: withCell(last[name], row, column, text) }))
                        }
                        onPasteMany={(text) =>
                          void paste(text, row, column).catch((error: unknown) =>
                            notify({ intent: "error", text: messageOf(error) }),
                          )
                        }
                      />
                    </td>
                  ))}
                  <td>
                    {(name !== "sites" || rows.length > 1) && (
                      <button
                        aria-label={`Remove row ${row + 1}`}
                        onClick={() => change(withoutRow(grid, row), `Removed row ${row + 1}.`)}
                      >
                        <DismissRegular />
                      </button>
                    )}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {held && columns.includes(held.column) && (
        <p className="hint">
          <strong>{String(grid[0][held.column])}.</strong> {inputAt(held.column).help}
        </p>
      )}
      {faults.length > 0 && (
        <ul className="refusal faults" aria-label={`Problems in the ${noun}`}>
          {faults.slice(0, 20).map((fault) => (
            <li key={fault}>{fault}</li>
          ))}
          {faults.length > 20 && <li>And {faults.length - 20} more.</li>}
        </ul>
      )}
      <div className="buttons">
        {rows.length > shown && (
          <Button size="small" onClick={() => setShown(shown + PAGE)}>
            Show more of the {rows.length} rows
          </Button>
        )}
        <Button size="small" onClick={() => change(withNewRow(inputs, name))}>
          Add a row
        </Button>
        {rows.length > 0 && others.length > 0 && (
          <Select
            size="small"
            aria-label={`Add a column of ${noun}`}
            value=""
            onChange={(_, { value }) => addColumn(value)}
          >
            <option value="">Add a column…</option>
            {others.map((id) => (
              <option key={id} value={id}>
                {headingOf(id)}
              </option>
            ))}
          </Select>
        )}
        <Button size="small" aria-expanded={picking} onClick={() => setPicking(!picking)}>
          Bring in a table
        </Button>
      </div>
      {picking && (
        <SourcePicker noun={noun} hint={hint} onPick={(source) => take(source).then(() => setPicking(false))} />
      )}
      {question}
    </div>
  );
}
