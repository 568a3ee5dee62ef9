import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import path from "node:path";
import { generateCertificates } from "office-addin-dev-certs";
import { openInExcel } from "../excel-host/index.mjs";
import { serveFolder, useBrowser } from "../support/browser.mjs";
import { install, packed, repository, ROOT, run, scratchFolder, startServing } from "../support/installed.mjs";
import { driver } from "../support/planner.mjs";

const TRIAL = "{ patients: 600, rate: 0.5, cv: 0.8, siteCost: 40000, timeCost: 300000, delay: 3, delayGrowth: 0.04 }";
const PROGRAMS = {
  "use.cjs": `console.log(require("trial-site-planner").optimalSites(${TRIAL}));`,
  "use.mjs": `import { optimalSites } from "trial-site-planner"; console.log(optimalSites(${TRIAL}));`,
};
const TYPED = `import { costTable, optimalSites, studyReport, type Table, type Trial } from "trial-site-planner";
const trial: Trial = ${TRIAL};
export const answers: [number, Table] = [optimalSites(trial), costTable({ ...trial, maxSites: 90 })];
// @ts-expect-error
optimalSites({ ...trial, delayDistribution: "normal" });
const sites = [["Sites", "Rate"], [20, 0.5]];
export const report: Table = studyReport({ patients: 90, startDate: "2027-01-01", rateUncertainty: 0.35, sites });
// @ts-expect-error
studyReport({ patients: 90, startDate: "2027-01-01", rateUncertainty: "wide", sites });`;

/** A request whose path goes out exactly as given. */
const request = (url, file, options) =>
  new Promise((resolve, reject) => {
    const client = url.startsWith("https") ? https : http;
    const read = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join("") });
    client
      .request(url, { path: file, ...options }, read)
      .on("error", reject)
      .end();
  });

