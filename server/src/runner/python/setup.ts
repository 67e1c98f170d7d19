import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import type { PythonWorker } from "../../stages/framework/python";
import { ComputeError } from "../../support/errors";
import { packageFile } from "../../support/package-files";
import { writeAtomically } from "../atomic-write";
import { runnerProblem } from "../faults";
import { runProgram } from "../workers/program";
import { environmentFolder, installedPins, privatePython, stampPath, WORKER_PACKAGES } from "./environment";

const STEP_SECONDS = 3600;

function works(python: string): boolean {
  const test = "import sys, ensurepip; sys.exit(sys.version_info < (3, 11))";
  return spawnSync(python, ["-I", "-c", test], { stdio: "ignore", windowsHide: true }).status === 0;
}

function failure(message: string): ComputeError {
  return new ComputeError(runnerProblem("python-setup-failed", message));
}

/** Those that the private environment lacks, or has in other versions. */
export function workersToInstall(wanted: readonly PythonWorker[]): PythonWorker[] {
  const isCurrent = (worker: PythonWorker): boolean =>
    installedPins(worker)?.join() === WORKER_PACKAGES[worker].pins.join();
  return wanted.filter((worker) => !existsSync(privatePython()) || !isCurrent(worker));
}

/** `base` is the Python to make the environment from. An installation that was cut short is finished by the next. */
export async function installWorkers(
  workers: readonly PythonWorker[],
  log: (line: string) => void,
  { base, signal }: { base?: string; signal?: AbortSignal } = {},
): Promise<void> {
  async function step(what: string, command: string[]): Promise<void> {
    const { failure: why } = await runProgram({ command, folder: packageFile(), seconds: STEP_SECONDS, log, signal });
    if (why) throw failure(`${what} failed: Python ${why}. Its output says why.`);
  }

  if (!existsSync(stampPath("environment")) || !works(privatePython())) {
    const python = (base ? [base] : ["python3", "python", "py", "python3.13", "python3.12", "python3.11"]).find(works);
    if (!python) {
      const problem = base ? `"${base}" is not` : "The PATH has no";
      throw failure(
        `${problem} Python 3.11 or later with its venv module. Install one (on Debian and Ubuntu, python3-venv).`,
      );
    }
    rmSync(environmentFolder(), { recursive: true, force: true });
    await step("Making the environment", [python, "-I", "-m", "venv", environmentFolder()]);
    writeAtomically(stampPath("environment"), "");
  }
  for (const worker of workers) {
    const { title, pins } = WORKER_PACKAGES[worker];
    const pip = ["-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--progress-bar", "off"];
    await step(`Installing ${title}`, [privatePython(), ...pip, ...pins]);
    writeAtomically(stampPath(worker), pins.join("\n"));
  }
}
