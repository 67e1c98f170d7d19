import assert from "node:assert/strict";
import { determinantAt, determinantSpace } from "../../../server/src/chemistry/ci/determinant-space";
import { type Hamiltonian, pairCount, repulsionIntegral } from "../../../server/src/chemistry/hamiltonian";
import { noSymmetry } from "../../../server/src/chemistry/orbital-set";
import { symmetricEigen } from "../../../server/src/numerics/eigen";
import { at, matrixOf, range } from "../../../server/src/numerics/matrix";
import { encodeDeterminant, encodeString, encodingFor, wireNames } from "../../../server/src/quantum/mappings/encoding";
import {
  countDeviationOperator,
  numberOperator,
  spinSquaredOperator,
} from "../../../server/src/quantum/mappings/operators";
import { qubitHamiltonian } from "../../../server/src/quantum/mappings/qubit-hamiltonian";
import { joinSpins, spinSquaredOf } from "../../../server/src/quantum/mappings/spin-orbitals";
import { bit, bitCount, paritySign } from "../../../server/src/quantum/pauli/bits";
import { formatPauli, type PauliTerm } from "../../../server/src/quantum/pauli/pauli-string";
import { termsOf } from "../../../server/src/quantum/pauli/pauli-sum";
import { assertClose } from "../../support/assertions";
import { mapped, MAPPINGS, MOLECULES, PLAIN } from "../molecules";

/** ⟨row|Σ terms|column⟩ for a real operator. */
function element(terms: readonly PauliTerm[], row: bigint, column: bigint) {
  return terms
    .filter(({ pauli }) => pauli.x === (row ^ column))
    .reduce(
      (sum, { pauli: { x, z }, coefficient }) =>
        sum + coefficient * paritySign(z & column) * (-1) ** (bitCount(x & z) / 2),
      0,
    );
}

describe("Mappings", () => {
  it("give OpenFermion's Hamiltonian term by term", () => {
    const forms = Object.entries(mapped("h3").openfermion);
    assert.equal(forms.length, 6);
    for (const [form, expected] of forms) {
      const { hamiltonian, encoding } = mapped(
        "h3",
        MAPPINGS.find(({ scheme, order }) => form === `${scheme} ${order}`),
      );
      const terms = termsOf(qubitHamiltonian(hamiltonian, encoding));
      assert.deepEqual(terms.map(({ pauli }) => formatPauli(pauli)).sort(), Object.keys(expected).sort(), form);
      for (const { pauli, coefficient } of terms) assertClose(coefficient, expected[formatPauli(pauli)], 1e-10, form);
    }
  });

  for (const name of MOLECULES) {
    it(`keep the exact energy, electron count and spin of ${name} under every order and taper`, () => {
      // Sums of modes that form no runs: a linear encoding that has no name.
      const scheme = range(0, 2 * mapped(name).hamiltonian.orbitals).map((mode) =>
        mode < 2 ? [1 - mode] : [mode - 2, mode],
      );
      for (const options of [...MAPPINGS, { scheme, order: "interleaved", taper: "all" } as const]) {
        const { hamiltonian, encoding, states } = mapped(name, options);
        const space = determinantSpace(hamiltonian);
        const basis = range(0, space.size).map(
          (index) => encodeDeterminant(encoding, joinSpins(determinantAt(space, index), space.orbitals)).state,
        );
        const matrixFor = (terms: PauliTerm[]) =>
          matrixOf(space.size, space.size, (i, j) => element(terms, basis[i], basis[j]));
        const { values, vectors } = symmetricEigen(matrixFor(termsOf(qubitHamiltonian(hamiltonian, encoding))));
        const mean = (terms: PauliTerm[]) =>
          matrixFor(terms).data.reduce(
            (sum, value, place) =>
              sum + value * at(vectors, Math.floor(place / space.size), 0) * at(vectors, place % space.size, 0),
            0,
          );
        const what = JSON.stringify(options);
        assertClose(values[0], states[0], 1e-9, what);
        assertClose(mean(numberOperator(encoding)), hamiltonian.alpha + hamiltonian.beta, 1e-9, what);
        assertClose(mean(spinSquaredOperator(encoding)), spinSquaredOf(hamiltonian), 1e-9, what);
        assertClose(
          mean(countDeviationOperator(encoding, { ...hamiltonian, beta: hamiltonian.beta + 2 })),
          4,
          1e-9,
          what,
        );
      }
    });
  }

  it("remove one qubit for each symmetry, also without labels on the orbitals", () => {
    const qubits = (taper: "spin" | "all") => MOLECULES.map((name) => mapped(name, { taper }).encoding.qubits);
    assert.deepEqual(qubits("spin"), [2, 4, 6, 6, 8]);
    assert.deepEqual(qubits("all"), [1, 4, 5, 4, 6]);
    const unlabelled = { ...mapped("lithium_hydride").hamiltonian, symmetry: noSymmetry(5) };
    assert.equal(encodingFor(unlabelled, { ...PLAIN, taper: "all" }).qubits, 6);
  });

  it("name each qubit by what it holds", () => {
    assert.deepEqual(wireNames(mapped("h2", { order: "interleaved" }).encoding, [5, 6]), ["5α", "5β", "6α", "6β"]);
    assert.deepEqual(wireNames(mapped("h2", { scheme: "parity" }).encoding, [5, 6]), [
      "5α",
      "5α⊕6α",
      "5α⊕…⊕5β",
      "5α⊕…⊕6β",
    ]);
  });

  describe("past 64 qubits", () => {
    const orbitals = 34;
    const isKept = (row: number, column: number) => (row * column) % 53 === 1 || (row === column && row % 3 === 0);
    const hamiltonian: Hamiltonian = {
      ...{ orbitals, alpha: 20, beta: 17, coreEnergy: 1.5, symmetry: noSymmetry(orbitals) },
      oneBody: matrixOf(orbitals, orbitals, (p, q) => Math.sin(1 + p * q)),
      twoBody: matrixOf(pairCount(orbitals), pairCount(orbitals), (row, column) =>
        isKept(row, column) ? Math.cos(row + column) : 0,
      ),
    };

    it("give a determinant its Slater-Condon energy", () => {
      const electrons = [...range(0, 20).map((p) => [p, 0]), ...range(0, 17).map((p) => [p, 1])];
      let expected = hamiltonian.coreEnergy;
      for (const [p, spin] of electrons) {
        expected += at(hamiltonian.oneBody, p, p);
        for (const [q, other] of electrons) {
          expected +=
            (repulsionIntegral(hamiltonian, p, p, q, q) -
              (spin === other ? repulsionIntegral(hamiltonian, p, q, q, p) : 0)) /
            2;
        }
      }
      const encoding = encodingFor(hamiltonian, { scheme: "ternary_tree", order: "interleaved", taper: "spin" });
      const { state } = encodeDeterminant(encoding, encoding.reference);
      assertClose(element(termsOf(qubitHamiltonian(hamiltonian, encoding)), state, state), expected, 1e-9);
    });

    it("give each Majorana operator of the ternary tree the least weight possible", () => {
      const encoding = encodingFor(hamiltonian, { ...PLAIN, scheme: "ternary_tree" });
      const weights = range(0, 2 * orbitals).flatMap((mode) =>
        [bit(mode) - 1n, bit(mode + 1) - 1n].map((string) => {
          const { x, z } = encodeString(encoding, bit(mode), string).pauli;
          return bitCount(x | z);
        }),
      );
      assert.equal(Math.max(...weights), Math.ceil(Math.log(4 * orbitals + 1) / Math.log(3)));
    });
  });
});
