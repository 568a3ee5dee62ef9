// Writes the generated pages of the docs. It needs a build, but no browser.
import { writeFileSync } from "node:fs";
import { functionReference } from "./functionReference.mjs";
import { inputReference } from "./inputReference.mjs";

writeFileSync("docs/functions.md", await functionReference());
writeFileSync("docs/inputs.md", inputReference());
