import assert from "node:assert/strict";
import { ccsd } from "../../../server/src/chemistry/correlation/ccsd";
import { mp2Amplitudes, mp2Density, mp2Energy } from "../../../server/src/chemistry/correlation/mp2";
import {
  hamiltonianReference,
  restrictedReference,
  unrestrictedReference,
} from "../../../server/src/chemistry/correlation/reference";
import { spinCounts } from "../../../server/src/chemistry/geometry/molecule";
import { repulsionIntegral } from "../../../server/src/chemistry/hamiltonian";
import { orbitalHamiltonian } from "../../../server/src/chemistry/integrals/orbital-hamiltonian";
import { noSymmetry } from "../../../server/src/chemistry/orbital-set";
import { rotationFrom, symmetricEigen } from "../../../server/src/numerics/eigen";
import { matrixOf, range, selectColumns } from "../../../server/src/numerics/matrix";
import { multiply, project } from "../../../server/src/numerics/multiply";
import { assertAllClose, assertClose } from "../../support/assertions";
import { recordingMonitor } from "../../support/monitor";
import { PYSCF_MOLECULES, solve } from "../scf/systems";

function correlate(entry) {
  const { meanField, integrals } = solve(entry, { stability: "off" });
  const { alpha, beta } = spinCounts(meanField.system.molecule);
  const frozen = entry.correlate ?? 0;
  const { orbitals, unrestricted } = meanField;
  const space = {
    core: range(0, frozen),
    active: range(frozen, orbitals.energies.length),
    alpha: alpha - frozen,
    beta: beta - frozen,
  };
  const reference = unrestricted
    ? unrestrictedReference(integrals, unrestricted, space)
    : restrictedReference(integrals, orbitals.coefficients, space);
  return { integrals, orbitals, space, reference };
}

const named = (name: string) => PYSCF_MOLECULES.find((entry) => entry.name === name);

describe("MP2 and CCSD", () => {
  for (const entry of PYSCF_MOLECULES.filter(({ correlate }) => correlate !== undefined)) {
    it(`agree with PySCF on ${entry.name}`, () => {
      const { reference, integrals, orbitals, space } = correlate(entry);
      const monitor = recordingMonitor();
      assertClose(mp2Energy(reference, monitor), entry.expected.mp2, 1e-7, "MP2");
      const cluster = ccsd(reference, monitor);
      assertClose(cluster.energy, entry.expected.ccsd, 1e-7, "CCSD");
      assert.deepEqual(monitor.warnings, []);
      if (entry.method !== "rhf") return;
      assertClose(cluster.t1Diagnostic, entry.expected.t1, 1e-6, "T1");
      const duals = multiply(integrals.overlap, selectColumns(orbitals.coefficients, space.active));
      assertAllClose(symmetricEigen(project(mp2Density(reference), duals)).values, entry.expected.mp2Occupations, 1e-6);
    });
  }

  for (const name of ["water, frozen core", "amino"]) {
    it(`give the same energies and fitting amplitudes from the Hamiltonian of ${name} in mixed orbitals`, () => {
      const { integrals, orbitals, space } = correlate(named(name));
      const size = orbitals.energies.length;
      const shell = (p) => [0, space.beta, space.alpha].filter((edge) => p - space.core.length >= edge).length;
      const mixing = rotationFrom(matrixOf(size, size, (p, q) => (shell(p) === shell(q) ? Math.sin(p - q) : 0)));
      const mixed = { coefficients: multiply(orbitals.coefficients, mixing), symmetry: noSymmetry(size) };
      const hamiltonian = orbitalHamiltonian(integrals, mixed, space.core, space.active, space);
      const reference = hamiltonianReference(hamiltonian);
      assertClose(mp2Energy(reference, recordingMonitor()), named(name).expected.mp2, 1e-7);
      assertClose(ccsd(reference, recordingMonitor()).energy, named(name).expected.ccsd, 1e-7);

      // The energy is ⟨H T⟩, summed here in the given orbitals.
      const { singles, sameSpin, oppositeSpin } = mp2Amplitudes(reference);
      const counts = [space.alpha, space.beta];
      const integral = (p, q, r, s) => repulsionIntegral(hamiltonian, p, q, r, s);
      let energy = reference.energy;
      for (const [{ shape, data }, weight, s, t] of [
        [sameSpin[0], 0.5, 0, 0],
        [sameSpin[1], 0.5, 1, 1],
        [oppositeSpin, 1, 0, 1],
      ]) {
        data.forEach((amplitude, index) => {
          const [b, a, j, i] = [3, 2, 1, 0].map(
            (axis) => Math.floor(index / shape.slice(axis + 1).reduce((x, y) => x * y, 1)) % shape[axis],
          );
          energy += weight * amplitude * integral(i, counts[s] + a, j, counts[t] + b);
        });
      }
      singles.forEach(({ shape, data }, spin) =>
        data.forEach((amplitude, index) => {
          const [i, a] = [Math.floor(index / shape[1]), counts[spin] + (index % shape[1])];
          let fock = hamiltonian.oneBody.data[i * hamiltonian.orbitals + a];
          for (const k of counts.flatMap((count) => range(0, count))) fock += integral(i, a, k, k);
          for (const k of range(0, counts[spin])) fock -= integral(i, k, k, a);
          energy += amplitude * fock;
        }),
      );
      assertClose(energy, named(name).expected.mp2, 1e-7);
    });
  }

  it("warn when a bond is broken, where CCSD for two electrons is still exact", () => {
    const { reference } = correlate({ atoms: "H 0 0 0; H 0 0 2.5", basis: "sto-3g" });
    const monitor = recordingMonitor();
    mp2Energy(reference, monitor);
    assertClose(ccsd(reference, monitor).energy, -0.93605492, 1e-7);
    assert.deepEqual(
      monitor.warnings.map(({ code }) => code),
      ["multireference", "multireference"],
    );
  });
});
