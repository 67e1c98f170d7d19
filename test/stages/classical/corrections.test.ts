import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { check } from "../../language/support";
import { assertAllClose, assertClose } from "../../support/assertions";
import { requireWorker } from "../../support/python-workers";
import { run } from "../../support/workflow";
import { codesOf, system } from "../active-space/systems";

const EXPECTED = JSON.parse(readFileSync(new URL("reference/pyscf-corrections.json", import.meta.url), "utf8"));

const workflow = (each, settings: string) =>
  `${system(each)}active_space cas { ${each.settings} }\nclassical { ${settings} }`;

describe("AC0", () => {
  for (const each of EXPECTED.cases) {
    it(`agrees with pyscf-ac0: ${each.name.split(" ")[0]}, ${each.settings}`, async () => {
      // AC0 is of first order in the gradient that PySCF's CASSCF leaves.
      const tolerance = each.settings.includes("optimize = true") ? 2e-6 : 1e-7;
      assertClose((await run(workflow(each, "methods = [ac0]"))).point.classical!.ac0, each.ac0, tolerance);
    });
  }

  it("is MP2 for one determinant, and nothing for full CI", async () => {
    const single = await run(
      `${system()}active_space cas { electrons = 2, orbitals = 1 }\nclassical { methods = [ac0] }`,
    );
    const full = await run(`${system()}classical { methods = [ac0, mp2] }`);
    assertClose(single.point.classical!.ac0, full.point.classical!.mp2!, 1e-8);
    assert.equal(full.point.classical!.ac0, full.point.classical!.casci);
  });

  it("is refused for bare integrals", () => {
    const files = { "a.fcidump": "&FCI NORB=1, NELEC=2 /\n0.5 1 1 1 1\n-1.0 1 1 0 0\n0.0 0 0 0 0\n" };
    const { findings } = check('hamiltonian fcidump { file = "a.fcidump" }\nclassical { methods = [ac0] }', { files });
    assert.deepEqual(codesOf(findings), ["correction-unavailable"]);
  });
});

describe("what the PySCF worker adds to an active space", () => {
  before(function () {
    requireWorker(this, "pyscf");
  });

  it("NEVPT2 for each state, and for an open shell", async () => {
    const [water, triplet] = [EXPECTED.cases[0], EXPECTED.cases.at(-1)];
    const { states } = (await run(workflow(water, "methods = [nevpt2], states = 2"))).point.classical!;
    assertAllClose(
      states!.map(({ nevpt2 }) => nevpt2!),
      [water.nevpt2, EXPECTED.excited_nevpt2],
      1e-6,
    );
    assertClose((await run(workflow(triplet, "methods = [nevpt2]"))).point.classical!.nevpt2, triplet.nevpt2, 1e-6);
  });

  it("reference dipoles from DFT and TD-DFT", async () => {
    const { point } = await run(
      `${system()}active_space dipole { reference = dft(pbe0), excited_states = [0, 1], solver = casci }`,
    );
    assertAllClose(point.active_space!.reference_dipoles!, EXPECTED.pbe0_dipoles, 1e-3);
  });
});
