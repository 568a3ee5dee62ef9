import { cellOf } from "../../input/cells";
import type { Link } from "../../planner/inputs";
import { areaAt, reference } from "../../sheets/address";
import { HostFault, type LinkedCell } from "../host";
import { namedRanges } from "./readStudy";
import { inExcel } from "./run";

const PLACE = "values,rowIndex,columnIndex,worksheet/name";

const linkedCell = (name: string, cell: Excel.Range): LinkedCell => ({
  link: { name, address: reference(cell.worksheet.name, areaAt(cell.rowIndex + 1, cell.columnIndex + 1)) },
  value: cellOf(cell.values[0][0]),
});

/** A hidden name follows the cell when rows are inserted or its sheet is renamed, as an address would not. */
export const linkSelection = (): Promise<LinkedCell> =>
  inExcel(async (context) => {
    const cell = context.workbook.getActiveCell().load(PLACE);
    await context.sync();
    if (typeof cell.values[0][0] !== "number") {
      throw new HostFault("The selected cell holds no number. Select the cell with your figure, then link again.");
    }
    const name = `TrialLink_${Date.now().toString(36)}_${Math.random().toString(36).slice(2, 8)}`;
    context.workbook.names.add(name, cell).visible = false;
    await context.sync();
    return linkedCell(name, cell);
  });

export const readLinks = (links: Link[]): Promise<LinkedCell[]> =>
  inExcel(async (context) => {
    const names = links.map(({ name }) => name);
    const cells = await namedRanges(context, names, PLACE);
    return names.map((name, i) => {
      const cell = cells[i];
      return cell ? linkedCell(name, cell) : { link: { name, address: "" }, value: "" };
    });
  });
