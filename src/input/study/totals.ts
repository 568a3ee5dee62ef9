import { sum } from "../../numerics/sequences";

/** A row of a table of sites, as far as it matters for telling totals. */
export interface Named {
  name: string;
  rate: number;
  /** Its numbers of sites, which a total would add up. 0 where it has none. */
  counts: number[];
}

/** Names that no place has. */
const SURE =
  /(^|\s|^sub-?)totals?:?$|^((weighted )?(average|avg|mean)( \w+)?|overall|all (sites|cent(re|er)s|countries)|gesamt|insgesamt|total[et]|totaal|sum|summe):?$|^(source|notes?):/i;
/** Names that a total may have, and so may a place or a clinic. */
const LIKELY = /^(grand |sub-? ?)?(total|sum|somme|suma|average|mean|overall|global|world(wide)?|all|source|notes?)\b/i;

/** Whether a row's sites are those of some others together, and its rate, if any, their mean or sum. */
function addsUp(row: Named, others: Named[], isLikely: boolean): boolean {
  if (
    others.length < 2 ||
    !row.counts.every((count, k) => count === 0 || count === sum(others.map(({ counts }) => counts[k])))
  )
    return false;
  if (isLikely && row.counts.some(Boolean)) return true;
  const rates = others.map(({ rate }) => rate);
  const k = row.counts.findIndex(Boolean);
  const pace = k < 0 ? NaN : sum(others.map(({ rate, counts }) => rate * counts[k]));
  const fits = [sum(rates), sum(rates) / rates.length, pace, pace / row.counts[k]].some(
    (value) => Math.abs(row.rate / value - 1) < 0.015,
  );
  // Any row would be the mean of equal rates.
  return fits && new Set(rates).size > 1 && (isLikely || k >= 0);
}

/** Which rows sum up or annotate the rest: `named` by their names alone, and `found` by their figures. */
export function totalsAmong(rows: Named[], hasRates: boolean): ("named" | "found" | undefined)[] {
  const kinds = rows.map(({ name, rate }): "named" | "found" | undefined =>
    SURE.test(name) || (hasRates && !rate && LIKELY.test(name)) ? "named" : undefined,
  );
  let block = 0;
  rows.forEach((row, i) => {
    const isLikely = LIKELY.test(row.name);
    if (!kinds[i] && (isLikely || i === rows.length - 1)) {
      const others = (from: number, to: number): Named[] =>
        rows.filter((_, k) => k >= from && k < to && k !== i && !kinds[k]);
      if (addsUp(row, others(0, rows.length), isLikely) || (isLikely && addsUp(row, others(block, i), true)))
        kinds[i] = "found";
    }
    if (kinds[i]) block = i + 1;
  });
  return kinds;
}
