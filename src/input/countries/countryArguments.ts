import { LIMITS } from "../../model/limits";
import { brief, invalid } from "../../model/refusal";
import { anyCountry, type Mix, plainStudy, type Study } from "../../model/study";
import { sum } from "../../numerics/sequences";
import { COUNTRY_OPTIONS } from "../catalog";
import { quoted } from "../cells";
import { Options } from "../options";
import { type Given, readPatients, readSiteBounds, withDeadline, withPace } from "../planArguments";
import { QUANTITIES, readNumber } from "../quantities";
import { groupOf } from "../study/siteGroups";
import { type CountryTable, isLeftOut, readCountryTable } from "./countryTable";

/** The study has a group for each of the table's countries, in their order, less those that are left out. */
export interface CountryQuestion {
  table: CountryTable;
  study: Study;
  options: Options;
}

/** The arguments of a function that takes a mix as given. */
export function readCountryQuestion(given: Given): CountryQuestion {
  const [patients, options] = [readPatients(given.patients), new Options(given.options, COUNTRY_OPTIONS)];
  const table = readCountryTable(
    given.countries,
    undefined,
    (["rate", "cv"] as const).filter((id) => options.cell(id) !== undefined),
  );
  const rows = table.rows.filter((row) => !isLeftOut(row));
  if (rows.length === 0) {
    throw invalid(
      "Max sites is 0 or blank for every country, which leaves them all out.",
      "Fill it in, or remove that column.",
    );
  }
  const study = plainStudy({
    patients,
    groups: rows.map((row, country) => ({ ...groupOf(row, options, `of ${quoted(row.country)}`), country })),
    countries: rows.map(({ country }) => anyCountry(country)),
    monthValue: readNumber("time_cost", given.time_cost, QUANTITIES.money),
    latePenalty: withDeadline(options, "latePenalty") ?? 0,
    deadline: options.get("deadline"),
    stopAt: options.get("stopAt"),
  });
  if (study.stopAt === "deadline" && study.deadline === undefined) {
    throw invalid(`stop at is "deadline", but there is no deadline.`, `Add the option "deadline", or clear stop at.`);
  }
  return { table, study: withPace(study, options), options };
}

/** The same study with what a search for the cheapest mix must respect. */
export function withSearchTerms({ study, options }: CountryQuestion): Study {
  const confidence = withDeadline(options, "confidence");
  if (study.stopAt === "deadline" && confidence === undefined) {
    throw invalid(
      `stop at is "deadline", but there is no confidence, so one site would be cheapest.`,
      `Add the option "confidence", such as 0.8.`,
    );
  }
  return { ...study, confidence, ...readSiteBounds(options) };
}

/** The mix in the Sites column. */
export function readMix({ columns, rows }: CountryTable): Mix {
  if (!columns.includes("sites")) {
    throw invalid(
      "countries has no column headed Sites.",
      "Add one with each country's sites, or use OPTIMAL_COUNTRY_MIX.",
    );
  }
  const mix = rows.filter((row) => !isLeftOut(row)).map((row) => row.sites ?? 0);
  if (sum(mix) < 1 || sum(mix) > LIMITS.sites) {
    throw invalid(
      `Sites add up to ${brief(sum(mix))}.`,
      "Enter from 1 to 10,000 in all, in countries that are not left out.",
    );
  }
  return mix;
}
