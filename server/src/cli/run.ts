import type { SlurmOptions } from "../protocol/messages";
import type { StageName } from "../protocol/stage-names";
import { cacheOptions } from "../runner/checkpoints/location";
import { runnerProblem } from "../runner/faults";
import { runWorkflow } from "../runner/run-workflow";
import { holdYoungSpace } from "../runner/scan/v8-memory";
import { InputError } from "../support/errors";
import { cancelOnInterrupt } from "./cluster";
import { printFindings } from "./excerpts";
import { EXIT_STATUS, printParts, resultJson } from "./output";
import { ProgressDisplay } from "./progress";
import { agrees } from "./prompt";
import { readSource } from "./source";
import { summary } from "./summary";

export interface RunOptions {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly upTo?: StageName;
  readonly restartFrom?: StageName;
  readonly confirm?: readonly string[];
  readonly threads: number;
  /** Megabytes. */
  readonly memory: number;
  readonly carry: boolean;
  readonly cache: boolean;
  readonly cacheDir?: string;
  /** Megabytes. */
  readonly cacheSize: number;
  readonly executor: "local" | "slurm";
  readonly slurmPartition?: string;
  readonly slurmAccount?: string;
  readonly slurmTime?: string;
  readonly slurmMemory?: string;
  readonly slurmTasks?: number;
  readonly slurmParallel?: number;
}

function slurmOptions(options: RunOptions): SlurmOptions | undefined {
  const slurm = {
    partition: options.slurmPartition,
    account: options.slurmAccount,
    time: options.slurmTime,
    memory: options.slurmMemory,
    tasks: options.slurmTasks,
    parallel: options.slurmParallel,
  };
  if (options.executor === "slurm") return slurm;
  if (Object.values(slurm).every((value) => value === undefined)) return undefined;
  throw new InputError(runnerProblem("command-line", "The --slurm options need --executor slurm."));
}

export async function runCommand(file: string, options: RunOptions): Promise<void> {
  const source = readSource(file);
  const display = new ProgressDisplay();
  const outcome = await runWorkflow(
    {
      text: source.text,
      scope: source.scope,
      threads: options.threads,
      memoryBytes: options.memory * 1e6,
      cache: options.cache ? cacheOptions(options.cacheDir, options.cacheSize) : undefined,
      carry: options.carry,
      upTo: options.upTo,
      restartFrom: options.restartFrom,
      confirmed: options.confirm,
      logs: options.verbose ? "all" : "none",
      exhibits: false,
      slurm: slurmOptions(options),
    },
    (event) => {
      display.show(event);
      if (event.kind === "queued") cancelOnInterrupt(event.jobName);
    },
  );
  display.clear();
  using points = outcome.points;
  const { confirmations } = outcome.head;
  if (
    confirmations &&
    process.stdin.isTTY &&
    process.stderr.isTTY &&
    (await agrees(confirmations.map(({ question }) => question).join("\n")))
  ) {
    return runCommand(file, { ...options, restartFrom: undefined, confirm: confirmations.map(({ code }) => code) });
  }
  process.exitCode = EXIT_STATUS[outcome.status];
  using _held = holdYoungSpace();
  await printParts(options.json ? resultJson(outcome.head, points) : summary(points, display));
  if (!options.json) printFindings(source, [...outcome.checkFindings, ...outcome.runFindings]);
}
