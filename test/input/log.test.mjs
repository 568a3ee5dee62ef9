import assert from "node:assert/strict";
import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { decodeText, rowsOfText } from "../../src/input/csv";
import { readTrialLog } from "../../src/input/log/trialLog";
import { cellOf } from "../support/checks.mjs";
import { rangesAt, simulateSites } from "../support/simulatedLog.mjs";
import { randomSource } from "../support/simulator.mjs";

const { log } = rangesAt(simulateSites(randomSource(2), { sites: 6, rate: 1.5, cv: 0.6, delay: 2, months: 10 }), 10);
const rows = log.slice(1);
const dateOf = (day) => new Date((day - 25569) * 864e5);
const iso = (day) => dateOf(day).toISOString().slice(0, 10);
const written = (locale, options) => (day) => dateOf(day).toLocaleDateString(locale, { ...options, timeZone: "UTC" });
const withDates = (text) => [log[0], ...rows.map(([site, day]) => [site, text(day)])];
const understood = (range, ...options) =>
  readTrialLog(range, null, null, options).history.sites.map(({ opens, arrivals }) => [opens, arrivals]);

function counted(pairs) {
  const counts = new Map();
  for (const pair of pairs) counts.set(JSON.stringify(pair), (counts.get(JSON.stringify(pair)) ?? 0) + 1);
  return [...counts].map(([pair, count]) => [...JSON.parse(pair), count]);
}

describe("logs as people keep them", () => {
  const forms = {
    "no headings": rows,
    "unknown headings": [["Where", "When"], ...rows],
    "a title, a totals row and blank rows": [
      ["Enrolment by site and date", null],
      [null, null],
      ...log,
      [0, 0],
      ["Total", rows.length],
    ],
    "headings repeated on each page": [...log.slice(0, 9), log[0], ...log.slice(9)],
    "numbers that look like dates, a birth date and a site's name": [
      ["Randomisation no", "Date of birth", "Site ID", "Site name", "Date randomised", "N"],
      ...rows.map(([site, day], i) => [45001 + i, 20000 + i, site, `${site} Hospital`, day, i + 1]),
    ],
    "stray spaces and cases": [
      log[0],
      ...rows.map(([site, day], i) => [i % 2 ? ` ${site.toLowerCase().replace(" ", "\u00a0 ")}` : site, day]),
    ],
    "counts per day": [["Centre", "Date", "Patients enrolled"], ...counted(rows)],
    "ISO with a time": withDates((day) => `${iso(day)}T23:30:00Z`),
    "5 March 2025": withDates(written("en-GB", { dateStyle: "long" })),
    "Wednesday, March 5, 2025": withDates(written("en-US", { dateStyle: "full" })),
    "5. März 2025": withDates(written("de-DE", { dateStyle: "long" })),
    "05.03.2025": withDates(written("de-DE", { dateStyle: "medium" })),
    "3/5/25 2:30 PM": withDates((day) => `${written("en-US", { dateStyle: "short" })(day)} 2:30 PM`),
    20250305: withDates((day) => Number(iso(day).replaceAll("-", ""))),
  };
  for (const [name, form] of Object.entries(forms))
    it(`reads ${name}`, () => assert.deepEqual(understood(form), understood(log)));

  it("reads and returns the dates of a 1904 workbook", () => {
    const finish = (...args) => cellOf(TRIAL.REFORECAST(200, ...args), "P50");
    assert.equal(
      finish(
        withDates((day) => day - 1462),
        null,
        null,
        [["date system", 1904]],
      ),
      finish(log) - 1462,
    );
  });

  it("reads a log by month as whole months, however it is written", () => {
    const months = withDates((day) => iso(day).slice(0, 7));
    const others = [
      withDates((day) => day - dateOf(day).getUTCDate() + 1),
      withDates(written("en-US", { month: "short", year: "numeric" })),
      [["Site", "Month", "Count"], ...counted(months.slice(1))],
    ];
    for (const form of others) assert.deepEqual(understood(form), understood(months));
    assert.equal(iso(cellOf(TRIAL.FIT_RECRUITMENT(months), "As of")), "2024-01-31");
  });

  it("prefers randomisation to screening, and reports who was not randomised", () => {
    const both = [
      ["Site", "Screening date", "Randomisation date"],
      ...rows.map(([site, day]) => [site, day - 9, day]),
      ["Site 1", 45100, 0],
    ];
    assert.deepEqual(understood(both), understood(log));
    assert.equal(cellOf(TRIAL.FIT_RECRUITMENT(both), "Why left out"), `1 in screening: row ${both.length}.`);
    assert.equal(
      cellOf(TRIAL.FIT_RECRUITMENT(both, null, null, [["date column", "screening date"]]), "Rows left out"),
      0,
    );
  });

  it("names a row that has no date", () =>
    assert.match(
      cellOf(TRIAL.REFORECAST(200, [...log, ["Site 1", 0]]), "Caution"),
      new RegExp(`no date are left out: ${log.length + 1}`),
    ));

  it("keeps a patient whose site is given as Unknown", () =>
    assert.equal(understood([...log, ["Unknown", rows[9][1]]]).length, understood(log).length + 1));

  const last = `row ${log.length + 1} `;
  const refusals = [
    [`${last}.*"Site 1".*"31/02/2024"`, [...log, ["Site 1", "31/02/2024"]]],
    [`site in ${last}.*missing`, [...log, ["#N/A", 45100]]],
    ["day first in .* month first in", [log[0], ["A", "13/01/2025"], ["A", "01/14/2025"]]],
    ["swapped their day and month", withDates((day) => (dateOf(day).getUTCDate() > 12 ? written("en-GB")(day) : day))],
    ...[
      ["may be a count", "Tally"],
      ["running total .* falls", "Cumulative"],
    ].map(([message, heading]) => [
      message,
      [["Site", "Month", heading], ...counted(withDates((day) => iso(day).slice(0, 7)).slice(1))],
    ]),
    [
      "count in row 2.*-1",
      [
        ["Site", "Date", "Count"],
        ["A", 45000, -1],
        ["A", 45010, 2],
        ["A", 45020, 2],
      ],
    ],
    [
      "no column of dates",
      [
        ["Site", "Age"],
        ["A", 40],
      ],
    ],
    ["250,000 rows", Array(250100).fill(rows[0])],
  ];
  for (const [message, range] of refusals)
    it(`refuses with ${message}`, () => assert.throws(() => understood(range), new RegExp(message)));

  it("takes the date order from an option where the column cannot settle it", () => {
    const range = [log[0], ...[2, 3, 4, 5].map((n) => ["A", `0${n}/01/2025`])];
    assert.equal(iso(readTrialLog(range, null, null, [["date order", "dmy"]]).asOf), "2025-01-05");
  });

  it("says where the site list and the log disagree", () => {
    const list = [
      ["Site", "Opened"],
      ["site 1", 45290],
      ["Unknown", ""],
    ];
    assert.match(
      readTrialLog(log, null, list, null).cautions.join(" "),
      /before the opening date.*"site 1".*neither.*"Unknown".*No opening date/,
    );
    assert.throws(() => readTrialLog(log, null, [...list, ["SITE 1", 45000]], null), /twice/);
  });
});

