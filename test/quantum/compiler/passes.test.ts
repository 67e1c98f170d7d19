import assert from "node:assert/strict";
import fc from "fast-check";
import { sample } from "../../../server/src/quantum/backends/sample";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import {
  bindParameters,
  type Circuit,
  circuitOf,
  type Gate,
  type GateName,
  gate,
  twoQubitCount,
} from "../../../server/src/quantum/circuit/circuit";
import type { Block, LogicalCircuit } from "../../../server/src/quantum/circuit/logical-circuit";
import { compile, type Compiled, onDevice } from "../../../server/src/quantum/compiler/compile";
import { isTketPass } from "../../../server/src/quantum/compiler/tket-passes";
import { PASSES, type PassName } from "../../../server/src/quantum/compiler/pass-catalog";
import { gridMap, heavyHexMap, mapOfEdges, ringMap } from "../../../server/src/quantum/compiler/routing/coupling";
import { DEFAULT_TARGET, type Target } from "../../../server/src/quantum/compiler/target";
import { assertAllClose } from "../../support/assertions";
import { assertSameState, excitation, logicalOf, moveState, PARAMETERS, randomGates } from "../../support/circuits";
import { randomLogicalCircuits, randomState, slowGates, slowLogical, zeroState } from "../../support/circuits";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);

const GATE_SETS = ["cx u", "cz rz sx", "ecr rz sx x", "rzz rz rx", "cx rx ry", "cz rz h", "cx ry rz", "rzz cz rz sx"];
const COUPLINGS = [
  gridMap(1, 6),
  gridMap(2, 3),
  ringMap(7),
  heavyHexMap(1, 2),
  mapOfEdges([0, 1, 2, 4, 7].map((q) => [q, 9])),
];
const gateSets = fc.constantFrom(DEFAULT_TARGET.gates, ...GATE_SETS.map((names) => names.split(" ") as GateName[]));
const targets = fc.record({
  gates: gateSets,
  coupling: fc.option(fc.constantFrom(...COUPLINGS), { nil: undefined, freq: 2 }),
});

function assertEquivalent(compiled: Compiled, logical: LogicalCircuit) {
  const keepsUnitary = compiled.passes.every(({ name }) => PASSES[name].keeps === "unitary");
  const input = (keepsUnitary ? randomState : zeroState)(logical.qubits);
  const expected = slowLogical(input, logical);
  assertSameState(
    slowGates(moveState(input, compiled.start), compiled.circuit.gates),
    moveState(expected, compiled.layout),
  );
}

function assertMeets(compiled: Compiled, { gates, coupling }: Target) {
  for (const { name, qubits } of onDevice(compiled).circuit.gates) {
    assert.ok(gates.includes(name), `${name} is not in the target`);
    const coupled = coupling?.edges.some(([a, b]) => qubits.includes(a) && qubits.includes(b)) ?? true;
    assert.ok(qubits.length === 1 || coupled, `${qubits} are not coupled`);
  }
}

const ofGates = (qubits: number, gates: Gate[]) => logicalOf(qubits, [{ kind: "gates", label: "", gates }]);
const cnotsOf = (logical: LogicalCircuit, passes: PassName[], target?: Target) =>
  twoQubitCount(compile(logical, { passes, target }).circuit);

