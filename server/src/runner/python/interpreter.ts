// Finds the Python that runs a worker: the one the user names, else the private environment, else one on the PATH.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { PythonWorker } from "../../stages/framework/python";
import { packageFile } from "../../support/package-files";
import type { Problem } from "../../support/problem";
import { expandHome } from "../checkpoints/location";
import { runnerProblem } from "../faults";
import { availableWorkers, installedPins, privatePython, WORKER_PACKAGES } from "./environment";

export interface PythonAccess {
  readonly trusted: boolean;
  /** The interpreter that the user's settings name. */
  readonly python?: string;
}

/** Checks run on each keystroke, so a failed search is repeated only this often. */
const RETRY_MS = 10_000;

const PROBE = "import importlib.util as u, sys; sys.exit(sys.version_info < (3, 10) or not u.find_spec(sys.argv[1]))";

const probes = new Map<string, { found: boolean; time: number }>();

function hasPackage(python: string, worker: PythonWorker): boolean {
  const known = probes.get(`${worker} ${python}`);
  if (known && (known.found || performance.now() - known.time < RETRY_MS)) return known.found;
  // Python imports from its working folder, so that must not be the user's.
  const options = {
    cwd: packageFile("server", "workers"),
    stdio: "ignore",
    timeout: 20_000,
    windowsHide: true,
  } as const;
  const found = spawnSync(python, ["-c", PROBE, worker], options).status === 0;
  probes.set(`${worker} ${python}`, { found, time: performance.now() });
  return found;
}

export function findPython(worker: PythonWorker, { trusted, python }: PythonAccess): string | Problem {
  const { title } = WORKER_PACKAGES[worker];
  if (!trusted) {
    return runnerProblem("untrusted-workspace", `This needs ${title}, which starts only in a trusted workspace.`);
  }
  const named = python || process.env.MOLGATE_PYTHON;
  if (named) {
    const command = basename(named) === named ? named : resolve(expandHome(named));
    if (hasPackage(command, worker)) return command;
    const source = python ? "the setting molgate.python" : "MOLGATE_PYTHON";
    return runnerProblem(
      "python-worker-missing",
      `This needs ${title}, and "${named}" (from ${source}) is not a Python 3.10 or later that has it. ` +
        `Install ${worker} there, or clear ${source} and run Set Up Python Workers.`,
    );
  }
  if (installedPins(worker) && existsSync(privatePython())) return privatePython();
  const found = ["python3", "python"].find((candidate) => hasPackage(candidate, worker));
  if (found) return found;
  const fix = availableWorkers().includes(worker)
    ? 'Run "Molgate: Set Up Python Workers" or `molgate setup python`, or name a Python that has it in molgate.python or MOLGATE_PYTHON.'
    : "It has no build for Windows: open the folder in WSL, and run Set Up Python Workers there.";
  return runnerProblem("python-worker-missing", `This needs ${title}, which is not set up. ${fix}`);
}

/** For the checks' host. */
export function pythonChecker(access: PythonAccess): (worker: PythonWorker) => Problem | undefined {
  return (worker) => {
    const found = findPython(worker, access);
    return typeof found === "string" ? undefined : found;
  };
}
