import { parametersOf } from "./declaration";
import { FORMULA_IDS, FUNCTIONS } from "./formulas";

/**
 * functions.json, as in Microsoft's "Manually create JSON metadata for custom functions". Every argument is "any", so
 * that a bad one reaches our code and gets a message.
 */
export const metadataOf = (helpUrl: string): object => ({
  allowCustomDataForDataTypeAny: true,
  functions: FORMULA_IDS.map((id) => ({
    id,
    name: id,
    description: FUNCTIONS[id].about,
    helpUrl: `${helpUrl}#${id}`,
    options: { cancelable: true },
    parameters: parametersOf(FUNCTIONS[id]).map(({ name, help, isRange, optional }) => ({
      name,
      description: help,
      type: "any",
      ...(isRange && { dimensionality: "matrix" }),
      ...(optional && { optional }),
    })),
    result: FUNCTIONS[id].result === "number" ? { type: "number" } : { dimensionality: "matrix" },
  })),
});
