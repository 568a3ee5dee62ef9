// docs/functions.md, from the built metadata and the examples' real results.
import { exampleFormula, EXAMPLES } from "../../src/functions/examples";
import { FUNCTIONS } from "../../src/functions/formulas";
import { STUDY_FUNCTIONS } from "../../src/functions/studyFunctions";
import { isoOf } from "../../src/input/calendar";
import { withDates } from "../../src/tables/table";
import { call, declared } from "../support/builtFunctions.mjs";
import { cellText, page, table } from "./markdown.mjs";

/** A longer table is cut to its first few rows. Labels and values are always shown whole. */
const [MOST_ROWS, FIRST_ROWS] = [22, 9];

function resultText(id, cells) {
  if (!Array.isArray(cells)) return `Result: ${cellText(cells)}`;
  const rows = withDates(cells, FUNCTIONS[id].dates ?? {}, isoOf);
  if (rows[0].length === 2) return table([["Row", "Value"], ...rows]);
  // A year as a heading takes no thousands mark.
  const shown = [rows[0].map(String), ...rows.slice(1)];
  return rows.length > MOST_ROWS
    ? `${table(shown.slice(0, FIRST_ROWS))}\n\nAnd ${rows.length - FIRST_ROWS} more rows.`
    : table(shown);
}

async function section({ id, description, parameters }) {
  const names = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
  const result = resultText(id, await call(id, ...EXAMPLES[id]));
  return `## ${id}\n\n\`TRIAL.${id}(${names.join(", ")})\`\n\n${description}\n\n\`\`\`\n=${exampleFormula(id)}\n\`\`\`\n\n${result}`;
}

/** The study functions have their own list, since their `sites` is a table and the others' is a number. */
function argumentTable(heading, ofStudies) {
  const parameters = declared.filter(({ id }) => id in STUDY_FUNCTIONS === ofStudies).flatMap((f) => f.parameters);
  return table([
    [heading, "Meaning"],
    ...new Map(parameters.map(({ name, description }) => [`\`${name}\``, description])),
  ]);
}

export const functionReference = async () =>
  page([
    "# Function reference",
    "`npm run docs:text` generates this page, and a test recalculates its examples. [Inputs](inputs.md) lists every setting,\noption and column. [A study in formulas](study.md) and [Arguments and results](arguments.md) explain the results. Some\nlocales write `;` between arguments.",
    argumentTable("Argument of a `STUDY_` function, or of `WORKINGS`", true),
    argumentTable("Argument of the others", false),
    ...(await Promise.all(declared.map(section))),
  ]);
