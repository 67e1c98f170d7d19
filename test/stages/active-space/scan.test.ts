import assert from "node:assert/strict";
import { assertClose } from "../../support/assertions";
import { attempt, run } from "../../support/workflow";
import { system } from "./systems";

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

  it("says so where the fresh start does not converge", async () => {
    const text = [
      "scan r = [4.0, 3.0, 2.2, 1.6, 1.2]",
      "molecule { atoms { Li 0 0 0; H 0 0 r } }",
      "basis 6-31G",
      "active_space cas { electrons = 2, orbitals = 2, optimize = true, stability = off, max_iterations = 5 }",
    ].join("\n");
    const [carried, fresh] = [await run(text), await attempt(text, { carry: false })];
    assert.ok(fresh.errors.some(({ code }) => code === "casscf-not-converged"));
    assert.ok(carried.warnings.some(({ code }) => code === "casscf-not-compared"));
  });
});

describe("a state average", () => {
  it("warns when it takes one of two degenerate states, and its fix keeps them equal", async () => {
    const averaged = (states: number) =>
      run(`${system({ name: "HF" })}active_space valence { optimize = true, states = ${states} }`);
    const split = (await averaged(2)).findings.find(({ code }) => code === "casscf-level-split");
    assert.match(split!.message, /over 3 states/);
    const { point, warnings } = await averaged(3);
    assert.deepEqual(warnings, []);
    assertClose(point.classical.states[1].energy, point.classical.states[2].energy, 1e-7);
  });
});
