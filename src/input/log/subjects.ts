import { countryKey } from "../countryNames";
import { nameKey } from "../headedTable";
import type { Entry } from "./entries";

export function grouped<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)?.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Below this share of subjects at two sites, long numbers are the trial's own and those subjects have moved. */
const MOVED = 0.1;

/**
 * Leaves each subject one row that counts: the first on which they are enrolled, or else one that says why they are not.
 * Tells whether that was a guess: whether many have several dates, and nothing says what any of them is.
 */
export function countSubjectsOnce(entries: Entry[]): boolean {
  const named = entries.filter(
    ({ subject, reason }) => subject !== "" && reason !== "total" && reason !== "other study",
  );
  let subjects = [...grouped(named, ({ subject }) => nameKey(subject)).values()];
  const placeOf = ({ site, country }: Entry): string => `${countryKey(country)}\n${nameKey(site)}`;
  const shared = subjects.filter(
    (rows) => rows.length > 1 && new Set(rows.filter(({ site }) => site).map(placeOf)).size > 1,
  );
  if (shared.length > MOVED * subjects.length || shared.some(([{ subject }]) => nameKey(subject).length < 4)) {
    // Each site numbers its own subjects, so a row with no site belongs to that above it.
    named.forEach(
      (entry, i) =>
        entry.site || Object.assign(entry, { site: named[i - 1]?.site ?? "", country: named[i - 1]?.country ?? "" }),
    );
    subjects = [...grouped(named, (entry) => `${placeOf(entry)}\n${nameKey(entry.subject)}`).values()];
  }
  // Where rows are events and some say "Randomised", only those enrol.
  const areEvents = subjects.some(
    (rows) =>
      rows.some(({ isEnrolment }) => isEnrolment) &&
      rows.some(({ isEnrolment, day }) => !isEnrolment && day !== undefined),
  );
  const isGuess =
    !named.some(({ isEnrolment, reason }) => isEnrolment || reason === "screening") &&
    subjects.filter((rows) => rows.length > 1 && new Set(rows.flatMap(({ day }) => day ?? [])).size > 1).length >
      subjects.length / 4;
  for (const rows of subjects) {
    const enrolling = rows.filter(({ reason, isEnrolment }) => !reason && (isEnrolment || !areEvents));
    const failure = rows.find(({ reason }) => reason === "failed");
    // A failure stands, unless the subject was screened again and enrolled after it.
    const standing = enrolling.filter(
      ({ day = 0, isEnrolment }) => !failure || isEnrolment || day > (failure.day ?? 0),
    );
    const kept = standing.reduce<Entry | undefined>(
      (first, row) => (first && Number(first.day) <= Number(row.day) ? first : row),
      undefined,
    );
    const chosen = kept ?? failure ?? rows.find(({ reason }) => reason === "screening") ?? rows[0];
    if (!kept) chosen.reason ??= "screening";
    chosen.site ||= rows.find(({ site }) => site)?.site ?? "";
    chosen.country ||= rows.find(({ country }) => country)?.country ?? "";
    for (const row of rows) if (row !== chosen) row.reason = "repeat";
  }
  return isGuess;
}
