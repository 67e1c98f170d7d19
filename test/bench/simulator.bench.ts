import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { setUpPython } from "../../scripts/lib/python";
import { setThreadCount } from "../../server/src/numerics/runtime/thread-pool";
import { sample } from "../../server/src/quantum/backends/sample";
import { createBackend } from "../../server/src/quantum/backends/simulators";
import { angleValue } from "../../server/src/quantum/circuit/angle";
import { bindParameters } from "../../server/src/quantum/circuit/circuit";
import type { LogicalCircuit } from "../../server/src/quantum/circuit/logical-circuit";
import { compile } from "../../server/src/quantum/compiler/compile";
import { measurementCircuit } from "../../server/src/quantum/compiler/measurement";
import { assertClose } from "../support/assertions";
import { run } from "../support/workflow";
import { type BenchOptions, type Row, runPeer } from "./row";

const OBSERVED = 7;

function seconds(work: () => unknown) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The reference state, and so many excitations from all over the ansatz. */
function partOf(logical: LogicalCircuit, count: number): LogicalCircuit {
  const [reference, ...rest] = logical.blocks;
  const blocks = Array.from({ length: count }, (_, k) => rest[(k * 97) % rest.length]);
  return { ...logical, blocks: [reference, ...blocks] };
}

async function uccsdOfChain(atoms: number) {
  const rows = Array.from({ length: atoms }, (_, index) => `H 0 0 ${index}`).join("; ");
  const text = `molecule { atoms { ${rows} } }\nbasis sto-3g\nclassical { methods = [mp2] }\nansatz uccsd\nalgorithm resources`;
  const logical = (await run(text, { upTo: "algorithm" })).products().algorithm.circuit;
  return { logical, angles: Array.from({ length: logical.parameters }, (_, k) => 0.3 + 0.2 * Math.sin(k + 1)) };
}

export default async function* (options: BenchOptions): AsyncGenerator<Row> {
  if (!setUpPython("simulators")) throw new Error("Qiskit Aer and Qulacs could not be installed.");
  const [large, small] = [await uccsdOfChain(11), await uccsdOfChain(7)];
  setThreadCount(options.threads);
  const circuit = bindParameters(
    compile(partOf(large.logical, 20), { target: { gates: ["cx", "u"] } }).circuit,
    large.angles,
  );
  const gates = circuit.gates.map(({ name, qubits, angles = [] }) => ({
    name,
    qubits,
    angles: angles.map((angle) => angleValue(angle)),
  }));
  const peers = runPeer(
    join(ROOT, "test", "bench", "peers", "simulators.py"),
    { qubits: 22, gates, observed: OBSERVED },
    options,
    "simulators",
  );
  const job = createBackend({ kind: "statevector" }).submit({
    kind: "expectation",
    circuit,
    paulis: [{ x: 0n, z: 1n << BigInt(OBSERVED) }],
  });
  const ours = seconds(() => job.result());
  for (const { name, value } of peers) assertClose(job.result()[0], value, 1e-9, name);
  const [fastest] = peers.sort((a, b) => a.seconds - b.seconds);
  const work = `A compiled 22-qubit circuit of ${gates.length} gates`;
  yield {
    work,
    peer: `${fastest.name}, the faster of Qulacs and Aer`,
    ours,
    theirs: fastest.seconds,
    unit: "s",
    target: 1.2,
  };

  const compiling = (count: number) => seconds(() => compile(partOf(large.logical, count)));
  const compiled = compile(small.logical);
  const measurement = measurementCircuit(compiled, [{ x: 0n, z: 1n }], small.angles);
  const sampling = (shots: number) =>
    seconds(() => sample(createBackend({ kind: "sampler" }), [{ ...measurement, shots }]));
  const tenfold = [
    { work: "Compiling 10,000 excitations", measure: compiling, size: 1000 },
    { work: "Sampling 10,000,000 shots on 14 qubits", measure: sampling, size: 1e6 },
  ];
  for (const { work, measure, size } of tenfold) {
    const theirs = Math.min(measure(size), measure(size));
    yield { work, peer: "a tenth of it", ours: measure(10 * size), theirs, unit: "s", target: 12 };
  }
}
