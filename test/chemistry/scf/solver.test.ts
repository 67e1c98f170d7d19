import assert from "node:assert/strict";
import fc from "fast-check";
import { spinCounts } from "../../../server/src/chemistry/geometry/molecule";
import { rotate, unit } from "../../../server/src/chemistry/geometry/vectors";
import { integralsOf } from "../../../server/src/chemistry/integrals/system-integrals";
import { HartreeFock } from "../../../server/src/chemistry/scf/hartree-fock";
import { Iterations } from "../../../server/src/chemistry/scf/iterations";
import { iterateNewton } from "../../../server/src/chemistry/scf/newton";
import { SCF_DEFAULTS } from "../../../server/src/chemistry/scf/options";
import { orbitalSpace } from "../../../server/src/chemistry/scf/orbital-space";
import { Rotations } from "../../../server/src/chemistry/scf/rotations";
import { findInstability } from "../../../server/src/chemistry/scf/stability";
import { freshStarts } from "../../../server/src/chemistry/scf/starts";
import { symmetricEigen } from "../../../server/src/numerics/eigen";
import { diagonal, dot, fromRows, identity } from "../../../server/src/numerics/matrix";
import { project } from "../../../server/src/numerics/multiply";
import { assertAllClose, assertClose } from "../../support/assertions";
import { recordingMonitor } from "../../support/monitor";
import { MEMORY, PYSCF_MOLECULES, solve, systemOf, WATER } from "./systems";

const named = (name: string) => PYSCF_MOLECULES.find((entry) => entry.name === name);

function firstState(entry) {
  const system = systemOf(entry);
  const integrals = integralsOf(system, MEMORY);
  const space = orbitalSpace(system, integrals.overlap, true);
  const problem = new HartreeFock(integrals, entry.method, spinCounts(system.molecule), space);
  return { problem, state: problem.canonical(problem.evaluate(freshStarts(problem)[0])) };
}

const newton = (problem, state) =>
  iterateNewton(problem, state, new Iterations({ ...SCF_DEFAULTS, maxIterations: 30 }, recordingMonitor()));

