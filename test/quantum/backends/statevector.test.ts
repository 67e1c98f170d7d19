import fc from "fast-check";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import { propagator, simulate, unitaryOf } from "../../../server/src/quantum/backends/statevector";
import { circuitOf, gate, inverseGates, moveGates } from "../../../server/src/quantum/circuit/circuit";
import { assertAllClose } from "../../support/assertions";
import { assertSameState, pauli, randomCircuits, randomGates, randomState } from "../../support/circuits";
import { slowExpectation, slowGates, zeroState } from "../../support/circuits";

describe("statevector simulator", () => {
  it("gives the state of the slow simulator", () => {
    const property = fc.property(randomCircuits(5, 40), (circuit) => {
      const start = randomState(circuit.qubits);
      assertSameState(simulate(circuit), slowGates(zeroState(circuit.qubits), circuit.gates));
      assertSameState(propagator(circuit)(start), slowGates(start, circuit.gates));
      assertSameState(simulate({ ...circuit, gates: inverseGates(circuit.gates) }, simulate(circuit, start)), start);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("gives the same state when it works slice by slice", () => {
    // Two interleaved circuits of 8 qubits make a product state, which the slow simulator can afford.
    const halves = fc.sample(randomGates(8, 150, false), { seed: 2, numRuns: 9 }).sort((a, b) => b.length - a.length);
    const [even, odd] = [0, 1].map((k) =>
      moveGates(
        halves[k],
        [0, 2, 4, 6, 8, 10, 12, 14].map((q) => q + k),
      ),
    );
    const gates = even.flatMap((step, index) => [step, ...odd.slice(index, index + 1)]);
    const [a, b] = [0, 1].map((k) => slowGates(zeroState(8), halves[k]));
    const everyOther = (index: number) =>
      [...Array(8).keys()].reduce((sum, q) => sum | (((index >> (2 * q)) & 1) << q), 0);
    const expected = new Float64Array(2 << 16);
    for (let index = 0; index < 1 << 16; index++) {
      const [i, j] = [2 * everyOther(index), 2 * everyOther(index >> 1)];
      expected.set([a[i] * b[j] - a[i + 1] * b[j + 1], a[i] * b[j + 1] + a[i + 1] * b[j]], 2 * index);
    }
    assertSameState(simulate(circuitOf(16, gates)), expected);
  });

  it("gives a unitary column by column", () => {
    const r = Math.SQRT1_2;
    assertAllClose(unitaryOf(circuitOf(1, [gate("h", [0]), gate("s", [0])])), [r, 0, 0, r, r, 0, 0, -r], 1e-15);
  });

  it("gives expectation values, as the density matrix does", () => {
    const paulis = ["III", "ZII", "XYZ", "YYI", "YYY", "IXZ"].map(pauli);
    const property = fc.property(randomGates(3, 30, false), (gates) => {
      const expected = paulis.map((string) => slowExpectation(slowGates(zeroState(3), gates), string));
      for (const noise of [undefined, { depolarizing2q: 1e-15 }]) {
        const backend = createBackend({ kind: noise ? "density_matrix" : "statevector", noise });
        assertAllClose(
          backend.submit({ kind: "expectation", circuit: circuitOf(3, gates), paulis }).result(),
          expected,
          1e-12,
        );
      }
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });
});
