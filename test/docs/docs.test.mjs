import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { getPackageJsonScript } from "office-addin-cli";
import { isoOf } from "../../src/input/calendar";
import { readStored } from "../../src/planner/stored";
import { settled } from "../../src/planner/tables";
import { call } from "../support/builtFunctions.mjs";
import { functionReference } from "./functionReference.mjs";
import { inputReference } from "./inputReference.mjs";
import { tablesIn } from "./markdown.mjs";

const root = new URL("../../", import.meta.url);
const read = (url) => readFileSync(url, "utf8").replaceAll("\r\n", "\n");

const pages = [
  "README.md",
  ...readdirSync(new URL("docs", root))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

describe("the docs", () => {
  it("name only npm scripts that exist", async () => {
    process.env.npm_package_json = fileURLToPath(new URL("package.json", root));
    const named = pages.flatMap((page) => [...read(new URL(page, root)).matchAll(/npm run ([\w:-]+)/g)]);
    assert.ok(named.some(([, script]) => script === "validate"));
    for (const [, script] of named) assert.ok(await getPackageJsonScript(script), script);
  });

  it("have the function reference that the build gives (else: npm run docs:text)", async () => {
    assert.equal(read(new URL("docs/functions.md", root)), await functionReference());
  });

  it("have the inputs that the catalog declares (else: npm run docs:text)", () => {
    assert.equal(read(new URL("docs/inputs.md", root)), inputReference());
  });

  it("have the figures that the worked study gives, to the digits shown", async () => {
    const [, example] = read(new URL("docs/study.md", root)).split("## A worked example");
    const [settings, sites, costs, calendar, [, ...chosen], [, ...figures]] = tablesIn(example);
    const optimum = await call("STUDY_OPTIMUM", settings, sites, costs, calendar);
    assert.deepEqual(
      chosen,
      optimum.slice(1, -1).map(([country, , count, note]) => [country, String(count), note]),
    );
    const reports = [];
    for (const mix of ["given", "best"])
      reports.push(new Map(await call("STUDY_REPORT", [...settings, ["country mix", mix]], sites, costs, calendar)));
    const shown = (label, value) => {
      if (label.endsWith("date")) return isoOf(value);
      if (label.endsWith("cost")) return `${(value / 1e6).toFixed(1)} million`;
      if (label.endsWith("probability")) return `${Math.round(100 * value)}%`;
      return String(Number(value.toFixed(1)));
    };
    assert.deepEqual(
      figures,
      figures.map(([label]) => [label, ...reports.map((report) => shown(label, report.get(label)))]),
    );
  });

  it("have a sample of stored data that the pane can open", () => {
    const [, sample] = /```json\n(.*?)```/s.exec(read(new URL("docs/architecture.md", root)));
    assert.deepEqual(settled(readStored(sample).inputs, ".").problems, {});
  });

  it("keep no image that no page shows", () => {
    const text = pages.map((page) => read(new URL(page, root))).join();
    for (const name of readdirSync(new URL("docs/images", root))) assert.ok(text.includes(`images/${name})`), name);
  });

  it("link only to pages, headings and images that exist", () => {
    for (const page of pages) {
      for (const [, link] of read(new URL(page, root)).matchAll(/\]\((?!https?:)([^)]+)\)/g)) {
        const target = new URL(link, new URL(page, root));
        assert.ok(existsSync(target), `${page}: ${link}`);
        if (target.hash)
          assert.match(
            read(target),
            new RegExp(`^#+ ${target.hash.slice(1).replaceAll("-", "[ -]")}$`, "im"),
            `${page}: ${link}`,
          );
      }
    }
  });
});
