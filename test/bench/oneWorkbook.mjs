// The study is worked out by the built functions, since running from source is a good deal slower.
import { xlsxOf } from "../../src/hosts/xlsx/xlsxFile";
import { studyBook } from "../../src/sheets/study/studyBook";
import { PART_NAMES } from "../../src/tables/study/workings";
import { argumentsOf, largeStudy, orderFor, tablesFor } from "../sheets/studies.mjs";
import { call } from "../support/builtFunctions.mjs";

async function msOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const inputs = largeStudy({ countryMix: process.argv[2] });
const args = argumentsOf(tablesFor(inputs));
const blocks = (parts) =>
  msOf(async () => {
    for (const part of parts) await call("WORKINGS", part, 100, 60, ...args);
  });

const COMPARING = ["verdict", "rows", "chosen", "curve", "near"];
const plan = await blocks(PART_NAMES.filter((part) => !COMPARING.includes(part)));
const comparison = await blocks(COMPARING);
const again = await blocks(PART_NAMES);
const order = orderFor(inputs);
const file = await msOf(() => xlsxOf(studyBook(order, 1)));
console.log(JSON.stringify({ plan, comparison, again, file }));
