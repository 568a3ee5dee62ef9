import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Source } from "../../hosts/host";
import { DAYS_1900_TO_1904 } from "../../input/calendar";
import type { Imported } from "../../planner/importTable";
import { filledRows, type GridName } from "../../planner/inputs";
import { joined } from "../../planner/siteRows";
import { habitsOf, settled } from "../../planner/tables";
import { Confirm } from "../controls/Confirm";
import { work } from "../state/lanes";
import { usePane } from "../state/pane";
import { withGrid } from "./gridChanges";

/** Brings a user's table into a grid. It asks before any row of theirs is replaced. */
export function useImport(name: GridName, noun: string): { take(source: Source): Promise<void>; question: ReactNode } {
  const { plain, mark, words, latest, replace } = usePane();
  const [waiting, setWaiting] = useState<Imported>();
  const rows = filledRows(plain[name]);
  const apply = ({ grid, notes }: Imported, adds: boolean): void => {
    const { inputs, binding } = latest();
    const change = withGrid(inputs, name, adds ? joined(inputs, name, grid) : grid, Boolean(binding));
    const said = [...notes, ...change.notes].join(" ");
    setWaiting(undefined);
    replace(
      { ...change.inputs, ...(name === "sites" && { notes: notes.join(" ") }) },
      `Read ${words.count(grid.length - 1, "row")} of ${noun}. ${said}`.trim(),
    );
  };
  return {
    async take({ rows: cells, date1904 }) {
      const imported = await work("importTable", [name, cells, habitsOf(plain, mark), date1904 ? DAYS_1900_TO_1904 : 0])
        .result;
      // The one unnamed row of the quick path is no table, and Undo brings it back.
      const grid = settled(latest().inputs, mark).inputs[name];
      const [first, ...others] = filledRows(grid).map((row) => grid[row]);
      const isBare =
        !first ||
        (name === "sites" && others.length === 0 && first.every((cell) => cell === "" || typeof cell === "number"));
      if (isBare) apply(imported, false);
      else setWaiting(imported);
    },
    question: waiting && (
      <Confirm
        question={`You have ${words.count(rows.length, "row")} of ${noun}. What should the ${words.count(waiting.grid.length - 1, "new row")} do?`}
        yes="Replace them"
        onAnswer={(yes) => (yes ? apply(waiting, false) : setWaiting(undefined))}
      >
        <Button size="small" onClick={() => apply(waiting, true)}>
          Add to them
        </Button>
      </Confirm>
    ),
  };
}