describe("the installed package", function () {
  this.timeout(420000);
  let scratch;
  const [folders, servers] = [{}, []];
  const command = (folder, ...args) => run(folder, "npx", "--no-install", "trial-site-planner", ...args);
  const serve = async (...args) => servers[servers.push(await startServing(...args)) - 1].url;
  const refuses = (args, message) =>
    assert.rejects(
      command(folders.tarball, ...args),
      ({ code, stderr }) => code === 1 && message.test(stderr) && !/\n +at /.test(stderr),
    );

  before(async () => {
    scratch = scratchFolder();
    folders.tarball = await install(scratch, "from tarball", await packed(scratch));
    folders.git = await install(scratch, "from git", await repository(scratch));
  });
  afterEach(() => servers.splice(0).forEach(({ stop }) => stop()));
  after(() => rmSync(scratch, { recursive: true }));

  for (const source of ["tarball", "git"]) {
    it(`from ${source}: brings no dev dependency, and imports with types from ESM and CommonJS`, async () => {
      const folder = folders[source];
      const installed = readdirSync(path.join(folder, "node_modules")).filter((name) => !name.startsWith("."));
      assert.deepEqual(installed, ["fft.js", "jstat", "trial-site-planner"]);
      for (const [name, program] of Object.entries(PROGRAMS)) {
        writeFileSync(path.join(folder, name), program);
        assert.equal((await run(folder, process.execPath, name)).stdout.trim(), "84");
      }
      for (const name of ["typed.mts", "typed.cts"]) writeFileSync(path.join(folder, name), TYPED);
      const tsc = path.join(ROOT, "node_modules/typescript/bin/tsc");
      await run(folder, process.execPath, tsc, ..."--strict --noEmit --module node16 typed.mts typed.cts".split(" "));
    });

    it(`from ${source}: serves the build, with Excel's headers, and nothing else`, async () => {
      const url = await serve(folders[source], ["--port", "0"]);
      assert.match((await request(url, "/")).text, /<title>Trial Site Planner/);
      const [metadata, manifest, icon] = await Promise.all(
        ["/functions.json?v=1", "/manifest.xml", "/assets/icon-32.png"].map((file) => request(url, file)),
      );
      assert.equal(metadata.headers["access-control-allow-origin"], "*");
      assert.match(metadata.headers["content-type"], /^application\/json/);
      assert.deepEqual(
        [metadata, icon].map(({ headers }) => headers["cache-control"]),
        ["no-cache", "max-age=86400"],
      );
      assert.ok(manifest.text.includes(`"${url}/taskpane.html"`) && metadata.text.includes(`${url}/help.html#`));
      for (const file of [
        "/../package.json",
        "/%2e%2e/package.json",
        "/..%5cpackage.json",
        "/assets/../../lib/cli/main.js",
        "/assets",
        "/%",
      ])
        assert.equal((await request(url, file)).status, 404, file);
      assert.equal((await request(url, "/", { method: "PUT" })).status, 405);
    });

    it(`from ${source}: exports a site with no localhost in it`, async () => {
      await command(folders[source], "export", "--url", "https://tools.example.com/r$d/planner/", "site");
      const site = path.join(folders[source], "site");
      const files = readdirSync(site, { recursive: true }).filter((name) => path.extname(name));
      for (const name of files) assert.ok(!readFileSync(path.join(site, name)).includes("localhost"), name);
      const urls = readFileSync(path.join(site, "manifest.xml"), "utf8").match(/(?<=Value=")https:[^"?]+/g);
      assert.ok(urls.length > 8);
      for (const url of urls)
        assert.ok(files.includes(path.normalize(url.replace("https://tools.example.com/r$d/planner/", ""))), url);
    });
  }

  it("serves over HTTPS, and says how to get a certificate", async () => {
    const home = { HOME: path.join(scratch, "home"), USERPROFILE: path.join(scratch, "home") };
    await assert.rejects(serve(folders.tarball, ["--https"], home), /office-addin-dev-certs install/);
    const [ca, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((name) =>
      path.join(home.HOME, ".office-addin-dev-certs", name),
    );
    await generateCertificates(ca, cert, key);
    for (const [args, more] of [[["--https"], home], [["--cert", cert, "--key", key]]]) {
      const url = await serve(folders.tarball, ["--port", "0", ...args], more);
      assert.ok(
        (await request(url, "/manifest.xml", { ca: readFileSync(ca) })).text.includes(`"${url}/taskpane.html"`),
      );
    }
    await refuses(["serve", "--cert", cert, "--key", cert], /could not be used/);
  });

  it("names a port in use, and other mistakes, with their cure", async () => {
    const { port } = new URL(await serve(folders.tarball, [], { PORT: "0" }));
    await refuses(["serve", "--port", port], new RegExp(`Port ${port} is already in use.*--port`));
    await refuses(["serve", "--port", "lots"], /whole number/);
    await refuses(["serve", "--prot", "1"], /Unknown option.*Usage/s);
    await refuses(["export", "out"], /needs --url/);
    await refuses(["export", "--url", "http://example.com", "out"], /HTTPS address/);
    await refuses(["export", "--url", "https://example.com/?a=1", "out"], /folder alone/);
  });

  it("overwrites only an earlier export, and then raises the version if the manifest has changed", async () => {
    const inFolder = (name) => path.join(folders.tarball, name);
    mkdirSync(inFolder("mine"));
    writeFileSync(inFolder("mine/index.html"), "Mine");
    await refuses(["export", "--url", "https://example.com", "mine"], /holds other files/);
    assert.deepEqual(readdirSync(inFolder("mine")), ["index.html"]);

    const versionAt = async (url) => {
      await command(folders.tarball, "export", "--url", url, "again");
      return Number(/<Version>[\d.]+\.(\d+)</.exec(readFileSync(inFolder("again/manifest.xml"), "utf8"))[1]);
    };
    const versions = [];
    for (const folder of ["a", "a", "b", "b"]) versions.push(await versionAt(`https://example.com/${folder}`));
    assert.deepEqual(versions, [0, 0, 1, 1]);
  });

  describe("exported", () => {
    const { newPage } = useBrowser();

    it("works under a sub-path: pane, worker and functions", async () => {
      await command(folders.git, "export", "--url", "https://example.com/tools/planner", "www/tools/planner");
      const server = await serveFolder(path.join(folders.git, "www"));
      servers.push({ stop: server.close });
      const pane = driver(await newPage());
      await openInExcel(pane.page, `${server.url}/tools/planner/taskpane.html`);
      await pane.recommends("Open 86 sites");
      await pane.view("Formulas");
      await pane.sees("TRIAL.OPTIMAL_SITES");
      await pane.view("Check");
      await pane.press("Check this installation");
      await pane.sees(/All \d+ checks passed/);
      assert.deepEqual([pane.page.errors, pane.page.refused], [[], []]);
    });
  });
});
