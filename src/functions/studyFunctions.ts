import type { WorkBudget } from "../compute/task";
import { cellOf } from "../input/cells";
import type { Given } from "../input/planArguments";
import { QUANTITIES, readNumber } from "../input/quantities";
import { readWord } from "../input/values";
import { invalid, Refusal } from "../model/refusal";
import { studyBudget, studyUnits } from "../tables/study/budgetTables";
import { REPORT_DATES, studyCountries, studyReport, studySchedule } from "../tables/study/planTables";
import { studyCostTable, studyOptimum } from "../tables/study/searchTables";
import { workedStudy, type WorkedStudy } from "../tables/study/worked";
import { fitted, PART_NAMES, PARTS } from "../tables/study/workings";
import type { DateCells, Table } from "../tables/table";
import { type Declaration, tableFunction } from "./declaration";

const MOST_CELLS = 1e6;

export const STUDY_WORK_BUDGET: WorkBudget = {
  times: 1,
  refusal: {
    cause: "This study would take minutes to work out.",
    cure: "Merge like sites into one row, or set max sites.",
  },
};

const studyFunction = (about: string, table: (worked: WorkedStudy) => Table, dates?: DateCells): Declaration<Table> =>
  tableFunction({
    about,
    args: "settings site_table [costs] [calendar] [log] [site_list]",
    dates,
    workBudget: STUDY_WORK_BUDGET,
    run: (given) => table(workedStudy(given)),
  });

/** A study that is refused gives blanks and its reason, since an error would run through every sheet. */
function workings(given: Given): Table {
  const part = readWord("part", cellOf(given.part), PART_NAMES);
  const [rows, columns] = [
    readNumber("rows", given.rows, QUANTITIES.sites),
    readNumber("columns", given.columns, QUANTITIES.sites),
  ];
  if (rows * columns > MOST_CELLS) throw invalid("rows × columns is over a million cells.", "Ask for fewer.");
  try {
    const worked = workedStudy(given);
    return fitted(part, PARTS[part](worked, worked.question.dateOffset), rows, columns);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return fitted(
      part,
      part === "report"
        ? [
            ["Figure", "Value"],
            ["Problem", error.message],
          ]
        : [],
      rows,
      columns,
    );
  }
}

export const STUDY_FUNCTIONS = {
  STUDY_REPORT: studyFunction(
    "A study's dates and cost, each with its range, and its chance of meeting the deadline. With a log, also the cost so far.",
    studyReport,
    { rows: REPORT_DATES },
  ),
  STUDY_OPTIMUM: studyFunction(
    "The best number of sites for each row of a study. Named sites that it leaves out are ranked as reserves. With a log, the sites to add now.",
    studyOptimum,
  ),
  STUDY_COST_TABLE: studyFunction(
    "A study's time and cost for each total number of sites around the best.",
    studyCostTable,
  ),
  STUDY_SCHEDULE: studyFunction(
    "A study's sites, patients, cost and cash for each calendar month.",
    (worked) => studySchedule(worked.question, worked.chosen()),
    { columns: [0] },
  ),
  STUDY_COUNTRIES: studyFunction("A study's sites, patients and cost for each country.", (worked) =>
    studyCountries(worked.chosen()),
  ),
  STUDY_BUDGET: studyFunction("A study's expected units and cost for each cost line, in all and by year.", (worked) =>
    studyBudget(worked.question, worked.chosen()),
  ),
  STUDY_UNITS: studyFunction(
    "The expected units of each cost line in each month, from which plain formulas can rebuild the budget.",
    (worked) => studyUnits(worked.question, worked.chosen()),
    { columns: [0] },
  ),
  WORKINGS: tableFunction({
    about:
      "One block of the workings of a workbook that the planner has built. For formulas of your own, use the STUDY_ functions.",
    args: "part rows columns settings site_table [costs] [calendar]",
    workBudget: STUDY_WORK_BUDGET,
    run: workings,
  }),
};
