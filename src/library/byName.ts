import { runTask } from "../compute/task";
import { parametersOf } from "../functions/declaration";
import { FORMULA_IDS, type FormulaId, FORMULAS, FUNCTIONS, type ResultOf } from "../functions/formulas";
import { COUNTRY_OPTIONS, OPTIONS } from "../input/catalog";
import { gridOf } from "../input/cells";
import { matchLabel } from "../input/labels";

const namesOf = (id: FormulaId): string[] => parametersOf(FUNCTIONS[id]).map(({ name }) => name);

/** One object can feed every function that takes options, as one range can: each skips the others' arguments. */
const SHARED = FORMULA_IDS.filter((id) => !namesOf(id).includes("settings"))
  .flatMap(namesOf)
  .filter((name) => name !== "options");

/** A worksheet function that takes its arguments by name. Any other name is an option or a setting. */
export function byName<Id extends FormulaId>(id: Id): (args: object) => ResultOf<Id> {
  const names = namesOf(id);
  const options = Object.keys(names.includes("countries") ? COUNTRY_OPTIONS : OPTIONS);
  const isLabelled = (key: string): boolean =>
    names.includes("settings") ? !matchLabel(key, names) : !matchLabel(key, SHARED) || !!matchLabel(key, options);
  return (args) => {
    const given = Object.entries(args ?? {});
    const labelled = given.filter(([key]) => isLabelled(key));
    const cells = names.map((name) => {
      const value = given.find(([key]) => matchLabel(key, [name]))?.[1];
      return name === "options"
        ? labelled
        : name === "settings"
          ? [...(value ? gridOf(value) : []), ...labelled]
          : value;
    });
    return runTask(FORMULAS, { name: id, args: cells }) as ResultOf<Id>;
  };
}
