import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { readCircuit } from "../../server/src/formats/circuits/read";
import { qasm2Text, qasm3Text } from "../../server/src/formats/circuits/write-qasm";
import { qirText } from "../../server/src/formats/circuits/write-qir";
import { tketText } from "../../server/src/formats/circuits/write-tket";
import { TextFile } from "../../server/src/formats/text-file";
import { bindParameters, type Circuit, circuitOf, gate } from "../../server/src/quantum/circuit/circuit";
import { assertClose } from "../support/assertions";
import {
  assertSameState,
  PARAMETERS,
  pauli,
  randomGates,
  slowExpectation,
  slowGates,
  zeroState,
} from "../support/circuits";
import { requirePython, runPython } from "../support/outside-tools";
import { run } from "../support/workflow";

const PEER = fileURLToPath(new URL("circuits_peer.py", import.meta.url));

const UNSYMMETRIC = `molecule { charge = 1; atoms { H 0 0 0; H 0.8 0.1 0; H 0.3 0.9 0.2; H 1.4 1.2 1 } }
basis sto-3g
active_space cas { electrons = 3, orbitals = 3 }
ansatz uccsd`;
const COMPILATIONS = [
  "level = 3",
  "gates = [ecr, rz, sx], coupling = grid(2, 4)",
  "level = 3, gates = [rzz, u], coupling = line",
];
const FORMATS = ["qasm2", "qasm3", "tket", "qir"];
const EXPORT = `export { hamiltonian = "terms", ${FORMATS.map((format) => `${format} = "${format}"`).join(", ")} }`;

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

  const workflows = [];

  before(async function () {
    requirePython(this);
    for (const compile of COMPILATIONS) workflows.push(await run(`${UNSYMMETRIC}\ncompile { ${compile} }\n${EXPORT}`));
    const exported = workflows.map(({ read }) => Object.fromEntries(FORMATS.map((format) => [format, read(format)])));
    answer = runPython(PEER, {
      bound: [{ ...filesOf(bound), qir: qirText(bound) }, ...exported],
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

  it("gives them our energy for an unsymmetric ion, also when it is routed", () => {
    for (const [index, { read, point }] of workflows.entries()) {
      const { qubits, terms } = JSON.parse(read("terms"));
      for (const [reader, state] of Object.entries(answer.states[index + 1])) {
        const energy = terms.reduce((sum, term) => {
          const letters = new Array(qubits).fill("I");
          for (const [, letter, qubit] of term.pauli.matchAll(/([XYZ])(\d+)/g)) letters[qubit] = letter;
          return sum + term.coefficient * slowExpectation(Float64Array.from(state), pauli(letters.join("")));
        }, 0);
        assertClose(energy, point.energy.value, 1e-9, `${reader}, ${COMPILATIONS[index]}`);
      }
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
