// Every workflow that a user is shown must run: the examples, and the `qchem` blocks of the manual.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { filesBelow, ROOT } from "../../scripts/lib/project";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { temporaryFolder } from "../support/folders";
import { requireWorkersOf } from "../support/python-workers";
import { attempt } from "../support/workflow";
import { assertExpectation, expectationsIn } from "./expectations";

const EXAMPLES = join(ROOT, "examples");
const cache = cacheOptions(temporaryFolder());

/** In a copy of the examples' folder, whose files it may read, and where it may write. */
async function assertRuns(test: Mocha.Context, text: string, subfolder = "") {
  const copy = temporaryFolder();
  cpSync(EXAMPLES, copy, { recursive: true });
  const { result, errors } = await attempt(text, { folder: join(copy, subfolder), cache });
  requireWorkersOf(test, errors);
  assert.deepEqual(errors, []);
  assert.ok(result.points.every(({ stages }) => stages.length > 0));
  for (const expectation of expectationsIn(text)) assertExpectation(expectation, result);
}

describe("the examples", () => {
  for (const name of filesBelow(EXAMPLES, /\.qchem$/).map((file) => relative(EXAMPLES, file))) {
    it(name, function () {
      return assertRuns(this, readFileSync(join(EXAMPLES, name), "utf8"), dirname(name));
    });
  }
});

describe("the manual's workflows", () => {
  for (const page of [join(ROOT, "README.md")].filter(existsSync).concat(filesBelow(join(ROOT, "docs"), /\.md$/))) {
    const text = readFileSync(page, "utf8");
    for (const block of text.matchAll(/^ *```qchem\r?\n(.*?)^ *```/gms)) {
      const line = text.slice(0, block.index).split("\n").length;
      it(`${relative(ROOT, page)}:${line}`, function () {
        return assertRuns(this, block[1]);
      });
    }
  }
});
