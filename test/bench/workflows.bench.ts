// Whole workflows, from starting the process to the energy.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { setUpPython } from "../../scripts/lib/python";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { assertClose } from "../support/assertions";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { run } from "../support/workflow";
import { type BenchOptions, type Row, runPeer } from "./row";

/** The geometry of QDK/Chemistry's quickstart (MIT licence, copyright Microsoft Corporation). */
const PARA_BENZYNE = [
  ...["C 0 1.396 0", "C 1.209077 0.698 0", "C 1.209077 -0.698 0"],
  ...["C 0 -1.396 0", "C -1.209077 -0.698 0", "C -1.209077 0.698 0"],
  ...["H 2.151 1.242 0", "H 2.151 -1.242 0", "H -2.151 -1.242 0", "H -2.151 1.242 0"],
];

const WATER = "molecule { atoms { O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692 } }\n";

/** The shortest of some runs, so that neither side pays for a cold disk. */
async function timed<Result>(runs: number, work: () => Result | Promise<Result>) {
  const timings = [];
  for (let attempt = 0; attempt < runs; attempt++) {
    const start = performance.now();
    timings.push({ result: await work(), seconds: (performance.now() - start) / 1000 });
  }
  return timings.sort((a, b) => a.seconds - b.seconds)[0];
}

function ownProcess(text: string, { threads }: BenchOptions) {
  const file = join(temporaryFolder({ "job.qchem": text }), "job.qchem");
  return timed(
    3,
    async () => (await molgate(["run", file, "--json", "--no-cache", "--threads", String(threads)])).json().points[0],
  );
}

/** A first run on `warmUp` compiles the peer's modules, so that the timed one finds them. */
function peerProcess(script: string, input: object, options: BenchOptions, environment: string, warmUp = input) {
  assert.ok(setUpPython(environment));
  delete process.env.PYTHONDONTWRITEBYTECODE;
  const start = (request: object) =>
    runPeer(join(ROOT, "test", "bench", "peers", script), request, options, environment);
  start(warmUp);
  return timed(1, () => start(input));
}

async function paraBenzyne(options: BenchOptions): Promise<Row> {
  const stages =
    "basis cc-pVDZ\nactive_space cas { electrons = 6, orbitals = 6 }\nansatz sparse_ci\nbackend sampler { shots = 500000 }";
  const ours = await ownProcess(`molecule { atoms { ${PARA_BENZYNE.join("; ")} } }\n${stages}`, options);
  const theirs = await peerProcess(
    "qdk_quickstart.py",
    { xyz: ["10", "", ...PARA_BENZYNE, ""].join("\n"), shots: 500_000 },
    options,
    "qdk",
    {},
  );
  assertClose(ours.result.classical?.casci, theirs.result.casci, 1e-5);
  assertClose(ours.result.energy?.noiseless, theirs.result.noiseless, 1e-5);
  const note = `error bar ${ours.result.energy!.error.toExponential(1)} Ha against ${theirs.result.error.toExponential(1)} Ha`;
  const work = "Para-benzyne, cc-pVDZ, (6,6), two determinants, 500,000 shots; whole process";
  return { work, peer: "QDK/Chemistry", ours: ours.seconds, theirs: theirs.seconds, unit: "s", target: 0.3, note };
}

async function lithiumHydride(options: BenchOptions): Promise<Row> {
  const ours = await ownProcess("molecule { atoms { Li 0 0 0; H 0 0 1.595 } }\nbasis sto-3g\nansatz uccsd", options);
  const input = {
    symbols: ["Li", "H"],
    positions: [
      [0, 0, 0],
      [0, 0, 1.595],
    ],
  };
  const theirs = await peerProcess("lightning_vqe.py", input, options, "vqe");
  assertClose(ours.result.energy?.value, theirs.result.energy, 2e-5);
  const note = "the peer has native excitation gates, its fastest form";
  return {
    work: "LiH UCCSD VQE; whole process",
    peer: "PennyLane Lightning",
    ours: ours.seconds,
    theirs: theirs.seconds,
    unit: "s",
    target: 0.05,
    note,
  };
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

async function tenTimesTheShots(options: BenchOptions): Promise<Row> {
  const sampled = (shots: number) => ownProcess(`${WATER}basis sto-3g\nbackend sampler { shots = ${shots} }`, options);
  const [usual, large] = [await sampled(1e6), await sampled(1e7)];
  return {
    work: "Water, 14 qubits, 10,000,000 shots",
    peer: "1,000,000 shots",
    ours: large.seconds,
    theirs: usual.seconds,
    unit: "s",
    target: 10,
  };
}

export default async function* measure(options: BenchOptions): AsyncGenerator<Row> {
  for (const row of [slowestRerun, lithiumHydride, paraBenzyne, tenTimesTheShots]) yield await row(options);
}
