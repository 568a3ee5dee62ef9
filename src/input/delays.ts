import type { DelayGrowth, TableGrowth } from "../model/delay/delayGrowth";
import { MOST_UNIFORM_CV } from "../model/delay/delayLaw";
import type { SiteGroup } from "../model/study";
import { invalid } from "../model/refusal";
import { type Cell, gridOf, isUnset } from "./cells";
import { parseNumber } from "./numberText";
import { QUANTITIES, readNumber, readOptional } from "./quantities";

export const DISTRIBUTIONS = ["gamma", "lognormal", "weibull", "uniform", "exponential", "fixed"] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/** A delay's family and spread. `name` is what the user calls the spread. */
export function delaySpread(
  name: string,
  distribution: Distribution = "gamma",
  cv = 0,
): Pick<SiteGroup, "delayCv" | "delayFamily"> {
  if (distribution === "exponential" || distribution === "fixed") {
    const implied = distribution === "fixed" ? 0 : 1;
    if (cv !== 0 && cv !== implied) {
      throw invalid(
        `${name} is ${cv}, but the ${distribution} distribution has ${implied}.`,
        "Leave it blank, or choose gamma.",
      );
    }
    return { delayCv: implied, delayFamily: "gamma" };
  }
  if (distribution === "uniform" && cv > MOST_UNIFORM_CV * (1 + 1e-9)) {
    throw invalid(`${name} is ${cv}, but a uniform delay allows at most 0.577.`, "Lower it, or choose gamma.");
  }
  return { delayCv: cv, delayFamily: distribution };
}

const isHeading = (cell: Cell): boolean =>
  typeof cell === "string" && cell !== "" && parseNumber(cell, ".", "small").kind === "unreadable";

function readDelayTable(grid: Cell[][]): TableGrowth {
  if (grid[0].length !== 2) {
    throw invalid(
      `delay is a range of ${grid.length} by ${grid[0].length} cells.`,
      "Give one number of months, or two columns: site counts and their mean delays.",
    );
  }
  const rows = grid.map((cells, i) => ({ cells, row: i + 1 })).filter(({ cells }) => !cells.every(isUnset));
  if (rows[0]?.cells.every(isHeading)) rows.shift();
  if (rows.length === 0) throw invalid("The delay table has no rows.", "Fill in site counts and their mean delays.");
  const points = rows
    .map(({ cells, row }) => ({
      sites: readNumber(`The site count in row ${row} of the delay table`, cells[0], QUANTITIES.siteCount),
      delay: readNumber(`The delay in row ${row} of the delay table`, cells[1], QUANTITIES.months),
    }))
    .sort((a, b) => a.sites - b.sites);
  const clash = points.find(({ sites, delay }, i) => sites === points[i - 1]?.sites && delay !== points[i - 1].delay);
  if (clash) throw invalid(`The delay table has two different delays for ${clash.sites} sites.`, "Keep one row.");
  return { points: points.filter(({ sites }, i) => sites !== points[i - 1]?.sites) };
}

/** g(M), from one mean delay and its growth, or from a table. */
export function readGrowth(delay: unknown, growth: unknown, power = 1): DelayGrowth {
  const grid = gridOf(delay);
  const factor = readOptional("delay_growth", growth, QUANTITIES.growth) ?? 0;
  if (grid.flat().length <= 1)
    return { base: readOptional("delay", grid[0]?.[0], QUANTITIES.months) ?? 0, factor, power };
  if (factor > 0) {
    throw invalid(
      `delay_growth is ${factor}, but the delay table already says how the delay grows.`,
      "Leave it blank.",
    );
  }
  return readDelayTable(grid);
}
