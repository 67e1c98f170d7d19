// npm run docs: writes the reference pages from the registry.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { referencePages } from "./lib/language-reference";
import { ROOT } from "./lib/project";

for (const [name, text] of Object.entries(await referencePages())) {
  writeFileSync(join(ROOT, "docs", name), text);
  console.log(`Wrote docs/${name}.`);
}
