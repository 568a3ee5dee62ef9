import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { inflateRawSync } from "node:zlib";
import { xlsxOf } from "../../src/hosts/xlsx/xlsxFile";
import { withSettings } from "../../src/planner/fields";
import { quickCosts } from "../../src/planner/presets";
import { PART_NAMES } from "../../src/tables/study/workings";
import { argumentsOf, bookFor, STUDIES, tablesFor } from "./studies.mjs";

// Imported, a module of the source may be another copy than the one that the source requires.
const require = createRequire(import.meta.url);
const { FORMULAS } = require("../../src/functions/formulas");
const { onMilestone } = require("../../src/numerics/workMeter");

const valuesOf = ({ entries }) => entries.map((row) => row.map((entry) => entry.value));
const sheetOf = (book, role) => book.sheets.find((sheet) => sheet.role === role);

describe("a study's sheets", () => {
  let missed;
  before(() => {
    const costs = quickCosts({ sitePrice: 4e7, patientPrice: 2e8, monthPrice: 3e8 });
    missed = bookFor({ ...withSettings(STUDIES["a missed deadline"], { currency: "SEK" }), costs });
  });

  it("tell of a missed deadline above the figures", () =>
    assert.match(valuesOf(sheetOf(missed, "summary"))[3][0], /meets the deadline with 80%/));

  it("give no sure date for a study that may not fill", () => {
    const rows = valuesOf(
      sheetOf(bookFor(withSettings(STUDIES["no costs"], { giveUpAfter: 20, rateUncertainty: 0 })), "summary"),
    );
    const sureBy = (milestone) => rows.find(([label]) => label === milestone)[2];
    assert.deepEqual([typeof sureBy("First patient"), sureBy("Last patient")], ["number", "May not fill"]);
  });

  it("call no number of sites best when nothing has a price", () => {
    const rows = valuesOf(sheetOf(bookFor(withSettings(STUDIES["no costs"], { rateUncertainty: 0 })), "sites"));
    assert.match(rows[1][0], /no number of sites is best/);
    assert.ok(!rows.flat().some((cell) => cell === "Best" || cell === "Nearly as good"));
  });

  it("have room for amounts in the billions", () => {
    const amounts = missed.sheets.flatMap(({ name, entries, widths }) =>
      entries.flatMap((row) =>
        row.flatMap((entry, k) => (entry.value > 1e7 && entry.format ? [{ ...entry, name, width: widths[k] }] : [])),
      ),
    );
    assert.ok(amounts.length > 100);
    for (const { name, value, format, width } of amounts) {
      const shown = (format.includes("SEK") ? "SEK " : "") + Math.round(value).toLocaleString("en-US");
      assert.ok(shown.length <= width, `${name}: ${shown} in ${width}`);
    }
  });

  it("use only functions that Excel 2016 has", () => {
    const KNOWN =
      `ABS AND COLUMN DATE ERROR.TYPE IF IFERROR INDEX INT ISERROR ISNUMBER LARGE MATCH MAX MIN MOD N NA ROW SUM
      SUMIF SUMPRODUCT T TRIM VLOOKUP`.split(/\s+/);
    const formulas = missed.sheets.flatMap(({ entries }) => entries.flat().map(({ formula = "" }) => formula));
    const used = formulas.flatMap((formula) => formula.replace(/"[^"]*"/g, "").match(/[\w.]+(?=\()/g) ?? []);
    assert.deepEqual([...new Set(used)].sort(), KNOWN);
  });

  it("have print settings that name their sheet validly", async () => {
    // The library's reader drops the sheet from these names, so the file's own XML is read.
    const [zip, part] = [Buffer.from(await xlsxOf(missed)), "xl/workbook.xml"];
    const xml = String(inflateRawSync(zip.subarray(zip.indexOf(part) + part.length)));
    const names = [...xml.matchAll(/<definedName name="(.*?)".*?>(.*?)</g)];
    assert.ok(names.some(([, name]) => name === "_xlnm.Print_Titles"));
    for (const [, , range] of names) assert.match(range, /^'Trial \w+'!\$/);
  });
});

describe("the blocks of a live workbook", () => {
  afterEach(() => onMilestone(() => {}));

  it("search, and try other numbers of sites, once between them", () => {
    const args = argumentsOf(tablesFor(withSettings(STUDIES["a missed deadline"], { inflation: 0.011 })));
    const steps = [];
    onMilestone((doing, share) => steps.push(`${doing} ${share}`));
    for (const part of PART_NAMES) FORMULAS.WORKINGS(part, 5, 5, ...args);
    const begun = ["Looking for a good mix 0.05", "Trying more and fewer sites 0.1", "Trying setbacks 0"];
    assert.deepEqual(
      begun.map((step) => steps.filter((each) => each === step).length),
      // A missed deadline takes two searches: for the surest mix, and for the cheapest that is about as sure.
      [2, 1, 1],
    );
  });
});
