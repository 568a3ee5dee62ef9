import type { Cell } from "../input/cells";
import type { CountryQuestion } from "../input/countries/countryArguments";
import { isLeftOut } from "../input/countries/countryTable";
import { leastTail, tailOf } from "../model/feasibility";
import { accrualOf, type GroupOutcome, type Outcome, outcomeOf } from "../model/outcome";
import { type Recruitment, recruitmentOf } from "../model/recruitment";
import { percent } from "../model/refusal";
import type { BestMix } from "../model/search/bestMix";
import type { Mix, Study } from "../model/study";
import { sum, wholeNumbers } from "../numerics/sequences";
import { boundNote, GUARANTEES } from "./study/notes";
import { reportOf, type Table } from "./table";

/** A mix of countries: the user's own or, with a guarantee, one that a search chose. */
export interface CountryMix {
  mix: Mix;
  guarantee?: BestMix["guarantee"];
}

interface Priced {
  recruitment: Recruitment;
  outcome: Outcome;
  onTime?: number;
}

function priced(study: Study, mix: Mix): Priced {
  const recruitment = recruitmentOf(study, mix);
  const outcome = outcomeOf(study, mix, recruitment);
  return {
    recruitment,
    outcome,
    onTime: study.deadline === undefined ? undefined : recruitment.probability(study.deadline),
  };
}

/** A value for every row of the table, from those of the countries that are not left out. */
function byRow<T>({ table }: CountryQuestion, values: T[], leftOut: T): T[] {
  let c = 0;
  return table.rows.map((row) => (isLeftOut(row) ? leftOut : values[c++]));
}

function noteOnTime({ stopAt }: Study, { outcome, onTime }: Priced): string {
  const length = `${Number(outcome.time.toFixed(1))} months${stopAt === "deadline" ? ", to the deadline" : " expected"}.`;
  return onTime === undefined ? length : `${length} On time: ${onTime > 0.999 ? "over 99.9%" : percent(onTime)}.`;
}

export function mixTable(question: CountryQuestion, { mix, guarantee }: CountryMix): Table {
  const { table, study } = question;
  const figures = priced(study, mix);
  const { groups, timeCost, lateCost, cost } = figures.outcome;
  const total = (key: keyof GroupOutcome): number => sum(groups.map((group) => group[key]));
  const filled = groups.map(({ sites, patients, cost: own }, g): Cell[] => [
    sites,
    patients,
    own,
    boundNote(study.groups[g], sites, !!guarantee),
  ]);
  const rows = byRow<Cell[] | undefined>(question, filled, undefined).map((cells, i) => {
    const { country, sites } = table.rows[i];
    return [
      country,
      ...(cells ?? [
        0,
        0,
        0,
        `Left out: Max sites is 0 or blank${sites && !guarantee ? ", so its Sites do not count" : ""}.`,
      ]),
    ];
  });
  const isSureToFill = study.stopAt === "target" && study.giveUp === Infinity;
  return [
    ["Country", "Sites", "Patients", "Cost", "Note"],
    ...rows,
    ["Study time", "", "", timeCost + lateCost, noteOnTime(study, figures)],
    [
      "Total",
      total("sites"),
      isSureToFill ? study.patients : total("patients"),
      cost,
      [...(guarantee ? [GUARANTEES[guarantee]] : []), ...table.cautions].join(" "),
    ],
  ];
}

/** Its times are those of the last patient wanted, wherever recruitment stops. */
export function mixReport(study: Study, mix: Mix): Table {
  const { recruitment, outcome, onTime } = priced(study, mix);
  const mean = (): number | undefined => (tailOf(study, mix) > leastTail(study) ? recruitment.meanTime() : undefined);
  return reportOf({
    "Expected time": study.stopAt === "target" ? outcome.time : mean(),
    "P10 time": recruitment.quantile(0.1),
    "P50 time": recruitment.quantile(0.5),
    "P80 time": recruitment.quantile(0.8),
    "P90 time": recruitment.quantile(0.9),
    "On-time probability": onTime,
    "Expected cost": outcome.cost,
    Sites: sum(mix),
  });
}

/** The patients expected by the end of each month, in all and by country. */
export function mixSchedule(question: CountryQuestion, mix: Mix, months: number): Table {
  const times = wholeNumbers(0, months);
  const accruals = accrualOf(question.study, mix, times);
  return [
    ["Month", "Total", ...question.table.rows.map((row) => row.country)],
    ...times.map((month, i) => [month, sum(accruals[i].patients), ...byRow(question, accruals[i].patients, 0)]),
  ];
}
