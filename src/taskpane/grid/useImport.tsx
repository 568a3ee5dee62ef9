import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Source } from "../../hosts/host";
import { DAYS_1900_TO_1904 } from "../../input/calendar";
import type { Imported } from "../../planner/importTable";
import { filledRows, type GridName } from "../../planner/inputs";
import { joined } from "../../planner/siteRows";
import { habitsOf } from "../../planner/tables";
import { Confirm } from "../controls/Confirm";
import { work } from "../state/lanes";
import { usePane } from "../state/pane";
import { withGrid } from "./gridChanges";

/** Brings a user's table into a grid. It asks before any row of theirs is replaced. */
export function useImport(name: GridName, noun: string): { take(source: Source): Promise<void>; question: ReactNode } {
  const { inputs, plain, binding, mark, words, replace } = usePane();
  const [waiting, setWaiting] = useState<Imported>();
  const rows = filledRows(inputs[name]);
  const apply = ({ grid, notes }: Imported, adds: boolean): void => {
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
      const isBare =
        rows.length === 0 ||
        (name === "sites" &&
          rows.length === 1 &&
          plain.sites[rows[0]].every((cell) => cell === "" || typeof cell === "number"));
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
