import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { readCircuit } from "../../server/src/formats/circuits/read";
import { qasm2Text, qasm3Text } from "../../server/src/formats/circuits/write-qasm";
import { qirText } from "../../server/src/formats/circuits/write-qir";
import { tketText } from "../../server/src/formats/circuits/write-tket";
import { TextFile } from "../../server/src/formats/text-file";
import { bindParameters, type Circuit, circuitOf, gate } from "../../server/src/quantum/circuit/circuit";
import { assertSameState, PARAMETERS, randomGates, slowGates, zeroState } from "../support/circuits";
import { requirePython, runPython } from "../support/outside-tools";

const PEER = fileURLToPath(new URL("circuits_peer.py", import.meta.url));

const filesOf = (circuit: Circuit) => ({
  qasm2: qasm2Text(circuit),
  qasm3: qasm3Text(circuit),
  tket: tketText(circuit),
});

describe("circuit exchange with Qiskit, pytket and pyqir", () => {
  const gates = [gate("rx", [0], 1e-9), ...fc.sample(randomGates(3, 30), { seed: 1, numRuns: 10 }).flat()];
  const symbolic = circuitOf(3, gates);
  const bound = bindParameters(symbolic, PARAMETERS);
  const dynamic = circuitOf(1, [
    { name: "measure", qubits: [0], bit: 1 },
    { name: "reset", qubits: [0] },
    { ...gate("h", [0]), condition: { bit: 1, value: 0 } },
  ]);
  let answer;

  before(function () {
    requirePython(this);
    answer = runPython(PEER, {
      bound: [{ ...filesOf(bound), qir: qirText(bound) }],
      symbolic: { qasm3: qasm3Text(symbolic), tket: tketText(symbolic) },
      values: PARAMETERS,
      dynamic: filesOf(dynamic),
    });
  });

  it("gives them our state, for every gate and with free angles", () => {
    assert.equal(new Set(gates.map(({ name }) => name)).size, 17);
    for (const state of [...Object.values(answer.states[0]), ...answer.symbolic]) {
      assertSameState(Float64Array.from(state), slowGates(zeroState(3), gates));
    }
  });

  it("gives them measurements, resets and conditions", () => {
    const inQiskit = ["measure", "reset", "if_else"];
    assert.deepEqual(answer.dynamic, [inQiskit, inQiskit, ["Measure", "Reset", "Conditional"]]);
  });

  it("reads their files, with boxes and an implicit permutation", () => {
    assert.equal(answer.files.length, 3);
    for (const { text, state } of answer.files) {
      const circuit = readCircuit(new TextFile("theirs", Buffer.from(text), 1e7));
      assertSameState(slowGates(zeroState(3), circuit.gates), Float64Array.from(state));
    }
  });
});