describe("CSV files", () => {
  const table = [
    ["Centre", "Date"],
    ["Zürich, Nord", "2025-03-05"],
    ["São Paulo", "2025-03-06"],
  ];
  const text = (separator, end) =>
    table.map((row) => row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)).join(end);
  const encodings = {
    "UTF-8 with a mark": (content) => Buffer.from(`\ufeff${content}`),
    "UTF-16": (content) => Buffer.from(`\ufeff${content}`, "utf16le"),
    "big-endian UTF-16 with no mark": (content) => Buffer.from(content, "utf16le").swap16(),
    "Windows-1252": (content) => Buffer.from(content, "latin1"),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    it(`reads ${name} with any separator and line end`, () => {
      for (const separator of [",", ";", "\t", "|"]) {
        for (const end of ["\n", "\r\n", "\r"])
          assert.deepEqual(rowsOfText(decodeText(encode(text(separator, end))).text), table);
      }
    });
  }

  it("is not misled by a title, and refuses mixed encodings and workbooks", () => {
    assert.deepEqual(rowsOfText(`Export, final, really\n${text(";", "\n")}`).slice(1), table);
    assert.throws(
      () => decodeText(Buffer.concat([Buffer.from("Zürich\n"), Buffer.from("Zürich", "latin1")])),
      /Line 2.*encoding/,
    );
    assert.throws(() => decodeText(Buffer.from([0xd0, 0xcf, 0x11])), /workbook/);
  });
});
