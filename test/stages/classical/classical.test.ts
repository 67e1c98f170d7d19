import assert from "node:assert/strict";
import { assertAllClose, assertClose } from "../../support/assertions";
import { attempt, run } from "../../support/workflow";
import { codesOf, REFERENCE, system } from "../active-space/systems";

const WATER = system({ basis: "6-31g" });
const LARGE = system({ basis: "cc-pvdz" });

describe("the classical stage", () => {
  it("gives PySCF's states, dipoles, density matrices and factorisation", async () => {
    const expected = REFERENCE.properties;
    const { point, exhibits } = await run(
      `${WATER}active_space cas { electrons = 6, orbitals = 6 }\nclassical { states = 4, density_matrices = true }`,
    );
    const { states, natural_occupations, two_body_density, double_factorization } = point.classical!;
    assertAllClose(
      states!.map(({ energy }) => energy),
      expected.energies,
      1e-7,
    );
    assertAllClose(
      states!.map(({ dipole }) => dipole!),
      expected.dipoles,
      1e-5,
    );
    assertAllClose(natural_occupations!, expected.occupations, 1e-6);
    assertAllClose(
      two_body_density!.flatMap((ofP, p) => ofP.map((_, q) => ofP[p][q][q])),
      expected.coulomb_density,
      1e-6,
    );
    assertAllClose(
      two_body_density!.flatMap((ofP, p) => ofP.map((_, q) => ofP[q][q][p])),
      expected.exchange_density,
      1e-6,
    );
    assert.equal(double_factorization!.rank, expected.rank);
    assertClose(double_factorization!.one_norm, expected.one_norm, 1e-4);

    const { levels } = exhibits("classical").find((exhibit) => exhibit.kind === "levels")!;
    assert.deepEqual(
      levels.filter(({ active }) => active).map(({ index }) => index),
      [3, 4, 5, 6, 7, 8],
    );
    assertClose(
      levels.reduce((sum, { occupation }) => sum + occupation, 0),
      10,
      1e-9,
    );
  });

  it("gives the singlet of O2, though the triplet lies lower", async () => {
    const oxygen = (multiplicity: number) =>
      run(`${system({ name: "O 0 0 0; O 0 0 1.2075", multiplicity })}classical { states = 3 }`);
    const [singlet, triplet] = [(await oxygen(1)).point.classical!, (await oxygen(3)).point.classical!];
    // PySCF's ¹Δg, which has two components.
    assertAllClose(
      singlet.states!.slice(0, 2).map(({ energy }) => energy),
      [-147.70572544, -147.70572544],
      1e-7,
    );
    assert.ok(triplet.casci! < singlet.casci! - 0.03);
  });

  it("correlates only the active space in MP2 and CCSD, on UHF too", async () => {
    const methods = "classical { methods = [mp2, ccsd] }";
    for (const [text, expected] of [
      [`${WATER}active_space cas { electrons = 6, orbitals = 7 }\n`, REFERENCE.correlation.window],
      [
        `${system({ name: "NH2", basis: "6-31g", multiplicity: 2 })}scf uhf\nactive_space frozen_core\n`,
        REFERENCE.correlation.frozen_uhf,
      ],
    ]) {
      const { mp2, ccsd, casci } = (await run(text + methods)).point.classical!;
      assertAllClose([mp2!, ccsd!], expected, 1e-6);
      assert.equal(casci, undefined);
    }
  });

  it("brackets full CI by selected CI, within its estimate", async () => {
    const { point, warnings } = await run(
      `${WATER}active_space frozen_core\nclassical { methods = [sci], determinants = 1500 }`,
    );
    const { sci, sci_variational, sci_correction, sci_determinants } = point.classical!;
    assert.ok(sci_variational! > REFERENCE.correlation.frozen_fci && sci_determinants! <= 1500);
    assertClose(sci, REFERENCE.correlation.frozen_fci, 0.1 * Math.abs(sci_correction!));
    assert.deepEqual(codesOf(warnings), -sci_correction! > 1.6e-3 ? ["sci-inexact"] : []);
  });

  it("finds by selected CI the ground state of stretched BN, which undeclared symmetry parts from a rival", async () => {
    const head = `${system({ name: "B 0 0 0; N 0 0 1.6" })}scf { symmetry = false }\nactive_space frozen_core\n`;
    const { casci, sci } = (await run(`${head}classical { methods = [casci, sci] }`)).point.classical!;
    assertClose(sci, casci!, 1e-4);
  });

  it("is exact by selected CI and by CASCI for two electrons in 46 orbitals, as CCSD is", async () => {
    const { point } = await run(
      `${system({ name: "H2", basis: "aug-cc-pvtz" })}classical { methods = [casci, sci, ccsd], precision = 1e-9 }`,
    );
    const { casci, sci, ccsd } = point.classical!;
    assertAllClose([casci!, sci!], [ccsd!, ccsd!], 1e-7);
  });

  it("refuses a CASCI that is too large before anything runs, with its size", async () => {
    const { errors, events } = await attempt(`${LARGE}classical { methods = [casci] }`);
    assert.deepEqual(codesOf(errors), ["casci-too-large"]);
    assert.match(errors[0].message, /1,806,590,016 determinants and needs about \d+ GB/);
    assert.ok(!events.some(({ kind }) => kind === "stage-started"));
  });

  it("skips it with a note where it was not asked for", async () => {
    const { point, warnings } = await run(`${LARGE}active_space full`);
    assert.deepEqual(codesOf(warnings), ["casci-skipped"]);
    assert.equal(point.classical!.casci, undefined);
    assert.match(point.classical!.note!, /skipped.*determinants/);
  });

  it("warns when an automatic space turns out too large for it", async () => {
    const { warnings } = await run(`${LARGE}active_space occupation { threshold = 1e-6 }`);
    assert.deepEqual(codesOf(warnings), ["casci-skipped"]);
  });

  it("runs it beside a quantum result, whatever the methods", async () => {
    const { point } = await run(`${system({ name: "H2" })}classical { methods = [mp2] }\nansatz uccsd`);
    assertClose(point.classical!.casci, point.energy!.value, 1e-7);
  });

  it("warns where MP2 does not start from the SCF's determinant", async () => {
    const radical = `${system({ name: "NH2", multiplicity: 2 })}scf uhf\nclassical { methods = [mp2] }\nactive_space `;
    assert.deepEqual((await run(`${radical}frozen_core`)).warnings, []);
    const { warnings } = await run(`${radical}cas { electrons = 3, orbitals = 3 }`);
    assert.deepEqual(codesOf(warnings), ["reference-not-scf"]);
  });

  it("builds the Hamiltonian of a large space only in the stages that use it", async () => {
    const { point, products, read } = await run(
      `${system({ name: "H2", basis: "aug-cc-pvtz" })}classical { methods = [casci, ccsd] }\nexport { fcidump = "h2.fcidump" }`,
    );
    assert.equal(products().active_space.space.hamiltonian, undefined);
    assertClose(point.classical!.casci, point.classical!.ccsd!, 1e-7, "CCSD is exact for two electrons");
    assert.match(read("h2.fcidump"), /NORB=46,/);
  });

  it("runs MP2 on more orbitals than a Hamiltonian may have", async () => {
    const { point, products } = await run(
      `${system({ name: "He 0 0 0; He 0 0 20", basis: "aug-cc-pvqz" })}classical { methods = [mp2] }`,
    );
    const atom = await run(`${system({ name: "He 0 0 0", basis: "aug-cc-pvqz" })}classical { methods = [mp2] }`);
    assert.equal(products().active_space.space.hamiltonian, undefined);
    assertClose(point.classical!.mp2, 2 * atom.point.classical!.mp2!, 1e-8);
  });
});
