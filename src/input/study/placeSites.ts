import { meanDelay } from "../../model/delay/delayGrowth";
import type { SiteHistory } from "../../model/log/history";
import { invalid } from "../../model/refusal";
import type { PlacedSite } from "../../model/running/progress";
import type { Mix, Study } from "../../model/study";
import { memo } from "../../numerics/memo";
import { leastBy } from "../../numerics/sequences";
import { quoted } from "../cells";
import { siteKey, some } from "../log/readLog";
import { placeOfCountry } from "./siteTable";

/** Finds each site of a log its row of the plan: by name, or else by country. */
export function placeSites(
  { groups, countries }: Study,
  mix: Mix,
  sites: SiteHistory[],
): { placed: PlacedSite[]; cautions: string[] } {
  const countryOf = memo((name: string): number | undefined => {
    if (countries[0].name === "") return 0;
    if (name === "") return countries.length === 1 ? 0 : undefined;
    const place = placeOfCountry(countries, name);
    if (place >= 0) return place;
    throw invalid(
      `The log has sites in ${quoted(name)}, and the plan has no such country.`,
      "Spell it the same in both, or give it a row with 0 sites.",
    );
  });
  const [left, keys] = [[...mix], groups.map(({ name }) => name && siteKey(name))];
  const rowsIn = memo((country: number | undefined) =>
    [...groups.keys()].filter((g) => (country ?? groups[g].country) === groups[g].country),
  );
  const named = sites.map(({ names = [], country = "" }) => {
    const own = names.map(siteKey);
    const found = rowsIn(countryOf(country)).find((g) => keys[g] && own.includes(keys[g]));
    if (found !== undefined) left[found]--;
    return found;
  });

  const [guessed, homeless, extra]: string[][] = [[], [], []];
  const due = (g: number): number => groups[g].start + meanDelay(groups[g].growth, mix[g]);
  const order = [...sites.keys()].sort((a, b) => sites[a].opens - sites[b].opens);
  for (const i of order.filter((each) => named[each] === undefined)) {
    const [country, name] = [countryOf(sites[i].country ?? ""), quoted(sites[i].name)];
    const rows = rowsIn(country);
    const free = rows.filter((g) => left[g] > 0);
    const pool = [
      free.filter((g) => !keys[g]),
      free,
      rows.filter((g) => !keys[g] && mix[g] > 0),
      rows.filter((g) => mix[g] > 0),
      rows,
    ];
    // The site that opened first is taken for the one that was due first. One beyond the plan is like its largest row.
    const g = leastBy(pool.find((each) => each.length > 0) ?? [], (each) => (left[each] > 0 ? due(each) : -mix[each]));
    if (left[g] <= 0) extra.push(name);
    else if (keys[g]) guessed.push(name);
    if (country === undefined) homeless.push(name);
    [named[i], left[g]] = [g, left[g] - 1];
  }
  const say = (names: string[], words: string): string[] => (names.length > 0 ? [`${words}: ${some(names)}.`] : []);
  return {
    placed: sites.map((site, i) => ({ ...site, group: named[i] as number })),
    cautions: [
      ...say(homeless, "With no country in the log, placed by the order in which they opened"),
      ...say(guessed, "Not named in the plan, so taken for planned sites of their country"),
      ...say(extra, "Beyond the plan's number of sites, and counted as well"),
    ],
  };
}
