import assert from "node:assert/strict";
import fc from "fast-check";
import { bitCount, bitsOf, maskOf } from "../../../server/src/quantum/pauli/bits";
import { commute, formatPauli, movePauli } from "../../../server/src/quantum/pauli/pauli-string";
import { mergeInPlace, oneNorm, sumOf, termsOf } from "../../../server/src/quantum/pauli/pauli-sum";
import { assertAllClose } from "../../support/assertions";
import { pauli, randomState, timesPauli } from "../../support/circuits";

const masks = (qubits: number) => fc.bigInt(0n, (1n << BigInt(qubits)) - 1n);
const strings = (qubits: number) => fc.record({ x: masks(qubits), z: masks(qubits) }, { noNullPrototype: true });

describe("Pauli strings", () => {
  it("commute as their matrices do", () => {
    const state = randomState(4);
    const property = fc.property(strings(4), strings(4), (a, b) => {
      const exchanged = timesPauli(timesPauli(state, a), b).map((part) => (commute(a, b) ? part : -part));
      assertAllClose(timesPauli(timesPauli(state, b), a), exchanged, 1e-14);
    });
    fc.assert(property, { seed: 1 });
  });

  it("are written by qubit, at any width", () => {
    assert.equal(formatPauli(pauli("XZIY")), "X0 Z1 Y3");
    assert.equal(formatPauli(movePauli(pauli("XZIY"), [99, 31, 0, 32])), "Z31 Y32 X99");
    assert.deepEqual(bitsOf(maskOf([0, 31, 32, 63, 64, 127])), [0, 31, 32, 63, 64, 127]);
    assert.equal(bitCount((1n << 100n) - 1n), 100);
  });

  it("survive packing, and merge when equal", () => {
    const distinct = fc.uniqueArray(strings(100), { selector: ({ x, z }) => `${x} ${z}`, minLength: 2 });
    const property = fc.property(distinct, (paulis) => {
      fc.pre(paulis.every(({ x, z }) => (x | z) !== 0n));
      const terms = paulis.map((string, index) => ({ pauli: string, coefficient: index + 1 }));
      const cancelling = { pauli: paulis[0], coefficient: -2 };
      const merged = mergeInPlace(sumOf(100, [...terms, cancelling, ...terms]), 1e-10);
      assert.deepEqual(
        termsOf(merged),
        terms.slice(1).map((term) => ({ ...term, coefficient: 2 * term.coefficient })),
      );
      assert.equal(oneNorm(merged), paulis.length * (paulis.length + 1) - 2);
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });
});
