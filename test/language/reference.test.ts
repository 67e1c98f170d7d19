import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { referencePages } from "../../scripts/lib/language-reference";
import { ROOT } from "../../scripts/lib/project";

describe("the reference pages", () => {
  it("are those that the registry gives", async () => {
    for (const [name, text] of Object.entries(await referencePages())) {
      assert.ok(readFileSync(join(ROOT, "docs", name), "utf8") === text, `docs/${name} is out of date: npm run docs`);
    }
  });
});
