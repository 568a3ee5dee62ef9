// A real browser for the tests, cut off from every machine but this one.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { after, afterEach, before } from "mocha";
import { chromium } from "playwright-core";

/** The shell comes first, since it needs half the time. */
const COMMANDS = [
  "chromium-headless-shell",
  "google-chrome",
  "google-chrome-stable",
  "chromium",
  "chromium-browser",
  "microsoft-edge",
];
const WINDOWS_PLACES = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

/** How long a test waits for anything. PATIENCE_MS shortens it, to see a failure sooner. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 90_000);

const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-default-apps",
  "--disable-domain-reliability",
  "--disable-sync",
  "--no-first-run",
  "--no-pings",
  "--no-proxy-server",
  // Routing sees only the pages' requests; this also stops the browser's own.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1",
];

const CONTENT_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** The path of Chrome, Edge or Chromium, or undefined. CHROME_PATH, when set, is the only place tried. */
export function findBrowser() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_PATH) return existsSync(CHROME_PATH) ? CHROME_PATH : undefined;
  const windowsRoots = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].filter(Boolean);
  return [
    ...COMMANDS.flatMap((command) => PATH.split(path.delimiter).map((folder) => path.join(folder, command))),
    ...windowsRoots.flatMap((root) => WINDOWS_PLACES.map((place) => path.join(root, place))),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
  ].find((candidate) => existsSync(candidate));
}

const isRemote = (url) => /^(http|ws)s?:$/.test(url.protocol) && !LOOPBACK.includes(url.hostname);

export const launchBrowser = (executablePath = findBrowser()) => chromium.launch({ executablePath, args: FLAGS });

/** Call inside a `describe`. Its pages list blocked URLs in `refused` and uncaught errors and policy violations in `errors`. */
export function useBrowser() {
  let browser;
  const contexts = [];

  before(async function () {
    const executablePath = findBrowser();
    if (!executablePath) {
      const why = "No Chrome, Edge or Chromium was found: install one or set CHROME_PATH.";
      if (process.env.CI === "true") throw new Error(why);
      console.log(`    Skipping the browser tests. ${why}`);
      this.skip();
    }
    browser = await launchBrowser(executablePath);
  });
  afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())));
  after(() => browser?.close());

  async function newPage({ width = 350, height = 800, locale = "en-US", colorScheme, forcedColors } = {}) {
    const context = await browser.newContext({ viewport: { width, height }, locale, colorScheme, forcedColors });
    context.setDefaultTimeout(PATIENCE_MS);
    contexts.push(context);
    const refused = [];
    await context.route(isRemote, (route) => {
      refused.push(route.request().url());
      return route.abort("blockedbyclient");
    });
    await context.routeWebSocket(isRemote, (socket) => {
      refused.push(socket.url());
      return socket.close();
    });
    const page = Object.assign(await context.newPage(), { refused, errors: [] });
    page.on("pageerror", (error) => page.errors.push(error));
    page.on("console", (line) => /Content Security Policy/.test(line.text()) && page.errors.push(line.text()));
    return page;
  }

  return { newPage };
}

/** Serves a folder on a free loopback port. `url` has no closing slash. */
export async function serveFolder(folder) {
  const root = path.resolve(folder);
  const server = createServer(async (request, response) => {
    try {
      const pathname = decodeURIComponent(request.url.split("?")[0]).replace(/\/$/, "/index.html");
      const file = path.join(root, path.posix.normalize(pathname.replaceAll("\\", "/")));
      if (!file.startsWith(root + path.sep)) throw new Error("Outside the folder");
      const body = await readFile(file);
      response.writeHead(200, { "Content-Type": CONTENT_TYPES[path.extname(file)] ?? "application/octet-stream" });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