describe("compiler passes", () => {
  for (const [name, { needs, keeps }] of Object.entries(PASSES).filter(([key]) => !isTketPass(key))) {
    it(`${name} keeps the ${keeps} of random circuits`, () => {
      const passes = (needs === "gates" ? ["ladders", name] : [name]) as PassName[];
      const property = fc.property(randomLogicalCircuits(), targets, (logical, { gates, coupling }) => {
        const target = { gates, coupling: name === "route" || name.endsWith("network") ? coupling : undefined };
        const compiled = compile(logical, { passes, target });
        assertEquivalent(compiled, logical);
        assertMeets(compiled, target);
      });
      fc.assert(property, { seed: name.length, numRuns: RUNS });
    });
  }

  it("keeps the state at each level, meets the target, and is never worse at a higher one", () => {
    const property = fc.property(randomLogicalCircuits(), targets, (logical, target) => {
      const results = [0, 1, 2, 3].map((level) => compile(logical, { level, target }));
      for (const [level, compiled] of results.entries()) {
        assertEquivalent(compiled, logical);
        assertMeets(compiled, target);
        assert.ok(level === 0 || twoQubitCount(compiled.circuit) <= twoQubitCount(results[level - 1].circuit));
      }
    });
    fc.assert(property, { seed: 1, numRuns: RUNS / 2 });
  });

  it("keeps the outcomes of circuits that measure, reset and branch on their way", () => {
    const conditioned = fc
      .tuple(randomGates(3, 2), fc.nat(2), fc.constantFrom(0, 1))
      .map(([gates, bit, value]) => gates.map((step): Gate => ({ ...step, condition: { bit, value } })));
    const measurement = fc
      .tuple(fc.nat(2), fc.nat(2))
      .map(([qubit, bit]): Gate[] => [{ name: "measure", qubits: [qubit], bit }]);
    const reset = fc.nat(2).map((qubit) => [gate("reset", [qubit])]);
    const stretches = fc.array(fc.tuple(randomGates(3, 10), fc.oneof(conditioned, measurement, reset)), {
      maxLength: 6,
      size: "max",
    });
    const closing = [0, 1, 2].map((qubit): Gate => ({ name: "measure", qubits: [qubit], bit: 3 + qubit }));
    const probabilitiesOf = (circuit: Circuit) => {
      const request = { preparation: bindParameters(circuit, PARAMETERS), shots: Infinity };
      const [{ outcomes, frequencies }] = sample(createBackend({ kind: "sampler" }), [request]);
      return Array.from({ length: 64 }, (_, outcome) => frequencies[outcomes.indexOf(outcome)] ?? 0);
    };
    const sequences = fc.constantFrom<PassName[]>(
      ["ladders"],
      ["state_network", "squash"],
      ["ladders", "route", "commute", "resynthesize", "squash"],
    );
    const property = fc.property(stretches, sequences, targets, (parts, passes, target) => {
      const gates = [...parts.flat(2), ...closing];
      const { circuit } = compile({ ...ofGates(3, gates), bits: 6 }, { passes, target });
      assertAllClose(probabilitiesOf(circuit), probabilitiesOf(circuitOf(3, gates)), 1e-9);
    });
    fc.assert(property, { seed: 3, numRuns: 2 * RUNS });
  });

  it("keeps the state of a circuit that is longer than the search's window", () => {
    const shapes = ["****II", "*Z*I**", "I*ZZ*I", "**I*Z*", "II****", "*ZZZZ*", "I***I*"];
    const blocks = Array.from({ length: 90 }, (_, k) => excitation(shapes[(k * k + (k >> 2)) % shapes.length], k % 3));
    const logical = logicalOf(6, [{ kind: "reference", label: "HF", ones: [0, 1, 4] }, ...blocks]);
    assertEquivalent(compile(logical, { passes: ["prune", "state_network"] }), logical);
  });

  it("writes any circuit on two qubits with three two-qubit gates", () => {
    const property = fc.property(randomGates(2, 20, false), gateSets, (gates, names) => {
      const compiled = compile(ofGates(2, gates), { passes: ["ladders", "resynthesize"], target: { gates: names } });
      assertEquivalent(compiled, ofGates(2, gates));
      assert.ok(twoQubitCount(compiled.circuit) <= 3);
    });
    fc.assert(property, { seed: 2, numRuns: 5 * RUNS });
  });

  it("writes a single excitation with 2 CNOTs, a double with 13 and a coupled exchange with 9", () => {
    const cnots = (block: Block) => cnotsOf(logicalOf(8, [block]), ["excitations"]);
    const double = excitation("****");
    assert.ok(double.kind === "rotations");
    assert.deepEqual(
      [excitation("*I*"), double, excitation("*ZZ*"), excitation("*Z*I*ZZ*")].map(cnots),
      [2, 13, 6, 19],
    );
    const paired = double.rotations.filter(({ pauli }) => [1n, 2n].includes(pauli.z & 3n));
    assert.equal(cnots({ ...double, rotations: paired }), 9);
  });

  it("cancels through gates that commute only when asked to", () => {
    const gates = [gate("cx", [0, 1]), gate("cx", [0, 2]), gate("rx", [1], 0.3), gate("cx", [0, 1])];
    assert.equal(cnotsOf(ofGates(3, gates), ["ladders", "cancel"]), 3);
    assert.equal(cnotsOf(ofGates(3, gates), ["ladders", "commute"]), 1);
  });

  it("makes one rzz of a rotation between two CNOTs", () => {
    const gates = [gate("cx", [0, 1]), gate("rz", [1], 0.3), gate("cx", [0, 1])];
    assert.equal(cnotsOf(ofGates(2, gates), ["ladders", "squash"], { gates: ["rzz", "u"] }), 1);
  });

  it("places a chain on a heavy-hexagon lattice without swaps", () => {
    const chain = [...Array(29).keys()].map((q) => gate("cx", [q, q + 1]));
    assert.equal(cnotsOf(ofGates(30, chain), ["ladders"], { ...DEFAULT_TARGET, coupling: heavyHexMap(6, 3) }), 29);
  });
});
