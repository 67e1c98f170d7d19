import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PYSCF_MOLECULES, WATER } from "../chemistry/scf/systems";
import { check } from "../language/support";
import { assertAllClose, assertClose } from "../support/assertions";
import { requireWorker } from "../support/python-workers";
import * as workflows from "../support/workflow";

// These systems are too small for PySCF to gain from threads.
const run = (text: string) => workflows.run(text, { threads: 1 });
const attempt = (text: string) => workflows.attempt(text, { threads: 1 });

const EXPECTED = JSON.parse(readFileSync(new URL("reference/pyscf-engine.json", import.meta.url), "utf8"));

const DIMER = `${WATER}; O 0 0.1 3.1; H 0.1 0 2.14; H 0.9 0.2 3.42`;
const RADICAL_PAIR = "N 0 0 0.1417; H 0 0.8033 -0.4959; H 0 -0.8033 -0.4959; F 0 0 2.9; H 0 0 1.97";
const CELL = "cell = [[4, 0, 0], [0, 4, 0], [0, 0, 2.2]];";
const CAS = "active_space cas { electrons = 4, orbitals = 4 }";

const workflow = (atoms: string, settings: string, ...stages: string[]) =>
  [`molecule { ${settings} atoms { ${atoms} } }`, ...stages].join("\n");
const codes = (diagnostics) => diagnostics.map(({ code, line }) => `${code} ${line}`);

