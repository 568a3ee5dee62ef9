// jstat is one file that no bundler can thin out. This builds it from its own parts, with only the distributions that
// src/numerics/jstat.d.ts declares, which saves the function script a tenth of its size.
const { readFileSync } = require("node:fs");

const PARTS = ["_header", "core", "special", "distribution", "_footer"];
const DECLARED = readFileSync(require.resolve("./src/numerics/jstat.d.ts"), "utf8");

module.exports = () =>
  PARTS.map((part) => readFileSync(require.resolve(`jstat/src/${part}.js`), "utf8"))
    .join("\n")
    .replace(/^jStat\.extend\(jStat\.(\w+), ?\{[^]*?^\}\);/gm, (block, name) => (DECLARED.includes(name) ? block : ""));
