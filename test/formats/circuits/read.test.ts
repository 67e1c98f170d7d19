import assert from "node:assert/strict";
import fc from "fast-check";
import { readCircuit } from "../../../server/src/formats/circuits/read";
import { qasm2Text, qasm3Text } from "../../../server/src/formats/circuits/write-qasm";
import { tketText } from "../../../server/src/formats/circuits/write-tket";
import { TextFile } from "../../../server/src/formats/text-file";
import { bindParameters, type Circuit, type Gate, gate } from "../../../server/src/quantum/circuit/circuit";
import { InputError } from "../../../server/src/support/errors";
import { assertSameState, PARAMETERS, randomGates, randomState, slowGates } from "../../support/circuits";

const read = (text: string | Buffer) => readCircuit(new TextFile("c.qasm", Buffer.from(text), 1e7));
const outline = ({ gates }: Circuit) =>
  gates.map(({ name, qubits, bit, condition }) =>
    [name, ...qubits, bit, condition?.bit, condition?.value].join(" ").trim(),
  );

const DYNAMIC: Gate[] = [
  { name: "measure", qubits: [1], bit: 1 },
  { name: "reset", qubits: [1] },
  { ...gate("rz", [0], 1e-7), condition: { bit: 1, value: 0 } },
  { name: "measure", qubits: [2], bit: 0, condition: { bit: 1, value: 1 } },
];

describe("circuit files", () => {
  it("come back as they were written", () => {
    const property = fc.property(randomGates(3, 25), (gates) => {
      const symbolic = { qubits: 3, bits: 2, parameters: 3, gates: [...gates, ...DYNAMIC] };
      const bound = bindParameters(symbolic, PARAMETERS);
      for (const text of [qasm2Text(bound), qasm3Text(symbolic), tketText(bound)]) {
        const circuit = read(text);
        assert.deepEqual(outline(circuit), outline(symbolic));
        assertSameState(slowGates(randomState(3), circuit.gates.slice(0, -4)), slowGates(randomState(3), gates));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("may use loops, constants, modifiers and whole registers", () => {
    const circuit = read(`OPENQASM 3; include "stdgates.inc"; const int n = 2; qubit[n] a; qubit b; /* two registers */
      h a; for int i in [0:n - 1] { cx a[i], b; } pow(2) @ inv @ s a[-1]; negctrl @ z b, a[0]; gphase(π); bit[2] c = measure a;`);
    const expected = "h 0,h 1,cx 0 2,cx 1 2,sdg 1,sdg 1,x 2,cz 2 0,x 2,measure 0 0,measure 1 1";
    assert.equal(outline(circuit).join(), expected);
  });

  it("mean the same in the compact form, which is read without a syntax tree", () => {
    const lines =
      "u3(pi/2,-3*pi/4, 1e-3) b[1]; U(0, 2.5*pi, -pi) a[0]; rz(-0.5) a[1]; cp(pi/8) b[0],a[1]; cx b[0],a[1];";
    const [compact, spaced] = [lines, lines.replaceAll(";", " ;")].map((body) => read(`qreg a[2]; qreg b[2]; ${body}`));
    assert.deepEqual(compact, spaced);
    assert.deepEqual(
      compact.gates[0].angles!.map(({ constant }) => constant),
      [Math.PI / 2, (-3 * Math.PI) / 4, 1e-3],
    );
  });

  it("keep their own meaning of a standard name", () => {
    assert.deepEqual(outline(read("gate sx a { h a; } qreg q[1]; sx q[0];")), ["h 0"]);
  });

  it("are read in UTF-16, with Windows line ends", () => {
    assert.deepEqual(outline(read(Buffer.from("\ufeff// θ\r\nqubit q;\r\nx q;\r\n", "utf16le"))), ["x 0"]);
  });

  const doubling = Array.from({ length: 40 }, (_, k) => `gate g${k + 1} a { g${k} a; g${k} a; }`).join(" ");
  const faults: [string, RegExp][] = [
    ["qreg q[2];\ncnot q[0], q[1];", /line 2: There is no gate "cnot"/],
    ["qreg q[2];\nh q[0]\nh q[1];", /line 2: Expected ";"/],
    ["qreg q[2];\n\nh q[2];", /line 3: "q" has 2 qubits/],
    ["qreg q[2]; cx q[0], q[0];", /one qubit twice/],
    ["qreg q[2]; rz q[0];", /takes 1 angle and 1 qubit/],
    ["qreg q[1]; rz(1/0) q[0];", /not a finite number/],
    ["input float t; qubit q; rz(t * t) q;", /linear in the parameters/],
    ["qreg q[1]; creg c[2]; if (c == 1) x q[0];", /one bit/],
    ["qubit q; bit c; if (c) { c = measure q; x q; }", /bit that it tests/],
    ['include "mine.inc";', /Copy the gates of "mine.inc"/],
    ["qreg q[99999999999];", /up to 4,096 qubits/],
    ["gate g a { g a; }", /no gate "g"/],
    [`qreg q[1]; gate g0 a { } ${doubling} g40 q;`, /the limit/],
    ["qubit q; for i in [0:1e15] { }", /the limit/],
    [`qubit q; rz(${"(".repeat(1e5)}`, /nested/],
    ["// nothing", /no qubits/],
    [
      '{"qubits": [["q", [0]]], "commands": [{"op": {"type": "Unitary1qBox"}, "args": []}]}',
      /Command 1: "Unitary1qBox" is not supported/,
    ],
    ['{"qubits": 4, "terms": []}', /"qubits" is missing/],
    ['{"qubits": [', /not valid JSON/],
  ];
  for (const [text, message] of faults) {
    it(`are refused with ${message}`, () => {
      assert.throws(
        () => read(text),
        (error) => error instanceof InputError && message.test(error.message),
      );
    });
  }

  it("give a circuit or an input error, however they are damaged", () => {
    const circuit = {
      qubits: 3,
      bits: 2,
      parameters: 0,
      gates: [gate("ecr", [0, 1]), gate("rzz", [1, 2], 0.3), ...DYNAMIC],
    };
    const words = [qasm2Text, qasm3Text, tketText].map((write) => write(circuit).match(/\w+|[^]/g)!);
    const spare = fc.constantFrom(
      ...new Set(words.flat()),
      "",
      "",
      "null",
      "-1",
      "1e999",
      "ctrl @",
      "for",
      "constructor",
    );
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), spare), { minLength: 1, maxLength: 3 });
    const property = fc.property(fc.constantFrom(...words), edits, (original, changes) => {
      const damaged = changes.reduce((text, [place, word]) => text.with(place % text.length, word), original);
      try {
        const { qubits, gates } = read(damaged.join(""));
        assert.ok(gates.every((step) => step.qubits.length > 0 && step.qubits.every((qubit) => qubit < qubits)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 25 * Number(process.env.PROPERTY_RUNS ?? 40) });
  });
});
