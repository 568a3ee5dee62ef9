import { memo, once } from "../numerics/memo";
import { headingKey, nameKey } from "./headedTable";

/** Usual names, and the three-letter codes (ISO 3166-1) of the countries that run most trials, which `Intl` does not know. */
const OTHERS =
  "usa:US unitedstatesofamerica:US uk:GB gbr:GB greatbritain:GB korea:KR republicofkorea:KR czechrepublic:CZ turkey:TR arg:AR aus:AU aut:AT bel:BE bgr:BG bra:BR can:CA che:CH chl:CL chn:CN col:CO cze:CZ deu:DE dnk:DK esp:ES fin:FI fra:FR grc:GR hun:HU ind:IN irl:IE isr:IL ita:IT jpn:JP kor:KR mex:MX nld:NL nor:NO nzl:NZ pol:PL prt:PT rou:RO rus:RU swe:SE tur:TR twn:TW ukr:UA zaf:ZA";

const codes = once(() => {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const names = new Intl.DisplayNames(["en"], { type: "region", fallback: "none" });
  // A code that has been withdrawn, as DD has, stands for its successor.
  const current = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => names.of(code) && new Intl.Locale(`und-${code}`).region === code);
  return new Map([
    ...current.flatMap((code) => [code, names.of(code) ?? ""].map((name) => [headingKey(name), code] as const)),
    ...OTHERS.split(" ").map((pair) => pair.split(":") as [string, string]),
  ]);
});

/** The same for a country's English name and its codes. With a remark in brackets it is a place of its own. */
export const countryKey = memo(
  (name: string): string => (name.length > 1 && !/[([]/.test(name) && codes().get(headingKey(name))) || nameKey(name),
  1000,
);
