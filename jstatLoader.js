// jstat is one file that no bundler can thin out. This takes from its source only the special functions that
// src/numerics/jstat.d.ts declares, and those that they call.
const { readFileSync } = require("node:fs");

const read = (file) => readFileSync(require.resolve(file), "utf8");

module.exports = () => {
  const definitions = read("jstat/src/special.js").matchAll(/^jStat\.(\w+) = function[^]*?^\};/gm);
  const sources = new Map([...definitions].map(([source, name]) => [name, source]));
  const needed = new Set(read("./src/numerics/jstat.d.ts").match(/\w+(?=\()/g));
  for (const name of needed) for (const [, called] of sources.get(name).matchAll(/jStat\.(\w+)/g)) needed.add(called);
  return ["var jStat = (module.exports = {});", ...[...needed].map((name) => sources.get(name))].join("\n");
};
