#!/usr/bin/env node
// The `molgate` command. Each subcommand loads its code only when it is used.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { STAGE_NAMES } from "../protocol/stage-names";
import { DEFAULT_CACHE_MEGABYTES } from "../runner/checkpoints/location";
import { faultOf, runnerProblem } from "../runner/faults";
import { DEFAULT_MEMORY_MEGABYTES } from "../runner/jobs";
import { molgateVersion } from "../runner/version";
import type { CheckOptions } from "./check";
import { EXIT_STATUS, reportFault } from "./output";
import type { RunOptions } from "./run";

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number, 0 or more.");
  return Number(text);
}

function megabytes(text: string): number {
  const [, amount, unit = "m"] = /^(\d+(?:\.\d+)?) ?(?:([mgt])b?)?$/.exec(text.toLowerCase()) ?? [];
  const size = Number(amount) * 1000 ** "mgt".indexOf(unit);
  if (!(size >= 1)) throw new InvalidArgumentError("Give a size of at least 1MB, such as 500MB or 3GB.");
  return size;
}

function memoryOption(): Option {
  return new Option("--memory <size>", "memory that a calculation may use")
    .argParser(megabytes)
    .default(DEFAULT_MEMORY_MEGABYTES, `${DEFAULT_MEMORY_MEGABYTES}MB`);
}

const program = new Command("molgate")
  .description("From molecule to quantum circuit: runs .qchem workflows.")
  .version(molgateVersion())
  .showHelpAfterError("(Add --help for the options.)")
  .exitOverride();

program
  .command("run")
  .description("run a workflow")
  .argument("<file>", "a .qchem file")
  .option("--json", "print the result as one JSON object")
  .option("--verbose", "print each stage's log to standard error")
  .addOption(new Option("--up-to <stage>", "stop after this stage").choices(STAGE_NAMES))
  .addOption(new Option("--threads <n>", "threads to compute on").argParser(wholeNumber).default(0, "one a core"))
  .addOption(memoryOption())
  .option("--no-carry", "start each scan point afresh, not from its neighbour")
  .optionsGroup("Checkpoints:")
  .option("--no-cache", "neither read nor write checkpoints")
  .option("--cache-dir <folder>", "where checkpoints live (default: your cache folder)")
  .addOption(
    new Option("--cache-size <size>", "the most that checkpoints may take")
      .argParser(megabytes)
      .default(DEFAULT_CACHE_MEGABYTES, `${DEFAULT_CACHE_MEGABYTES}MB`),
  )
  .addOption(new Option("--restart-from <stage>", "rerun this stage and all that depend on it").choices(STAGE_NAMES))
  .action(async (file: string, options: RunOptions) => (await import("./run")).runCommand(file, options));

program
  .command("check")
  .description("report errors and warnings without running")
  .argument("<files...>", ".qchem files")
  .option("--json", "print the diagnostics as one JSON object")
  .addOption(memoryOption())
  .action(async (files: string[], options: CheckOptions) => (await import("./check")).checkCommand(files, options));

// A reader that has seen enough, such as `head`, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = EXIT_STATUS.failed;
  });
}

const json = process.argv.includes("--json");
try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) reportFault(faultOf(error), json);
  else if (error.exitCode !== 0) {
    // Commander has told the terminal already.
    process.exitCode = EXIT_STATUS.invalid;
    const problem = runnerProblem("command-line", error.message.replace(/^error: /, ""));
    if (json) reportFault({ problem, invalid: true }, json);
  }
}
