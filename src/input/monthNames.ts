import { memo } from "../numerics/memo";

/** The first language that has a word settles it. Croatian is left out, since its months are Czech's and Polish's shifted by one. */
const LANGUAGES = "en de fr es it nl pt pl sv da nb fi cs sk hu ro tr el ru uk bg lt lv et sl ca id".split(" ");

export const folded = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** Each month's names in a language: long and short, alone and as in a date. */
const namesIn = memo((language: string): string[][] => {
  const formats = [{ month: "long" }, { month: "long", day: "numeric" }, { month: "short", day: "numeric" }] as const;
  const formatters = formats.map((format) => new Intl.DateTimeFormat(language, { ...format, timeZone: "UTC" }));
  return Array.from({ length: 12 }, (_, month) =>
    formatters.map((formatter) =>
      folded(
        formatter.formatToParts(Date.UTC(2001, month, 15)).find(({ type }) => type === "month")?.value ?? "",
      ).replace(/^de |\./g, ""),
    ),
  );
});

/** The month, from 1, that a folded word names, or 0. */
export const monthNamed = memo((word: string): number => {
  if (word.length < 3) return 0;
  // Windows still writes the German March so.
  if (word === "mrz") return 3;
  for (const language of LANGUAGES) {
    const months = namesIn(language).flatMap((names, i) => (names.some((name) => name.startsWith(word)) ? i + 1 : []));
    if (months.length === 1) return months[0];
  }
  return 0;
}, 2000);
