// What release 5dbf893 offered, answered, stored and built. No script writes these files, and they never change.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const DIGESTS = {
  "answers.json": "bb4dee722ecd1de8",
  "library.json": "0d2d3c53bdb2eaff",
  "stored.json": "ca2b2c2cdb097819",
  "surface.json": "86e60426b309bb2b",
  "workbook.json": "3411119a82a19c08",
};

export function frozen(name) {
  const text = readFileSync(new URL(`5dbf893/${name}`, import.meta.url));
  const digest = createHash("sha256").update(text).digest("hex").slice(0, 16);
  assert.equal(digest, DIGESTS[name], `${name} records a release, and must not be edited.`);
  return JSON.parse(text);
}
