// Active spaces on what only the PySCF worker gives: core potentials and embedded parts.
import assert from "node:assert/strict";
import { check } from "../../language/support";
import { requireWorker } from "../../support/python-workers";
import { run } from "../../support/workflow";
import { codesOf, system } from "./systems";

describe("active spaces beside a core potential or an environment", () => {
  before(function () {
    requireWorker(this, "pyscf");
  });

  it("counts the valence of iodine without the shells that its potential replaces", async () => {
    const text = `${system({ name: "I 0 0 0; H 0 0 1.61", basis: "def2-svp" })}scf { engine = pyscf }\nactive_space valence`;
    // 4s and 4p are frozen; 4d, 5s, 5p and H 1s are left.
    assert.deepEqual(check(text).point(0).forecast.active, { orbitals: 10, alpha: 9, beta: 9 });
    const { point } = await run(text);
    assert.deepEqual([point.active_space!.indices[0], point.active_space!.orbitals], [5, 10]);
    assert.ok(point.classical!.casci! < point.scf!.energy - 0.01);
  });

  it("freezes only the core of the embedded atoms", async () => {
    const pair = system({ name: "Li 0 0 0; H 0 0 1.6; Li 5 0 0; H 5 0 1.6" });
    const { point } = await run(
      `${pair}environment embedding { atoms = [1, 2], functional = pbe }\nactive_space valence`,
    );
    assert.deepEqual([point.active_space!.electrons, point.active_space!.orbitals], [2, 5]);
  });

  it("refuses to go by atoms in a crystal", () => {
    const crystal =
      "molecule { cell = [[3, 0, 0], [0, 3, 0], [0, 0, 3]], atoms { H 0 0 0; H 0 0 0.74 } }\nbasis gth-szv\nscf { engine = pyscf }\n";
    const codes = (stage: string) => codesOf(check(crystal + stage).findings);
    assert.deepEqual(codes("active_space valence"), ["needs-molecule"]);
    assert.deepEqual(codes("active_space frozen_core"), ["needs-molecule"]);
    assert.deepEqual(codes("orbitals boys"), ["orbitals-unavailable"]);
  });
});
