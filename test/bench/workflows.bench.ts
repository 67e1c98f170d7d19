// Whole workflows, from starting the process to the energy.
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { assertClose } from "../support/assertions";
import { temporaryFolder } from "../support/folders";
import { run } from "../support/workflow";
import type { BenchOptions, Row } from "./row";
import { againstFastest, askPeer, hydrogenChain, ownProcess, timed } from "./workflows-process";

/** The geometry of QDK/Chemistry's quickstart (MIT licence, copyright Microsoft Corporation). */
const PARA_BENZYNE = [
  ...["C 0 1.396 0", "C 1.209077 0.698 0", "C 1.209077 -0.698 0"],
  ...["C 0 -1.396 0", "C -1.209077 -0.698 0", "C -1.209077 0.698 0"],
  ...["H 2.151 1.242 0", "H 2.151 -1.242 0", "H -2.151 -1.242 0", "H -2.151 1.242 0"],
];

const WATER = "molecule { atoms { O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692 } }\n";

/** A first run on `warmUp` compiles the peer's modules, so that the timed one finds them. */
function peerProcess(script: string, environment: string, input: object, options: BenchOptions, warmUp = input) {
  delete process.env.PYTHONDONTWRITEBYTECODE;
  askPeer(script, environment, warmUp, options);
  return timed(1, () => askPeer(script, environment, input, options));
}

async function paraBenzyne(options: BenchOptions): Promise<Row> {
  const stages =
    "basis cc-pVDZ\nactive_space cas { electrons = 6, orbitals = 6 }\nansatz sparse_ci\nbackend sampler { shots = 500000 }";
  const ours = await ownProcess(`molecule { atoms { ${PARA_BENZYNE.join("; ")} } }\n${stages}`, options);
  const input = { xyz: ["10", "", ...PARA_BENZYNE, ""].join("\n"), shots: 500_000 };
  const { result, seconds } = await peerProcess("qdk_quickstart.py", "qdk", input, options, {});
  assertClose(ours.point.classical?.casci, result.casci, 1e-5);
  assertClose(ours.point.energy?.noiseless, result.noiseless, 1e-5);
  const remark = `error bar ${ours.point.energy!.error.toExponential(1)} Ha against ${result.error.toExponential(1)} Ha`;
  const work = "Para-benzyne, cc-pVDZ, (6,6), two determinants, 500,000 shots; whole process";
  return againstFastest(work, ours, [{ name: "QDK/Chemistry", seconds }], 0.3, remark);
}

async function lithiumHydride(options: BenchOptions): Promise<Row> {
  const text = "molecule { atoms { Li 0 0 0; H 0 0 1.595 } }\nbasis sto-3g\nansatz uccsd";
  const ours = await ownProcess(text, options, 5);
  const positions = [0, 1.595].map((z) => [0, 0, z]);
  const input = { symbols: ["Li", "H"], positions };
  const hydrogen = { symbols: ["H", "H"], positions };
  const peers = [
    { name: "PennyLane Lightning", ...(await peerProcess("lightning_vqe.py", "vqe", input, options)) },
    { name: "Qiskit Nature", ...(await peerProcess("nature_vqe.py", "nature", input, options, hydrogen)) },
  ];
  for (const { name, result } of peers) assertClose(ours.point.energy?.value, result.energy, 2e-5, name);
  const remark = "Lightning has native excitation gates, and Qiskit Nature tapers to 8 qubits";
  return againstFastest("LiH UCCSD VQE; whole process", ours, peers, 0.05, remark);
}

/** In a process that has run before, as the editor's has. */
async function slowestRerun({ threads }: BenchOptions): Promise<Row> {
  const options = { threads, cache: cacheOptions(temporaryFolder()), folder: temporaryFolder() };
  const head = `${WATER}basis cc-pVDZ\nactive_space cas { electrons = 4, orbitals = 4 }\n`;
  await run(`${head}ansatz uccsd`, options);
  const edits = [
    "mapping parity { taper = all }\nansatz uccsd",
    "mapping bravyi_kitaev\nansatz uccsd",
    "ansatz adapt",
    "ansatz kupccgsd",
    "ansatz lucj",
  ];
  const seconds = [];
  for (const edit of edits) seconds.push((await timed(1, () => run(head + edit, options))).seconds);
  const work = "Water (4,4), SCF cached: the slowest of five changes of mapping or ansatz";
  return { work, peer: "limit", ours: 1000 * Math.max(...seconds), theirs: 300, unit: "ms", target: 1 };
}

async function tenfold(
  work: string,
  size: number,
  measure: (size: number) => ReturnType<typeof ownProcess>,
): Promise<Row> {
  const [usual, large] = [await measure(size), await measure(10 * size)];
  const note = `peak ${large.megabytes.toFixed(0)} MB against ${usual.megabytes.toFixed(0)} MB`;
  return { work, peer: "a tenth of it", ours: large.seconds, theirs: usual.seconds, unit: "s", target: 10, note };
}

function tenTimesTheShots(options: BenchOptions) {
  return tenfold("Water, 14 qubits, 10,000,000 shots; whole process", 1e6, (shots) =>
    ownProcess(`${WATER}basis sto-3g\nbackend sampler { shots = ${shots} }`, options, 2),
  );
}

/** A file's gates are read, compiled and sampled. No two of them cancel. */
function tenTimesTheGates(options: BenchOptions) {
  const text = `${hydrogenChain(4)}ansatz circuit { file = "long.qasm" }\nbackend sampler`;
  return tenfold("A circuit of 100,000 gates on 8 qubits, compiled and sampled; whole process", 1e4, (gates) => {
    const lines = Array.from(
      { length: gates / 2 },
      (_, k) => `ry(${Math.sin(k + 1)}) q[${k % 8}]; cx q[${k % 8}], q[${(k + 1) % 8}];`,
    );
    return ownProcess(text, options, 2, { "long.qasm": `OPENQASM 2.0;\nqreg q[8];\n${lines.join("\n")}\n` });
  });
}

export default async function* measure(options: BenchOptions): AsyncGenerator<Row> {
  for (const row of [slowestRerun, lithiumHydride, paraBenzyne, tenTimesTheShots, tenTimesTheGates])
    yield await row(options);
}
