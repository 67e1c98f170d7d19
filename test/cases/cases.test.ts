// Whole workflows against their `# expect` lines. The reference energies are PySCF 2.14's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { filesBelow, ROOT } from "../../scripts/lib/project";
import { requireWorkersOf } from "../support/python-workers";
import { attempt } from "../support/workflow";
import { assertExpectation, expectationsIn } from "./expectations";

const CASES = join(ROOT, "test", "cases");

describe("cases", () => {
  for (const file of filesBelow(CASES, /\.qchem$/)) {
    it(relative(CASES, file), async function () {
      const text = readFileSync(file, "utf8");
      const expectations = expectationsIn(text);
      assert.notDeepEqual(expectations, []);
      const { status, result, errors } = await attempt(text, { folder: dirname(file) });
      requireWorkersOf(this, errors);
      const wrong = expectations.some((expectation) => expectation.startsWith("error"));
      assert.equal(status, wrong ? "invalid" : "done", JSON.stringify(errors));
      for (const expectation of expectations) assertExpectation(expectation, result);
    });
  }
});
