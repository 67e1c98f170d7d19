import assert from "node:assert/strict";
import { firstPlateau } from "../../../server/src/chemistry/active-space/plateau";
import { range } from "../../../server/src/numerics/matrix";

describe("the plateau of the entropies", () => {
  it("starts at the first gap that ten thresholds fit into", () => {
    // 0.03 to 0.11 are only nine thresholds; 0.12 to 0.21 are ten.
    assert.equal(firstPlateau([0.025, 0.115, 0.215, 1]), 0.12);
  });

  it("is the next one when the first keeps too many orbitals", () => {
    assert.equal(firstPlateau([0.305, 0.355, 0.9, 1], 3), 0.36);
    assert.equal(firstPlateau([0.95, 0.95, 1, 1], 3), 0);
  });

  it("is at zero when all orbitals are alike, and absent when there is no gap", () => {
    assert.equal(firstPlateau([0.6, 0.7, 0.7]), 0);
    assert.equal(firstPlateau(range(1, 21).map((step) => step / 20)), undefined);
  });
});
