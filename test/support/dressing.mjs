// Dresses a clean log as systems and people would, in a random combination of ways. It shares no code with the reader.

const dateOf = (day) => new Date((day - 25569) * 864e5);
const iso = (day) => dateOf(day).toISOString().slice(0, 10);
const local = (locale, options) => (day) => dateOf(day).toLocaleDateString(locale, { ...options, timeZone: "UTC" });
const named = (locale, month) => local(locale, { day: "numeric", month, year: "numeric" });

const DATES = [
  (day) => day,
  String,
  iso,
  (day) => `${iso(day)}T23:30:00-05:00`,
  (day) => `${iso(day)} 08:15`,
  (day) => iso(day).replaceAll("-", ""),
  (day) =>
    named(
      "en-US",
      "short",
    )(day)
      .replace(/(\w+) (\d+), (\d+)/, "$2$1$3")
      .toUpperCase(),
  ...["en-GB", "en-US", "de-DE"].map((locale) => local(locale)),
  ...["en-GB", "en-US", "fr-FR", "de-DE", "es-ES", "it-IT", "nl-NL"].map((locale) => named(locale, "long")),
];
const MONTHS = [
  (month) => month,
  (month) => `${month}-01`,
  ...["short", "long"].map(
    (month) => (text) => local("en-US", { month, year: "numeric" })(Date.parse(text) / 864e5 + 25569),
  ),
];
const BLANKS = ["", "", "NA", "N/A", ".", "-", "TBD"];
const SITES = ["Site", "Site Number", "SITEID", "Centre", "redcap_data_access_group", "Study Site", "Hospital"];
const SUBJECTS = ["Subject ID", "USUBJID", "record_id", "Participant Id", "Patient No.", "Screening Number"];
const RANDOMISED = ["Randomization Date", "RANDDT", "rand_date", "Date of randomisation", "Enrolment date"];

function tools(random) {
  const pick = (list) => list[Math.floor(random.uniform() * list.length)];
  const maybe = (chance = 0.4) => random.uniform() < chance;
  const shuffled = (list) =>
    list
      .map((item) => [random.uniform(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { pick, maybe, shuffled };
}

/** A row for each person, or for each of their events. */
function byPerson(patients, { pick, maybe, shuffled }) {
  const [date, blank] = [pick(DATES), pick(BLANKS)];
  const others = maybe(0.7) ? patients.filter(() => maybe(0.3)) : [];
  let people = [
    ...patients.map(([site, day]) => ({ site, day, status: pick(["Randomized", "Completed", "Withdrawn"]) })),
    ...others.map(([site, day]) => ({ site, screened: day, status: pick(["Screen Failure", "In Screening"]) })),
  ].map((person, i) => ({ screened: person.day - 7, ...person, id: `${person.site}-${1000 + i}` }));
  const columns = [[pick(SITES), ({ site }) => site]];
  if (maybe(0.2)) {
    people = people.flatMap((person) => [
      { ...person, event: "Screening", on: person.screened },
      ...(person.day
        ? [0, 28].map((by) => ({ ...person, event: by ? "Week 4" : "Randomization", on: person.day + by }))
        : []),
    ]);
    columns.push(
      [pick(SUBJECTS), ({ id }) => id],
      ["Event", ({ event }) => event],
      ["Event Date", ({ on }) => date(on)],
    );
  } else {
    columns.push([pick(RANDOMISED), ({ day }) => (day ? date(day) : blank)]);
    const hasSubject = maybe(0.7);
    if (hasSubject) columns.push([pick(SUBJECTS), ({ id }) => id]);
    if (hasSubject && maybe(0.2)) people = [...people, ...people.filter(() => maybe(0.2))];
    if (maybe()) columns.push([pick(["Subject Status", "Status", "Disposition"]), ({ status }) => status]);
    if (maybe()) columns.push([pick(["Screening Date", "Consent date"]), ({ screened }) => date(screened)]);
    if (maybe(0.2)) columns.push(["Randomised?", ({ day }) => (day ? "Yes" : "No")]);
  }
  const extras = [
    ["Age", ({ screened }) => 30 + (screened % 50)],
    ["Date of birth", ({ screened }) => date(screened - 20000)],
    ["Arm", ({ day }) => (day ? pick(["Placebo", "Active"]) : "")],
    ["Site target", () => 12],
    ["Study", () => "ABC-301"],
    ["Planned visit date", ({ screened }) => date(screened + 90)],
    ["Randomization #", ({ day }, i) => (day ? 5001 + i : "")],
  ];
  const all = shuffled([...columns, ...extras.filter(() => maybe(0.25))]);
  const rows = (maybe() ? shuffled(people) : people).map((person, i) => all.map(([, cell]) => cell(person, i)));
  return [all.map(([heading]) => heading), ...rows];
}

/** Counts by site and month: down the page or across it, new or cumulative, with or without totals. */
function byMonth(patients, { pick, maybe }) {
  const monthOf = (day) => iso(day).slice(0, 7);
  const [sites, months] = [([site]) => site, ([, day]) => monthOf(day)].map((key) =>
    [...new Set(patients.map(key))].sort(),
  );
  const [label, isCumulative, zero] = [pick(MONTHS), maybe(0.3), pick([0, 0, "", "-"])];
  const count = (site, month) =>
    patients.filter(
      ([at, day]) => (!site || at === site) && (isCumulative ? monthOf(day) <= month : monthOf(day) === month),
    ).length || zero;
  const total = maybe() ? [pick(["Total", "Grand Total", "All sites", "Gesamt", "Study"])] : [];
  const line = (site, month) => count(total.includes(site) ? undefined : site, month);
  const names = [...sites, ...total];
  const layout = pick(["down", "months across", "sites across"]);
  if (layout === "months across")
    return [
      [pick(SITES), ...months.map(label)],
      ...names.map((site) => [site, ...months.map((month) => line(site, month))]),
    ];
  if (layout === "sites across")
    return [["Month", ...names], ...months.map((month) => [label(month), ...names.map((site) => line(site, month))])];
  const [isMerged, hasTarget] = [maybe(0.3), maybe()];
  const heading = isCumulative && maybe() ? "Cumulative randomised" : pick(["Randomised", "Patients", "Enrolled"]);
  return [
    [pick(SITES), "Month", ...(hasTarget ? ["Target"] : []), heading],
    ...names.flatMap((site) =>
      months.map((month, i) => [
        isMerged && i > 0 ? "" : site,
        label(month),
        ...(hasTarget ? [2] : []),
        line(site, month),
      ]),
    ),
  ];
}

/** `patients` are pairs of a site and a day. */
export function dress(patients, random) {
  const chance = tools(random);
  const { maybe, pick } = chance;
  const isMonthly = maybe(0.35);
  const rows = (isMonthly ? byMonth : byPerson)(patients, chance);
  const line = (...cells) => rows[0].map((_, k) => cells[k] ?? "");
  const above = maybe() ? [line("Enrolment report"), line("Run date:", "2031-02-03"), line()] : [];
  const below = maybe() ? [line(), line(pick(["Confidential", "Page 1 of 1", "Generated on 2031-02-03 by IRT"]))] : [];
  return { isMonthly, range: [...above, ...rows, ...below] };
}
