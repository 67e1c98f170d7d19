// The `molgate` command.
import { CommanderError } from "commander";
import { faultOf, reasonOf, runnerProblem } from "../runner/faults";
import { EXIT_STATUS, reportFault } from "./output";
import { program } from "./program";

// A reader that has seen enough, such as `head`, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    process.exitCode = EXIT_STATUS.failed;
    if (stream === process.stdout) process.stderr.write(`error: Cannot write the output: ${reasonOf(error)}.\n`);
  });
}

async function main(): Promise<void> {
  const json = process.argv.includes("--json");
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) return reportFault(faultOf(error), json);
    if (error.exitCode === 0) return;
    // Commander has told the terminal already.
    process.exitCode = EXIT_STATUS.invalid;
    const problem = runnerProblem("command-line", error.message.replace(/^error: /, ""));
    if (json) reportFault({ problem, invalid: true }, json);
  }
}

void main();
