// The mapping and VQE alone, from the active space's integrals on.
import assert from "node:assert/strict";
import type { Hamiltonian } from "../../server/src/chemistry/hamiltonian";
import type { PointResult } from "../../server/src/protocol/result";
import { angleValue } from "../../server/src/quantum/circuit/angle";
import { encodingFor } from "../../server/src/quantum/mappings/encoding";
import { qubitHamiltonian } from "../../server/src/quantum/mappings/qubit-hamiltonian";
import { oneNorm } from "../../server/src/quantum/pauli/pauli-sum";
import { assertClose } from "../support/assertions";
import { run } from "../support/workflow";
import { type BenchOptions, bestOnOneAndTwoThreads, type Row } from "./row";
import { againstFastest, askPeer, hydrogenChain, ownProcess, type PeerTime, timed } from "./workflows-process";

/** The environment of each. The first runs to its end, and sets the others' time limit. */
const MAPPERS = { OpenFermion: "peers", "QDK/Chemistry": "qdk", "Qiskit Nature": "nature" };

/** In seconds. A peer is stopped only when it is well past a faster one. */
const limitAfter = (seconds: number) => Math.max(10, Math.ceil(1.2 * seconds));

const uccsdOf = (atoms: number) => `${hydrogenChain(atoms)}ansatz uccsd`;

function integralsOf({ orbitals, alpha, beta, coreEnergy, oneBody, twoBody }: Hamiltonian) {
  return { orbitals, electrons: [alpha, beta], coreEnergy, oneBody: [...oneBody.data], twoBody: [...twoBody.data] };
}

function solverSeconds({ stages }: PointResult) {
  return stages
    .filter(({ name }) => ["mapping", "ansatz", "algorithm"].includes(name))
    .reduce((sum, { seconds }) => sum + seconds, 0);
}

async function mapChain(atoms: number, options: BenchOptions) {
  const text = `${hydrogenChain(atoms)}classical { methods = [mp2] }\nmapping`;
  const { hamiltonian } = (await run(text, options)).products().mapping;
  const { result: sum, seconds } = await timed(1, () =>
    qubitHamiltonian(
      hamiltonian,
      encodingFor(hamiltonian, { scheme: "jordan_wigner", order: "blocked", taper: "none" }),
    ),
  );
  return { text, sum, seconds, integrals: integralsOf(hamiltonian) };
}

/** A peer that is stopped shows on 12 qubits that it gives the same Hamiltonian. */
async function mappingRow(options: BenchOptions): Promise<Row> {
  const [small, large] = [await mapChain(6, options), await mapChain(20, options)];
  const peers: PeerTime[] = [];
  for (const [name, environment] of Object.entries(MAPPERS)) {
    const ask = (input: object) => askPeer("mappers.py", environment, { name, ...input }, options);
    const theirs = ask({ ...large.integrals, limit: peers[0] && limitAfter(peers[0].seconds) });
    if (theirs.stopped) assertClose(oneNorm(small.sum), ask(small.integrals).oneNorm, 1e-6, name);
    // The peers drop more of the smallest terms.
    else assertClose(oneNorm(large.sum), theirs.oneNorm, 0.01, name);
    peers.push({ name, ...theirs });
  }
  const { megabytes } = await ownProcess(large.text, options, 1);
  const remark = `${large.sum.coefficients.length} terms`;
  return againstFastest("Jordan-Wigner, 40 qubits (H20)", { seconds: large.seconds, megabytes }, peers, 0.5, remark);
}

/** Where warming up matters, the better of two runs in one process counts, on both sides. */
async function chainRow(atoms: number, options: BenchOptions): Promise<Row> {
  const runs = [await run(uccsdOf(atoms), options), await run(uccsdOf(atoms), options)];
  const { energy } = runs[0].point;
  assert.ok(energy?.converged);

  const tenCirChem = askPeer("tencirchem_vqe.py", "vqe", { atoms, runs: atoms < 10 ? 2 : 1 }, options);
  // The order of the excitations differs, and with it the energy.
  assertClose(energy.value, tenCirChem.energy, 5e-4, "TenCirChem");

  const { mapping, ansatz: product, algorithm } = runs[0].products();
  assert.ok(product.ansatz.kind === "excitations");
  const turns = product.ansatz.steps
    .flatMap((step) => (step.kind === "turns" ? step.turns : []))
    .map(({ excitation, angle }) => ({ ...excitation, angle: angleValue(angle, algorithm.parameters) }));
  const limit = limitAfter(tenCirChem.seconds);
  const ffsim = askPeer("ffsim_vqe.py", "ffsim", { atoms, limit, turns, ...integralsOf(mapping.hamiltonian) }, options);
  assertClose(energy.value, ffsim.energyOfTurns, 1e-8, "ffsim at our angles");
  if (!ffsim.stopped) assertClose(energy.value, ffsim.energy, 5e-4, "ffsim");

  const seconds = Math.min(...runs.map(({ point }) => solverSeconds(point)));
  const { megabytes } = await ownProcess(uccsdOf(atoms), options, 1);
  const peers = [
    { name: "TenCirChem", ...tenCirChem },
    { name: "ffsim", ...ffsim },
  ];
  const remark = `ffsim had made ${ffsim.evaluations} evaluations, and needs ${ffsim.parameters + 1} for one gradient`;
  const work = `UCCSD VQE, H${atoms} (${2 * atoms} qubits)`;
  return againstFastest(work, { seconds, megabytes }, peers, 0.3, ffsim.stopped ? remark : undefined);
}

async function* threadRows(): AsyncGenerator<Row> {
  const [one, two] = await bestOnOneAndTwoThreads(async (threads) => {
    const { point, megabytes } = await ownProcess(uccsdOf(12), { threads }, 1);
    return { point, megabytes, seconds: solverSeconds(point) };
  });
  assert.ok(two.point.energy?.converged);
  assert.equal(two.point.energy.value, one.point.energy?.value);
  const work = "UCCSD VQE, H12 (24 qubits)";
  const [ours, theirs] = [two.seconds, one.seconds];
  const note = `${(theirs / ours).toFixed(2)} times as fast; peak ${two.megabytes.toFixed(0)} MB against ${one.megabytes.toFixed(0)} MB`;
  yield { work: `${work}: two threads`, peer: "one thread", ours, theirs, unit: "s", target: 1 / 1.7, note };
  yield { work: `${work}: peak memory`, peer: "limit", ours: two.megabytes, theirs: 1000, unit: "MB", target: 1 };
}

export default async function* measure(options: BenchOptions): AsyncGenerator<Row> {
  yield await mappingRow(options);
  for (const atoms of [8, 10]) yield await chainRow(atoms, options);
  yield* threadRows();
}
