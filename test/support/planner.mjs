// The built planner as a user drives it, in Excel's stand-in or in a plain browser.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { openInExcel } from "../excel-host/index.mjs";
import { serveFolder, useBrowser } from "./browser.mjs";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

export function driver(page) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const pane = {
    page,
    press,
    field: (label) => page.getByLabel(label, { exact: true }),
    step: (name) => page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name }).click(),
    view: (name) => page.getByRole("navigation", { name: "Views" }).getByRole("button", { name }).click(),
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
    /** Presses a button, and returns the message that it ends with. */
    async outcomeOf(name) {
      await press(name);
      return page.locator(".notices .message", { has: page.getByLabel("Dismiss") }).innerText();
    },
    async build(form) {
      if (form) {
        await pane.step("Result");
        await page.getByRole("radio", { name: form }).check();
      }
      return pane.outcomeOf("Build in workbook");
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
