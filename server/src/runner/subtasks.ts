// The `fragments` stage takes over the stages after it, and runs them once for each Hamiltonian that it makes.
import type { Hamiltonian } from "../chemistry/hamiltonian";
import type { StageName } from "../protocol/stage-names";
import type { Subtask, SubtaskOptions } from "../stages/framework/contexts";
import { ComputeError, InputError } from "../support/errors";
import type { Monitor } from "../support/monitor";
import type { Problem } from "../support/problem";
import { cloneBytes } from "./checkpoints/encoding";
import { digestOf, digestOfBytes } from "./checkpoints/keys";
import type { Checkpoint } from "./checkpoints/stage-slot";
import { Unconfirmed } from "./confirmation";
import type { Listener, PointJob } from "./jobs";
import { productsOf, runPoint } from "./point-run";
import { runsBy, takenOver } from "./stage-order";
import type { Workbench } from "./stage-run";

/** Unlike a clone's bytes, this does not depend on how the engine happens to hold its numbers. */
function digestOfHamiltonian({ oneBody, twoBody, ...rest }: Hamiltonian): string {
  const bytesOf = ({ data }: Hamiltonian["oneBody"]): Uint8Array =>
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return digestOf(rest, [oneBody, twoBody].map(bytesOf).map(digestOfBytes));
}

function asCheckpoint(product: unknown, key = digestOfBytes(cloneBytes(product))): Checkpoint {
  return { key, product, warnings: [], trace: { log: [], steps: [] } };
}

export async function runSubtask(
  label: string,
  hamiltonian: Hamiltonian,
  { upTo, quiet, given = {} }: SubtaskOptions,
  { point, bench, monitor }: { point: PointJob; bench: Workbench; monitor: Monitor },
): Promise<Subtask> {
  const listener: Listener = (event) => {
    if (event.kind === "stage-started") monitor.progress({ message: `${label}: ${event.stage}` });
    if (event.kind === "progress") monitor.progress({ message: `${label}: ${event.progress.message}` });
    if (event.kind === "log") monitor.log(`${label}: ${event.line}`);
    if (event.kind === "stage-finished") monitor.log(`${label}: ${event.timing.name}: ${event.headline}`);
  };
  const finished = new Map<StageName, Checkpoint>([
    ["hamiltonian", asCheckpoint(hamiltonian, digestOfHamiltonian(hamiltonian))],
  ]);
  for (const [name, product] of Object.entries(given))
    if (product) finished.set(name as StageName, asCheckpoint(product));
  // A restart of `fragments`, or of a stage before it, takes in the stages that it runs.
  const { restartFrom: outer } = bench.settings;
  const restartFrom = outer && runsBy(outer, "fragments") ? "hamiltonian" : undefined;
  const settings = { ...bench.settings, carry: false, upTo, restartFrom, logs: "none", exhibits: false } as const;
  const job = { ...point, stages: takenOver(point.stages) };
  const { sections, problems, failure } = await runPoint(job, { ...bench, settings, listener }, finished);

  const labelled = problems.map(({ problem, severity, stage }) => {
    const placed: Problem = { ...problem, message: `${label}: ${problem.message}`, at: { stage, ...problem.at } };
    return { severity, problem: placed };
  });
  for (const { severity, problem } of labelled) if (severity === "warning" && !quiet) monitor.warn(problem);
  const error = labelled.find(({ severity }) => severity === "error");
  if (failure?.confirmation) throw new Unconfirmed(failure.confirmation);
  if (error) throw failure?.invalid ? new InputError(error.problem) : new ComputeError(error.problem);
  return { products: productsOf(finished), sections };
}
