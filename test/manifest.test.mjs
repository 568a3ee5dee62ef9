import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DOMParser } from "@xmldom/xmldom";
import { FORMULAS } from "../src/functions/formulas";
import { declared, readBuilt, registered } from "./support/builtFunctions.mjs";

const manifest = new DOMParser().parseFromString(readBuilt("manifest.xml"), "text/xml");
const elements = (name) => Array.from(manifest.getElementsByTagName(name));
const attributes = (name, attribute) => elements(name).flatMap((element) => element.getAttribute(attribute) ?? []);
const resources = new Map(
  ["bt:Image", "bt:Url", "bt:String"]
    .flatMap(elements)
    .filter((element) => element.hasAttribute("id"))
    .map((element) => [element.getAttribute("id"), element.getAttribute("DefaultValue")]),
);
const builtFile = (url) => new URL(`../dist${new URL(url).pathname}`, import.meta.url);

describe("manifest, metadata and build", () => {
  it("resolves every resource id, and uses every resource", () => {
    assert.deepEqual(new Set(attributes("*", "resid")), new Set(resources.keys()));
    for (const id of resources.keys()) assert.ok(id.length <= 32, id);
  });

  it("has every URL in dist/, icons at their stated size", () => {
    const urls = [
      ...attributes("*", "DefaultValue").filter((value) => /^https?:/.test(value)),
      ...declared.map((f) => f.helpUrl),
    ];
    assert.ok(urls.length > declared.length);
    for (const url of urls) {
      assert.equal(new URL(url).origin, "https://localhost:3000");
      assert.ok(existsSync(builtFile(url)), url);
      const size = /icon-(\d+)/.exec(url)?.[1];
      if (size) assert.equal(readFileSync(builtFile(url)).readUInt32BE(16), Number(size));
    }
  });

  it("keeps the schema's order of elements, and its limits on texts", () => {
    const children = ({ childNodes }) => Array.from(childNodes).flatMap(({ tagName }) => tagName ?? []);
    assert.equal(
      children(manifest.documentElement).join(" "),
      "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts " +
        "Requirements DefaultSettings Permissions VersionOverrides",
    );
    assert.deepEqual(children(elements("Host")[1]), ["Runtimes", "AllFormFactors", "DesktopFormFactor"]);
    assert.deepEqual(children(elements("Resources")[0]), ["bt:Images", "bt:Urls", "bt:ShortStrings", "bt:LongStrings"]);
    for (const text of elements("bt:String")) {
      const most = text.parentNode.tagName === "bt:ShortStrings" ? 125 : 250;
      assert.ok(text.getAttribute("DefaultValue").length <= most, text.getAttribute("id"));
    }
  });

  it("has the package's version, and versioned addresses for what Excel caches", () => {
    const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url)));
    assert.equal(elements("Version")[0].textContent, `${version}.0`);
    for (const id of ["Functions.Script.Url", "Functions.Metadata.Url"]) assert.match(resources.get(id), /\?v=\w{12}$/);
    assert.match(readBuilt("taskpane.html"), /src="functions\.js\?v=\w{12}"/);
  });

  it("has no lookbehind in a pattern, which Excel on an older Mac cannot parse", () => {
    for (const name of ["functions.js", "taskpane.js"]) assert.doesNotMatch(readBuilt(name), /\(\?<[=!]/, name);
  });

  it("runs functions and pane in one long-lived runtime, in the TRIAL namespace", () => {
    const [runtime] = elements("Runtime");
    assert.equal(runtime.getAttribute("lifetime"), "long");
    const inside = (name) => elements(name)[0].getElementsByTagName("SourceLocation")[0];
    for (const user of [inside("Page"), inside("Action"), elements("FunctionFile")[0]]) {
      assert.equal(user.getAttribute("resid"), runtime.getAttribute("resid"));
    }
    assert.equal(resources.get(attributes("Namespace", "resid")[0]), "TRIAL");
    assert.match(readBuilt("taskpane.html"), /office\.js.*functions\.js.*taskpane\.js/s);
    assert.doesNotMatch(readBuilt("index.html"), /office\.js/);
  });

  it("registers exactly the functions that it declares and implements", () => {
    const ids = declared.map(({ id }) => id).sort();
    assert.deepEqual([...registered.keys()].sort(), ids);
    assert.deepEqual(Object.keys(FORMULAS).sort(), ids);
  });

  it("describes every function and argument on one line, and lets Excel cancel", () => {
    for (const entry of declared) {
      assert.equal(entry.options.cancelable, true);
      for (const { name, description } of [entry, ...entry.parameters]) assert.match(description, /^.{15,255}$/, name);
    }
  });

  it("keeps the function script under 110 kB gzipped", () => {
    assert.ok(gzipSync(readBuilt("functions.js")).length < 110000);
  });
});
