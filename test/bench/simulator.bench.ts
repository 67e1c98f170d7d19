// The simulator of gates and the compiler, on parts of a large UCCSD circuit.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { angleValue } from "../../server/src/quantum/circuit/angle";
import { bindParameters, type Circuit } from "../../server/src/quantum/circuit/circuit";
import type { LogicalCircuit } from "../../server/src/quantum/circuit/logical-circuit";
import { compile } from "../../server/src/quantum/compiler/compile";
import { assertClose } from "../support/assertions";
import { run } from "../support/workflow";
import type { BenchOptions, Row } from "./row";
import { againstFastest, askPeer, hydrogenChain, peakIn, PRINT_PEAK, timed } from "./workflows-process";

const OBSERVED = 7;

/** The reference state, and so many excitations from all over the ansatz. */
function partOf(logical: LogicalCircuit, count: number): LogicalCircuit {
  const [reference, ...rest] = logical.blocks;
  const blocks = Array.from({ length: count }, (_, k) => rest[(k * 97) % rest.length]);
  return { ...logical, blocks: [reference, ...blocks] };
}

function simulateInProcess(circuit: Circuit, { threads }: BenchOptions) {
  const args = ["--import", "tsx", join(ROOT, "test", "bench", "simulator-job.ts")];
  const input = JSON.stringify({ circuit, threads, observed: OBSERVED });
  const env = { ...process.env, ...PRINT_PEAK };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, env, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return { ...JSON.parse(stdout), megabytes: peakIn(stderr) };
}

function simulatorRow(logical: LogicalCircuit, options: BenchOptions): Row {
  const circuit = bindParameters(
    compile(partOf(logical, 20), { target: { gates: ["cx", "u"] } }).circuit,
    Array.from({ length: logical.parameters }, (_, k) => 0.3 + 0.2 * Math.sin(k + 1)),
  );
  const gates = circuit.gates.map(({ name, qubits, angles = [] }) => ({
    name,
    qubits,
    angles: angles.map((angle) => angleValue(angle)),
  }));
  const peers = askPeer("simulators.py", "simulators", { qubits: 22, gates, observed: OBSERVED }, options);
  const ours = simulateInProcess(circuit, options);
  for (const { name, value } of peers) assertClose(ours.value, value, 1e-9, name);
  return againstFastest(`A compiled 22-qubit circuit of ${gates.length} gates`, ours, peers, 1.2);
}

export default async function* (options: BenchOptions): AsyncGenerator<Row> {
  const text = `${hydrogenChain(11)}classical { methods = [mp2] }\nansatz uccsd\nalgorithm resources`;
  const logical = (await run(text, { upTo: "algorithm" })).products().algorithm.circuit;
  yield simulatorRow(logical, options);

  const compiling = async (count: number) => (await timed(2, () => compile(partOf(logical, count)))).seconds;
  const [theirs, ours] = [await compiling(1000), await compiling(10_000)];
  yield { work: "Compiling 10,000 excitations", peer: "a tenth of it", ours, theirs, unit: "s", target: 12 };
}
