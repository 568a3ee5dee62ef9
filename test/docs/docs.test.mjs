import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { getPackageJsonScript } from "office-addin-cli";
import { functionReference } from "./functionReference.mjs";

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

  it("have the function reference that the build gives (else: npm run docs)", async () => {
    assert.equal(read(new URL("docs/functions.md", root)), await functionReference());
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
