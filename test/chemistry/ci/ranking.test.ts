import assert from "node:assert/strict";
import fc from "fast-check";
import { highestScoring } from "../../../server/src/chemistry/ci/ranking";
import { range } from "../../../server/src/numerics/matrix";

describe("ranking", () => {
  it("picks what a stable sort would, with many ties", () => {
    const scores = fc.array(fc.integer({ min: -6, max: 6 }), { maxLength: 200, size: "max" });
    const property = fc.property(scores, fc.nat(25), (score, count) => {
      const sorted = range(0, score.length).sort((a, b) => score[b] - score[a]);
      assert.deepEqual(
        highestScoring(score.length, count, (index) => score[index]),
        sorted.slice(0, count),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