describe("the SCF by PySCF", () => {
  before(function () {
    requireWorker(this, "pyscf");
  });

  it("gives later stages the same orbitals as the built-in engine", async () => {
    const [builtin, pyscf] = await Promise.all(
      ["builtin", "pyscf"].map((engine) =>
        run(
          workflow(
            WATER,
            "charge = 1;",
            "basis 6-31G* { cartesian = true }",
            `scf uhf { engine = ${engine} }`,
            "active_space cas { electrons = 3, orbitals = 4 }",
          ),
        ),
      ),
    );
    assertClose(pyscf.point.scf.energy, builtin.point.scf.energy, 1e-8);
    assertClose(pyscf.point.classical.casci, builtin.point.classical.casci, 1e-6);
    assert.deepEqual(pyscf.point.scf.orbital_irreps, builtin.point.scf.orbital_irreps);
    const coefficients = ({ products }) => products().scf.unrestricted.beta.coefficients.data;
    assertAllClose(coefficients(pyscf), coefficients(builtin), 1e-4);
  });

  it("fits the density, and follows an instability", async () => {
    const fitted = await run(workflow(WATER, "", "basis cc-pVDZ", "scf { engine = pyscf, density_fit = true }"));
    assertClose(
      fitted.point.scf.energy,
      PYSCF_MOLECULES.find(({ name }) => name === "water, fitted").expected.energy,
      1e-8,
    );
    const broken = await run(
      workflow("H 0 0 0; H 0 0 3", "", "basis 6-31G", "scf uhf { engine = pyscf, stability = follow }"),
    );
    assertClose(broken.point.scf.energy, -0.99670402, 1e-7);
  });

  it("brings a core potential to every later stage", async () => {
    const iodide = (...stages) => workflow("I 0 0 0; H 0 0 1.609", "", "basis def2-SVP", ...stages);
    const { point } = await run(iodide("active_space cas { electrons = 6, orbitals = 4 }"));
    assertClose(point.scf.energy, EXPECTED.corePotential.scf, 1e-7);
    assertClose(point.scf.dipole, EXPECTED.corePotential.dipole, 1e-4);
    assertClose(point.classical.casci, EXPECTED.corePotential.casci, 1e-6);
    assertClose(
      (await run(iodide("classical { methods = [mp2] }"))).point.classical.mp2,
      EXPECTED.corePotential.mp2,
      1e-6,
    );
    assert.deepEqual(codes((await attempt(iodide("scf { engine = builtin }"))).errors), ["needs-pyscf 3"]);
  });

  it("gives Kohn-Sham orbitals", async () => {
    const { point } = await run(workflow(WATER, "", "basis 6-31G", "scf rks { functional = pbe0 }", CAS));
    assert.deepEqual([point.scf.method, point.scf.symmetry], ["rks", "C2v"]);
    assertClose(point.scf.energy, EXPECTED.kohnSham.rks, 1e-7);
    assertClose(point.classical.casci, EXPECTED.kohnSham.casci, 1e-6);
    const { scf } = (await run(workflow(WATER, "charge = 1;", "basis 6-31G", "scf uks { stability = off }"))).point;
    assertAllClose([scf.energy, scf.spin_squared], [EXPECTED.kohnSham.uks, EXPECTED.kohnSham.spinSquared], 1e-6);
  });

  for (const [name, charges] of [
    ["solvent", ""],
    ["solventAndCharge", "environment { charges = [[-0.8, 0, 0, 3]] }"],
  ]) {
    it(`freezes the solvent's field for later stages: ${name}`, async () => {
      const { point } = await run(
        workflow(WATER, "", "basis 6-31G", "environment cosmo { solvent = methanol }", charges, CAS),
      );
      assertClose(point.scf.energy, EXPECTED[name].scf, 1e-7);
      assertClose(point.classical.casci, EXPECTED[name].casci, 1e-6);
    });
  }

  for (const [name, atoms, electrons] of [
    ["embedded", DIMER, 10],
    ["embeddedRadical", RADICAL_PAIR, 9],
  ] as const) {
    it(`embeds atoms in DFT: ${name}`, async () => {
      const space = `active_space cas { electrons = ${electrons - 6}, orbitals = 4 }`;
      const { point } = await run(
        workflow(atoms, "", "basis 6-31G", "environment embedding { atoms = [1, 2, 3], functional = pbe0 }", space),
      );
      assert.equal(point.scf.embedded_electrons, electrons);
      assertAllClose(
        [point.scf.dft_energy, point.scf.energy, point.classical.casci],
        Object.values(EXPECTED[name]),
        2e-6,
      );
      assertClose(
        point.scf.mulliken_charges.reduce((a, b) => a + b),
        0,
        1e-8,
      );
    });
  }

  it("carries a crystal with pseudopotentials to an energy per cell", async () => {
    const { point } = await run(workflow("Li 0 0 0; H 0 0 1.1", CELL, "basis gth-szv", "active_space full"));
    assertAllClose([point.scf.energy, point.classical.casci], Object.values(EXPECTED.gamma), 1e-6);
  });

  it("carries a mesh of k-points to qubits", async () => {
    const stages = [
      "basis STO-3G",
      "scf { kpoints = [1, 1, 3] }",
      "classical { methods = [casci, ccsd] }",
      "ansatz uccsd",
    ];
    const { point } = await run(workflow("H 0 0 0; H 0 0 0.75", CELL, ...stages));
    assertAllClose([point.scf.energy, point.classical.ccsd], Object.values(EXPECTED.mesh), 1e-6);
    assert.equal(point.mapping.qubits, 12);
    assertClose(point.energy.value, point.classical.casci, 2e-4);
  });

  it("solves an open shell on a mesh, and freezes what lies outside a window", async () => {
    const stages = ["basis 6-31G", "scf rohf { kpoints = [1, 1, 2], window = [0, 0] }", "active_space full"];
    const { point } = await run(workflow("H 0 0 0; H 0 0 1.0", `multiplicity = 3; ${CELL}`, ...stages));
    assertAllClose(
      [point.scf.energy, point.classical.casci],
      [EXPECTED.openShellMesh.scf, EXPECTED.openShellMesh.scf],
      1e-6,
    );
  });

  it("warns of a polarised crystal, and of gaps that are per cell", () => {
    const text = workflow("H 0 0 0", CELL, "basis 6-31G", "scf { kpoints = [1, 1, 4] }", "classical { states = 2 }");
    assert.deepEqual(codes(check(text).findings), ["crystal-polarised 3", "gaps-per-cell 4"]);
  });

  for (const [fault, atoms, settings, ...stages] of [
    ["unknown-functional 3", WATER, "", 'scf rks { functional = "b4lyp" }'],
    ["scf-not-converged 3", WATER, "", "scf { engine = pyscf, max_iterations = 2 }"],
    ["embedding-does-not-fit 3", "Li 0 0 0; He 0 0 4", "", "environment embedding { atoms = [2], functional = pbe }"],
    ["embedding-does-not-fit 3", WATER, "", "environment embedding { atoms = [4] }"],
    ["environment-conflict 4", WATER, "", "environment cosmo", "environment cosmo"],
    ["crystal-conflict 3", WATER, "", "scf { kpoints = [2, 2, 2] }"],
    ["crystal-conflict 3", "He 0 0 0", CELL, "scf uhf"],
    ["crystal-too-large 3", "Ne 0 0 0", CELL, "scf { kpoints = [3, 3, 3] }", "active_space full"],
  ]) {
    it(`reports ${fault} for ${stages.join(", ")}`, async () => {
      assert.deepEqual(codes((await attempt(workflow(atoms, settings, "basis STO-3G", ...stages))).errors), [fault]);
    });
  }
});