describe("the SCF solver", () => {
  for (const name of ["water, frozen core", "amino", "water cation"]) {
    it(`has the gradient and Hessian that finite differences give, and Newton's method converges: ${name}`, () => {
      const { problem, state } = firstState(named(name));
      const rotations = new Rotations(problem, state, "all");
      const direction = rotations.gradient.map((_, index) => Math.sin(index * index) / 10);
      const energy = (step) => problem.evaluate(rotations.rotated(direction.map((angle) => step * angle))).energy;
      const h = 1e-3;
      assertClose(dot(rotations.gradient, direction), (energy(h) - energy(-h)) / (2 * h), 1e-5, "slope");
      const curvature = (energy(h) - 2 * state.energy + energy(-h)) / h ** 2;
      assertClose(dot(rotations.hessianTimes(direction), direction), curvature, 1e-4, "curvature");
      assertClose(newton(problem, state).energy, named(name).expected.energy, 1e-8);
    });
  }

  for (const [atoms, method] of [
    ["C 0 0 0; C 0 0 1.24", "rhf"],
    ["N 0 0 0; N 0 0 2", "rhf"],
    ["Li 0 0 0; H 0 0 3", "uhf"],
    ["F 0 0 0; F 0 0 1.41", "uhf"],
    [WATER, "uhf"],
  ]) {
    it(`finds the lowest eigenvalue of the whole Hessian, if negative: ${method} ${atoms}`, () => {
      const { problem, state } = firstState({ atoms, basis: "6-31g", method });
      const rotations = new Rotations(problem, newton(problem, state), "all");
      const size = rotations.gradient.length;
      const rows = [...rotations.gradient].map((_, i) =>
        rotations.hessianTimes(identity(size).data.slice(i * size, (i + 1) * size)),
      );
      const [lowest] = symmetricEigen(fromRows(rows)).values;
      assert.equal(lowest < -1e-3, atoms !== WATER);
      assertClose(
        findInstability(rotations, recordingMonitor())?.curvature ?? 0,
        Math.min(lowest, 0),
        0.03 * Math.abs(lowest),
      );
    });
  }

  it("warns of a saddle point, and follows it when asked", () => {
    const stretched = { atoms: "H 0 0 0; H 0 0 3", basis: "6-31g", method: "uhf" };
    assert.deepEqual(solve(stretched).warnings, ["scf-unstable"]);
    const { meanField, warnings } = solve(stretched, { stability: "follow" });
    assertClose(meanField.energy, -0.99670402, 1e-8);
    assert.deepEqual([meanField.stability, meanField.orbitals.symmetry.group, warnings], ["stable", "C1", []]);
    assertAllClose(meanField.orbitals.occupations.slice(0, 2), [1, 1], 0.2);
  });

  it("finds titanium's 3d² 4s², which the spherical atom's field misses", () => {
    const { meanField, warnings } = solve({ atoms: "Ti 0 0 0", basis: "6-31g", multiplicity: 3 });
    // PySCF's ROHF from its Hückel guess. From its default guess it ends 0.27 hartree higher.
    assertClose(meanField.energy, -848.3258723, 1e-7);
    assert.deepEqual(warnings, []);
  });

  it("gives the same energy with a level shift, without symmetry, and from direct builds", () => {
    for (const name of ["water", "amino", "oxygen"]) {
      const { energy } = named(name).expected;
      assertClose(solve(named(name), { levelShift: 0.5 }).meanField.energy, energy, 1e-8);
      assertClose(solve(named(name), { symmetry: false }).meanField.energy, energy, 1e-8);
      assertClose(solve(named(name), {}, 0).meanField.energy, energy, 1e-8);
    }
  });

  it("gives the same energy and symmetry for a molecule that is turned, moved and reordered", () => {
    const entries = ["water, Cartesian", "ammonium", "methyl", "hydroxyl", "nitrosonium", "hydrogen sulfide"].map(
      named,
    );
    const coordinate = fc.integer({ min: 1, max: 300 }).map((value) => value / 100);
    const property = fc.property(
      fc.constantFrom(...entries),
      fc.tuple(coordinate, coordinate, coordinate),
      coordinate,
      (entry, axis, angle) => {
        const rows = entry.atoms.split(";").map((row) => row.trim().split(" "));
        const moved = rows.map(([label, ...position]) => [
          label,
          ...rotate(position.map(Number), unit(axis), angle).map((x) => x + angle),
        ]);
        const { meanField } = solve({
          ...entry,
          atoms: moved
            .reverse()
            .map((row) => row.join(" "))
            .join(";"),
        });
        assertClose(meanField.energy, entry.expected.energy, 1e-8);
        assert.equal(meanField.orbitals.symmetry.group, solve(entry).meanField.orbitals.symmetry.group);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 12 });
  });

  it("labels water's orbitals as the textbooks do", () => {
    const { names, irreps } = solve(named("water")).meanField.orbitals.symmetry;
    assert.equal(
      irreps
        .slice(0, 7)
        .map((irrep) => names[irrep])
        .join(" "),
      "A1 A1 B2 A1 B1 A1 B2",
    );
  });

  it("keeps orbitals orthonormal where the geometry is symmetric only to its last digit", () => {
    const entry = { atoms: "O 0 0 0.1173; H 0 0.757201 -0.4692; H 0 -0.7572 -0.469201", basis: "aug-cc-pvdz" };
    const { meanField, integrals } = solve(entry);
    assert.equal(meanField.orbitals.symmetry.group, "C2v");
    assertAllClose(project(integrals.overlap, meanField.orbitals.coefficients).data, identity(41).data, 1e-11);
    assertClose(meanField.energy, solve(entry, { symmetry: false }).meanField.energy, 1e-9);
  });

  it("carries orbitals and their signs from a nearby geometry", () => {
    const nearby = solve(named("amino")).meanField;
    const flipped = { ...nearby.orbitals.coefficients, data: nearby.orbitals.coefficients.data.map((value) => -value) };
    const moved = { ...named("amino"), atoms: named("amino").atoms.replace("0.1417", "0.15") };
    const fresh = solve(moved).meanField;
    const { meanField, integrals } = solve(moved, {
      nearby: { ...nearby, orbitals: { ...nearby.orbitals, coefficients: flipped } },
    });
    assertClose(meanField.energy, fresh.energy, 1e-10);
    assert.ok(
      diagonal(project(integrals.overlap, flipped, meanField.orbitals.coefficients)).every((overlap) => overlap > 0.9),
    );
  });
});
