import type { Figures, Form, Room } from "../../planner/figures";
import type { Tables } from "../../planner/inputs";

/** All that a study's workbook is made from. */
export interface StudyOrder extends Figures {
  form: Form;
  title: string;
  currency: string;
  tables: Tables;
  /** Formulas for some input cells, by the id of a setting or the key of a cell. */
  formulas: Record<string, string>;
  room: Room;
}
