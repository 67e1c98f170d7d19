import assert from "node:assert/strict";
import fc from "fast-check";
import { sample } from "../../../server/src/quantum/backends/sample";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import { twoQubitCount } from "../../../server/src/quantum/circuit/circuit";
import { compile } from "../../../server/src/quantum/compiler/compile";
import { measurementCircuit } from "../../../server/src/quantum/compiler/measurement";
import { gridMap } from "../../../server/src/quantum/compiler/routing/coupling";
import type { Target } from "../../../server/src/quantum/compiler/target";
import { meanOfShots, shotValue } from "../../../server/src/quantum/measurement/experiment";
import { assertClose } from "../../support/assertions";
import { commutingStrings, logicalOf, PARAMETERS, pauli, randomLogicalCircuits } from "../../support/circuits";
import { slowExpectation, slowLogical, zeroState } from "../../support/circuits";

describe("measurement circuits", () => {
  it("give the expectation value of each string, also when routed or folded", () => {
    const cases = randomLogicalCircuits().chain((logical) =>
      fc.tuple(fc.constant(logical), commutingStrings(logical.qubits, false)),
    );
    const property = fc.property(cases, fc.constantFrom(2, 3), fc.boolean(), ([logical, paulis], level, routed) => {
      const target: Target = { gates: ["cz", "rz", "sx"], coupling: routed ? gridMap(1, 6) : undefined };
      const compiled = compile(logical, { level, target });
      const measurement = measurementCircuit(compiled, paulis, PARAMETERS);
      for (const { name, qubits } of measurement.suffix.gates) {
        assert.ok(name === "measure" || target.gates.includes(name));
        assert.ok(!routed || Math.abs(qubits[0] - qubits.at(-1)!) <= 1);
      }
      const [histogram] = sample(createBackend({ kind: "sampler" }), [{ ...measurement, shots: Infinity }]);
      const state = slowLogical(zeroState(logical.qubits), logical);
      paulis.forEach((string, k) => {
        assertClose(
          meanOfShots(histogram, shotValue([measurement.readouts[k]], [1])).value,
          slowExpectation(state, string),
          1e-9,
        );
      });
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) });
  });

  it("need no two-qubit gate for strings that commute qubit by qubit, and one for a Bell measurement", () => {
    const compiled = compile(logicalOf(3, []));
    const cnots = (...words: string[]) =>
      twoQubitCount(measurementCircuit(compiled, words.map(pauli), PARAMETERS).suffix);
    assert.equal(cnots("XYZ", "XIZ", "IYI"), 0);
    assert.equal(cnots("XXZ", "YYZ", "ZZI"), 1);
  });
});
