// A trial that runs later and slower than its plan, and the export of its trial system.
import { randomSource } from "./simulator.mjs";

const MONTH = 30.4375;
export const PLANNED_SITES = [
  ["Country", "Sites", "Rate", "Delay", "Max sites"],
  ["Germany", 30, 0.35, 4, 45],
  ["United States", 40, 0.3, 5, 70],
  ["Poland", 26, 0.55, 6, 50],
];
const CODES = { Germany: "DEU", "United States": "USA", Poland: "POL" };
const HEADINGS = [
  "Subject ID",
  "Country",
  "Site Number",
  "Site Activation Date",
  "Screening Date",
  "Randomization Date",
  "Subject Status",
];

/** Sites take 1.8 times as long to open and screen at 0.9 of the planned pace, and 40% fail where 30% were to. */
export function runningTrial(start, seed = 3) {
  const random = randomSource(seed);
  const sites = PLANNED_SITES.slice(1).flatMap(([country, count, rate, delay], c) =>
    Array.from({ length: count }, (_, i) => ({
      country,
      number: 100 * (c + 1) + i + 1,
      opens: start + Math.floor(1.8 * delay * random.unitGamma(0.5) * MONTH),
      screens: ((0.9 * rate) / 0.7) * random.unitGamma(0.8),
    })),
  );
  const people = sites.flatMap((site) => {
    const own = [];
    for (let age = random.exponential() / site.screens; age < 60; age += random.exponential() / site.screens)
      own.push({
        site,
        id: `${site.number}-${1001 + own.length}`,
        day: site.opens + Math.floor(age * MONTH),
        fails: random.uniform() < 0.4,
      });
    return own;
  });
  const iso = (day) => new Date((day - 25569) * 864e5).toISOString().slice(0, 10);
  /** A person is randomised, or fails, a week after being screened. */
  const by = (asOf) => {
    const screened = people.filter(({ day }) => day <= asOf).sort((a, b) => a.day - b.day);
    const statusOf = ({ day, fails }) => (day + 7 > asOf ? "In Screening" : fails ? "Screen Failure" : "Randomized");
    const counted = (status) => screened.filter((person) => statusOf(person) === status).length;
    const open = sites.filter(({ opens }) => opens <= asOf);
    return {
      rows: [
        HEADINGS,
        ...screened.map((person) => {
          const [{ site, id, day }, status] = [person, statusOf(person)];
          return [
            id,
            CODES[site.country],
            site.number,
            iso(site.opens),
            iso(day),
            status === "Randomized" ? iso(day + 7) : "",
            status,
          ];
        }),
      ],
      list: [
        ["Site", "Country", "Activated"],
        ...open.map(({ number, country, opens }) => [number, CODES[country], iso(opens)]),
      ],
      randomised: counted("Randomized"),
      failed: counted("Screen Failure"),
      screening: counted("In Screening"),
      empty: open.filter(
        (site) => !screened.some((person) => person.site === site && statusOf(person) === "Randomized"),
      ).length,
    };
  };
  const days = people
    .filter(({ fails }) => !fails)
    .map(({ day }) => day + 7)
    .sort((a, b) => a - b);
  return { by, dayOfPatient: (number) => days[number - 1] };
}
