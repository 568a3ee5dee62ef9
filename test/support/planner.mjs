// The built planner as a user drives it, in Excel's stand-in or in a plain browser.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { openInExcel } from "../excel-host/index.mjs";
import { PATIENCE_MS, serveFolder, useBrowser } from "./browser.mjs";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/** Tries some assertions until they hold, for what the pane does in its own time. */
export async function eventually(check) {
  for (const end = Date.now() + PATIENCE_MS; ; await setTimeout(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export function driver(page) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const pane = {
    page,
    press,
    field: (label) => page.getByLabel(label, { exact: true }).filter({ visible: true }),
    step: (name) => page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name }).click(),
    async view(name) {
      const tab = (label) => page.getByRole("navigation", { name: "Views" }).getByRole("button", { name: label });
      if (!["Plan", "Budget", "Track"].includes(name)) await tab("More").click();
      await tab(name).click();
    },
    /** Waits for a text to show. */
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    recommends: (text) => page.getByRole("status", { name: "Recommendation" }).getByText(text).waitFor(),
    idle: () =>
      page.waitForFunction(
        () => !document.querySelector(".view:not([hidden]) :is([aria-busy=true], .fui-Spinner, .underway)"),
      ),
    async fill(values) {
      for (const [label, value] of Object.entries(values)) await pane.field(label).fill(value);
    },
    /** Waits for a field to hold a text. */
    holds: (label, text) => eventually(async () => assert.equal(await pane.field(label).inputValue(), text)),
    /** The cells of a table, by its label. */
    table: (name) =>
      page
        .getByRole("region", { name, exact: true })
        .or(page.getByRole("table", { name, exact: true }))
        .first()
        .evaluate((box) =>
          [...box.querySelectorAll("tr")].map((row) => [...row.cells].map((cell) => cell.textContent)),
        ),
    /** Leaves only luck in the example, which is then the paper's model. */
    async takeRateAsKnown() {
      await pane.step("Sites");
      await page.getByLabel(/^Where do(es)? the rates? come from/).selectOption("Take it as known");
    },
    /** Pastes rows into a cell of a grid. */
    paste: (label, rows) =>
      pane.field(label).evaluate(
        (cell, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        },
        rows.map((cells) => cells.join("\t")).join("\n"),
      ),
    async pasteSites(rows) {
      await pane.step("Sites");
      await pane.press("Plan by country or by site");
      await pane.paste("Rate in row 2", rows);
    },
    async saveScenario(name) {
      await pane.view("Scenarios");
      await pane.fill({ "Name for the present study": name });
      await pane.press("Save scenario");
      await pane.sees(`Saved “${name}”`);
    },
    /** Presses a button, and returns the message that it ends with. */
    async outcomeOf(name) {
      await press(name);
      return page.locator(".notices .message", { has: page.getByLabel("Dismiss") }).innerText();
    },
    build: () => pane.outcomeOf("Build in workbook"),
    async buildForMailing() {
      await pane.view("Workbook");
      return pane.outcomeOf("Build for mailing");
    },
    async download(name = "Download .xlsx") {
      const [download] = await Promise.all([page.waitForEvent("download"), press(name)]);
      return download.path();
    },
  };
  return pane;
}

/** Call inside a `describe`. Every test ends with no page error, no outside request and nothing that Excel refused. */
export function usePlanner() {
  const { newPage } = useBrowser();
  const opened = [];
  let server;
  before(async () => (server = await serveFolder(DIST)));
  after(() => server?.close());
  afterEach(() => {
    for (const { page, excel, expectRejections } of opened.splice(0)) {
      assert.deepEqual([page.errors, page.refused, expectRejections ? [] : (excel?.rejections ?? [])], [[], [], []]);
    }
  });
  return {
    async inExcel({ expectRejections, ...options } = {}, pageOptions) {
      const page = await newPage(pageOptions);
      const excel = await openInExcel(page, `${server.url}/taskpane.html`, options);
      opened.push({ page, excel, expectRejections });
      return { ...driver(page), excel };
    },
    async inBrowser(pageOptions, path = "/") {
      const page = await newPage(pageOptions);
      await page.goto(server.url + path);
      opened.push({ page });
      return driver(page);
    },
  };
}
