import type { Cell } from "../input/cells";
import { COUNTRY_COLUMNS } from "../input/catalog";
import { headingOf } from "../input/declaration";

/** Round figures of a plausible size, to start from. They describe no real country. */
export const EXAMPLE_COUNTRIES: Cell[][] = [
  Object.keys(COUNTRY_COLUMNS).map(headingOf),
  ["Country A", 0.4, 0.8, 3, 0.5, "gamma", 0.04, 55_000, 2000, 14_000, 10, 50, 40],
  ["Country B", 0.5, 0.7, 5, 0.4, "gamma", 0.05, 40_000, 1500, 11_000, 0, 25, 15],
  ["Country C", 0.8, 0.9, 7, 0.4, "gamma", 0.1, 30_000, 1000, 9000, 0, 12, 5],
  ["Country D", 0.6, 0.8, 4, 0.5, "gamma", 0.08, 35_000, 1200, 10_000, 0, 15, 10],
  ["Country E", 0.3, 0.6, 9, 0.3, "gamma", 0.05, 60_000, 2500, 16_000, 0, 15, 10],
];
