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
import type { BenchOptions, Row } from "./row";
import { againstFastest, askPeer, hydrogenChain, ownProcess, timed } from "./workflows-process";

const MAPPERS = { "QDK/Chemistry": "qdk", "Qiskit Nature": "nature", OpenFermion: "peers" };

/** ffsim gets at least this long, and at least as long as TenCirChem took. */
const LEAST_PATIENCE = 10;

const uccsdOf = (atoms: number) => `${hydrogenChain(atoms)}ansatz uccsd`;

function integralsOf({ orbitals, alpha, beta, coreEnergy, oneBody, twoBody }: Hamiltonian) {
  return { orbitals, electrons: [alpha, beta], coreEnergy, oneBody: [...oneBody.data], twoBody: [...twoBody.data] };
}

function solverSeconds({ stages }: PointResult) {
  return stages
    .filter(({ name }) => ["mapping", "ansatz", "algorithm"].includes(name))
    .reduce((sum, { seconds }) => sum + seconds, 0);
}

async function mappingRow(options: BenchOptions): Promise<Row> {
  const text = `${hydrogenChain(20)}classical { methods = [mp2] }\nmapping`;
  const { hamiltonian } = (await run(text, options)).products().mapping;
  const { result: sum, seconds } = await timed(1, () =>
    qubitHamiltonian(
      hamiltonian,
      encodingFor(hamiltonian, { scheme: "jordan_wigner", order: "blocked", taper: "none" }),
    ),
  );
  const peers = Object.entries(MAPPERS).map(([name, environment]) => {
    const theirs = askPeer("mappers.py", environment, { name, ...integralsOf(hamiltonian) }, options);
    // OpenFermion drops what is below 1e-8.
    assertClose(oneNorm(sum), theirs.oneNorm, 0.01, `${name}'s one-norm`);
    return { name, seconds: theirs.seconds };
  });
  const { megabytes } = await ownProcess(text, options, 1);
  const remark = `${sum.coefficients.length} terms`;
  return againstFastest("Jordan-Wigner, 40 qubits (H20)", { seconds, megabytes }, peers, 0.5, remark);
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
  const limit = Math.max(LEAST_PATIENCE, Math.ceil(1.1 * tenCirChem.seconds));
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
  const [one, two] = [
    await ownProcess(uccsdOf(12), { threads: 1 }, 1),
    await ownProcess(uccsdOf(12), { threads: 2 }, 1),
  ];
  assert.ok(two.point.energy?.converged);
  assert.equal(two.point.energy.value, one.point.energy?.value);
  const work = "UCCSD VQE, H12 (24 qubits)";
  const [ours, theirs] = [two, one].map(({ point }) => solverSeconds(point));
  const note = `peak ${two.megabytes.toFixed(0)} MB against ${one.megabytes.toFixed(0)} MB`;
  yield { work: `${work}: two threads`, peer: "one thread", ours, theirs, unit: "s", target: 1 / 1.7, note };
  yield { work: `${work}: peak memory`, peer: "limit", ours: two.megabytes, theirs: 1000, unit: "MB", target: 1 };
}

export default async function* measure(options: BenchOptions): AsyncGenerator<Row> {
  yield await mappingRow(options);
  for (const atoms of [8, 10]) yield await chainRow(atoms, options);
  yield* threadRows();
}
