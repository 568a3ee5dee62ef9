// Joins a browser page to the host.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { defineExternal } from "./window-external.mjs";

const CDNS = {
  new: "https://officeapis.public.onecdn.static.microsoft/1/",
  old: "https://appsforoffice.microsoft.com/lib/1/hosted/",
};
const LIBRARY = path.dirname(createRequire(import.meta.url).resolve("@microsoft/office-js/dist/office.js"));

const themeOf = (body, text, control) => ({
  bodyBackgroundColor: body,
  bodyForegroundColor: text,
  controlBackgroundColor: control,
  controlForegroundColor: text,
});
const THEMES = { light: themeOf("#e6e6e6", "#262626", "#ffffff"), dark: themeOf("#262626", "#f0f0f0", "#363636") };

export async function attach(page, host, options) {
  const { displayLocale = "en-US", dataLocale = "en-US", theme = "light", platform = "Win32", sets } = options;
  // The library comes from the installed package: nothing is fetched.
  for (const [name, cdn] of Object.entries(CDNS)) {
    await page.route(`${cdn}**`, (route) => {
      if (host.faults.blockedHosts.includes(name)) return route.abort("namenotresolved");
      const file = path.join(LIBRARY, route.request().url().slice(cdn.length).split("?")[0]);
      return existsSync(file) ? route.fulfill({ path: file }) : route.fulfill({ status: 404 });
    });
  }
  await page.route("**/functions.js?*", async (route) => {
    await new Promise((resolve) => setTimeout(resolve, host.faults.scriptDelayMs));
    return route.fallback();
  });
  await page.exposeFunction("__toExcel", (request) => host.answer(request, page));
  const config = { sets, platform, displayLocale, dataLocale, theme: THEMES[theme] ?? theme };
  await page.addInitScript({ content: `(${defineExternal})(${JSON.stringify(config)})` });
}

/** Sends a custom function message. A page that has gone never answers, which is all that Excel would see. */
export const senderTo = (page) => (type, message) =>
  page.evaluate((args) => window.__fromExcel(...args), [type, JSON.stringify(message)]).catch(() => {});
