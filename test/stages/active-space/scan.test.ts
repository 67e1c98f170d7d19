import assert from "node:assert/strict";
import { run } from "../../support/workflow";

describe("CASSCF along a scan", () => {
  it("warns where the carried orbitals stay above a fresh start's, by that gap", async () => {
    const text = [
      "scan r = [0.9, 1.3, 1.7]",
      "molecule { atoms { F 0 0 0; H 0 0 r } }",
      "basis 6-31G",
      "active_space cas { electrons = 2, orbitals = 2, optimize = true, stability = off }",
    ].join("\n");
    const runs = [await run(text), await run(text, { carry: false })];
    const [carried, fresh] = runs.map(({ result }) => result.points[2].classical.casscf);
    const [said, none] = runs.map(({ warnings }) => warnings.filter(({ code }) => code === "casscf-not-lowest"));
    assert.equal(said.length, 1);
    assert.match(said[0].message, new RegExp(`r = 1.7.* ${(1000 * (carried - fresh)).toFixed(1)} mHa`));
    assert.deepEqual(none, []);
  });
});
