import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { resultJson } from "../../server/src/cli/output";
import type { PointResult } from "../../server/src/protocol/result";
import { PointSpool } from "../../server/src/runner/point-spool";
import { temporaryFolder } from "../support/folders";

const pointAt = (r: number): PointResult => ({ variables: { r: r / 3, text: "é\n".repeat(r) }, stages: [] });

describe("a run's finished points", () => {
  const before = { ...process.env };
  afterEach(() => {
    for (const name of ["TMPDIR", "TEMP"]) {
      if (before[name] === undefined) delete process.env[name];
      else process.env[name] = before[name];
    }
  });

  for (const [where, below] of [
    ["in a file that has no name", ""],
    ["in memory if no file can be made", "missing"],
  ]) {
    it(`wait ${where}, and come back exact and in order`, () => {
      const folder = temporaryFolder();
      process.env.TMPDIR = process.env.TEMP = join(folder, below);
      using spool = new PointSpool(50, () => pointAt(0));
      for (let point = 49; point > 0; point--) spool.set(point, pointAt(point));
      const expected = Array.from({ length: 50 }, (_, point) => pointAt(point));
      assert.deepEqual([[...spool], [...spool], readdirSync(folder)], [expected, expected, []]);
    });
  }

  it("are printed one at a time, as the text of the whole", () => {
    const head = { format: 1 as const, diagnostics: [] };
    for (const points of [[], [pointAt(1)], [pointAt(1), pointAt(2)]]) {
      assert.equal([...resultJson(head, points)].join(""), `${JSON.stringify({ ...head, points }, undefined, 2)}\n`);
    }
  });
});
