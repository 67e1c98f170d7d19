// UCCSD from the same rotations in the same order. The peers get numbers for angles, and Molgate keeps them symbolic.
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { qasm2Text } from "../../server/src/formats/circuits/write-qasm";
import { angleValue } from "../../server/src/quantum/circuit/angle";
import { bindParameters, twoQubitCount } from "../../server/src/quantum/circuit/circuit";
import type { LogicalCircuit } from "../../server/src/quantum/circuit/logical-circuit";
import { compile, type CompileOptions } from "../../server/src/quantum/compiler/compile";
import { gridMap, heavyHexMap } from "../../server/src/quantum/compiler/routing/coupling";
import { DEFAULT_TARGET } from "../../server/src/quantum/compiler/target";
import { letterAt } from "../../server/src/quantum/pauli/pauli-string";
import { run } from "../support/workflow";
import { type BenchOptions, type Row, runPeer } from "./row";

const FROZEN = "basis sto-3g\nactive_space frozen_core";
const MOLECULES = {
  "H2/6-31G": ["H 0 0 0; H 0 0 0.7414", "basis 6-31g"],
  LiH: ["Li 0 0 0; H 0 0 1.595", FROZEN],
  BeH2: ["Be 0 0 0; H 0 0 1.326; H 0 0 -1.326", FROZEN],
  H2O: ["O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692", FROZEN],
  N2: ["N 0 0 0; N 0 0 1.0977", FROZEN],
};
const COUPLINGS = { "a line": gridMap(1, 12), "a 4 × 4 grid": gridMap(4, 4), "heavy hexagons": heavyHexMap(2, 2) };

const anglesOf = ({ parameters }: LogicalCircuit) =>
  Array.from({ length: parameters }, (_, k) => 0.3 + 0.2 * Math.sin(k + 1));
const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function rotationsOf(logical: LogicalCircuit) {
  const rotations = logical.blocks.flatMap((block) => (block.kind === "rotations" ? block.rotations : []));
  return rotations.map(({ pauli, angle }) => ({
    pauli: logical.wires.map((_, qubit) => letterAt(pauli, qubit)).join(""),
    angle: angleValue(angle, anglesOf(logical)),
  }));
}

function timedCompile(logical: LogicalCircuit, options: CompileOptions) {
  const start = performance.now();
  const gates = twoQubitCount(compile(logical, options).circuit);
  return { gates, seconds: (performance.now() - start) / 1000 };
}

export default async function* (options: BenchOptions): AsyncGenerator<Row> {
  const circuits: LogicalCircuit[] = [];
  for (const [atoms, rest] of Object.values(MOLECULES)) {
    const text = `molecule { atoms { ${atoms} } }\n${rest}\nansatz uccsd\nalgorithm resources`;
    circuits.push((await run(text)).products().algorithm.circuit);
  }
  const water = circuits[3];
  const qasm = qasm2Text(bindParameters(compile(water).circuit, anglesOf(water)));
  const request = {
    synthesis: circuits.map((logical) => ({ qubits: logical.qubits, rotations: rotationsOf(logical) })),
    routing: Object.values(COUPLINGS).map(({ edges }) => ({ qasm, edges })),
  };
  const { synthesis, routing } = runPeer(join(ROOT, "test", "bench", "peers", "compilers.py"), request, options);
  const [unitary, state] = [false, true].map((useInputState) =>
    circuits.map((logical) => timedCompile(logical, { level: 3, useInputState })),
  );
  const best = synthesis.map(({ pytket, rustiq }) => Math.min(pytket.gates, rustiq));

  const unit = "CNOTs";
  for (const [k, name] of Object.keys(MOLECULES).entries()) {
    const note = `pytket ${synthesis[k].pytket.gates}, Rustiq ${synthesis[k].rustiq}; with the input state ${state[k].gates}`;
    yield {
      work: `UCCSD of ${name}, as a unitary`,
      peer: "the better",
      ours: unitary[k].gates,
      theirs: best[k],
      unit,
      note,
    };
  }
  for (const [how, results] of Object.entries({ "as a unitary": unitary, "with the input state": state })) {
    const work = `UCCSD of the five, ${how}, geometric mean`;
    const ours = geometricMean(results.map(({ gates }) => gates));
    yield { work, peer: "the better of pytket and Rustiq", ours, theirs: geometricMean(best), unit, target: 0.9 };
    const seconds = geometricMean(results.map((result) => result.seconds));
    const ofPytket = (field: string) => geometricMean(synthesis.map(({ pytket }) => pytket[field]));
    yield { work, peer: "pytket's best sequence", ours: seconds, theirs: ofPytket("seconds"), unit: "s", target: 0.5 };
    const note = `which gives ${Math.round(ofPytket("greedyGates"))} CNOTs`;
    yield { work, peer: "GreedyPauliSimp alone", ours: seconds, theirs: ofPytket("greedySeconds"), unit: "s", note };
  }
  for (const [k, [name, coupling]] of Object.entries(COUPLINGS).entries()) {
    const [second, third] = [2, 3].map(
      (level) => timedCompile(water, { level, target: { ...DEFAULT_TARGET, coupling } }).gates,
    );
    yield {
      work: `Routing level 2's H2O on ${name}`,
      peer: "Qiskit's SABRE",
      ours: second,
      theirs: routing[k],
      unit,
      note: `level 3 needs ${third}`,
    };
  }
}
