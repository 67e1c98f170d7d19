// The subcommands and their options. Each loads its code only when it is used.
import { Command, InvalidArgumentError, Option } from "commander";
import { STAGE_NAMES } from "../protocol/stage-names";
import { DEFAULT_CACHE_MEGABYTES } from "../runner/checkpoints/location";
import { DEFAULT_MEMORY_MEGABYTES } from "../runner/jobs";
import { molgateVersion } from "../runner/version";
import type { CheckOptions } from "./check";
import { mountDipoleCommands } from "./dipole-commands";
import type { FormatOptions } from "./format";
import type { RunOptions } from "./run";
import type { SetupOptions } from "./setup";
import type { WorkerOptions } from "./worker-functions";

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

function threadsOption(): Option {
  return new Option("--threads <n>", "threads to compute on").argParser(wholeNumber).default(0, "one for each core");
}

function memoryOption(): Option {
  return new Option("--memory <size>", "memory that a calculation may use")
    .argParser(megabytes)
    .default(DEFAULT_MEMORY_MEGABYTES, `${DEFAULT_MEMORY_MEGABYTES}MB`);
}

export const program = new Command("molgate")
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
  .addOption(threadsOption())
  .addOption(memoryOption())
  .option("--no-carry", "start each scan point afresh, not from its neighbour")
  .option("--confirm <codes>", "agree to the remote jobs that the last run asked about", (text) => text.split(","))
  .optionsGroup("Checkpoints:")
  .option("--no-cache", "neither read nor write checkpoints")
  .option("--cache-dir <folder>", "where checkpoints live (default: your cache folder)")
  .addOption(
    new Option("--cache-size <size>", "the most that checkpoints may take")
      .argParser(megabytes)
      .default(DEFAULT_CACHE_MEGABYTES, `${DEFAULT_CACHE_MEGABYTES}MB`),
  )
  .addOption(new Option("--restart-from <stage>", "rerun this stage and all that depend on it").choices(STAGE_NAMES))
  .optionsGroup("Clusters:")
  .addOption(new Option("--executor <name>", "where the points run").choices(["local", "slurm"]).default("local"))
  .option("--slurm-partition <name>", "the partition")
  .option("--slurm-account <name>", "the account to charge")
  .option("--slurm-time <time>", "the time limit of each task, as in 2:00:00")
  .option("--slurm-memory <size>", "the memory of each task, as in 8G (default: --memory and 1 GB)")
  .option("--slurm-tasks <n>", "the most tasks in the array (default: 1000)", wholeNumber)
  .option("--slurm-parallel <n>", "the most tasks that run at once", wholeNumber)
  .action(async (file: string, options: RunOptions) => (await import("./run")).runCommand(file, options));

program
  .command("check")
  .description("report errors and warnings without running")
  .argument("<files...>", ".qchem files")
  .option("--json", "print the diagnostics as one JSON object")
  .addOption(memoryOption())
  .action(async (files: string[], options: CheckOptions) => (await import("./check")).checkCommand(files, options));

program
  .command("format")
  .description("rewrite workflows in the standard layout")
  .argument("<files...>", ".qchem files")
  .option("--check", "change nothing; exit with status 1 if a file is not formatted")
  .action(async (files: string[], options: FormatOptions) => (await import("./format")).formatCommand(files, options));

program
  .command("lsp")
  .description("start the language server, for other editors")
  .option("--stdio", "talk over standard input and output (the default)")
  .addOption(new Option("--clientProcessId <pid>").hideHelp())
  .action(async () => (await import("../lsp/server")).startServer("stdio"));

program
  .command("cancel")
  .description("cancel a workflow's jobs on Slurm")
  .argument("<file>", "a .qchem file")
  .action(async (file: string) => (await import("./cluster")).cancelCommand(file));

program
  .command("setup")
  .description("install optional parts")
  .command("python")
  .description("install PySCF and pytket in a private environment")
  .option("--yes", "do not ask first")
  .addOption(new Option("--only <worker>", "install just one").choices(["pyscf", "pytket"]))
  .option("--python <program>", "the Python, 3.11 or later, to make the environment from")
  .action(async (options: SetupOptions) => (await import("./setup")).setupCommand(options));

program
  .command("worker")
  .description("act as a Tierkreis worker")
  .argument("<path>", "the file with a call's arguments; with --init, a folder of workers")
  .option("--init", "write the launcher and the TypeSpec file into that folder")
  .addOption(threadsOption())
  .addOption(memoryOption())
  .action(async (path: string, options: WorkerOptions & { init?: boolean }) => {
    const { initCommand, workerCommand } = await import("./worker");
    return options.init ? initCommand(path) : workerCommand(path, options);
  });

program
  .command("slurm-task", { hidden: true })
  .arguments("<folder> <role>")
  .action(async (folder: string, role: string) => {
    const task = role === "lead" ? undefined : Number(process.env.SLURM_ARRAY_TASK_ID);
    await (await import("../runner/slurm/task")).runTask(folder, task);
  });

mountDipoleCommands(program);
