import type { StageName } from "../protocol/stage-names";
import { cacheOptions } from "../runner/checkpoints/location";
import { runWorkflow } from "../runner/run-workflow";
import { printFindings } from "./excerpts";
import { EXIT_STATUS, printJson } from "./output";
import { ProgressDisplay } from "./progress";
import { readSource } from "./source";
import { summary } from "./summary";

export interface RunOptions {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly upTo?: StageName;
  readonly restartFrom?: StageName;
  readonly threads: number;
  /** Megabytes. */
  readonly memory: number;
  readonly carry: boolean;
  readonly cache: boolean;
  readonly cacheDir?: string;
  /** Megabytes. */
  readonly cacheSize: number;
}

export async function runCommand(file: string, options: RunOptions): Promise<void> {
  const source = readSource(file);
  const display = new ProgressDisplay();
  const { status, result, checkFindings, runFindings } = await runWorkflow(
    {
      text: source.text,
      scope: source.scope,
      threads: options.threads,
      memoryBytes: options.memory * 1e6,
      cache: options.cache ? cacheOptions(options.cacheDir, options.cacheSize) : undefined,
      carry: options.carry,
      upTo: options.upTo,
      restartFrom: options.restartFrom,
      logs: options.verbose ? "all" : "none",
      exhibits: false,
    },
    (event) => display.show(event),
  );
  display.clear();
  if (options.json) printJson(result);
  else {
    process.stdout.write(summary(result, display.headlines));
    printFindings(source, [...checkFindings, ...runFindings]);
  }
  process.exitCode = EXIT_STATUS[status];
}
