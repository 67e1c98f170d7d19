// The private Python environment, and what each worker needs in it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PythonWorker } from "../../stages/framework/python";
import { systemCacheFolder } from "../checkpoints/location";

export const WORKER_PACKAGES: Readonly<Record<PythonWorker, { title: string; pins: readonly string[] }>> = {
  pyscf: { title: "PySCF", pins: ["pyscf==2.15.1", "numpy==2.4.6", "scipy==1.17.1"] },
  pytket: {
    title: "pytket",
    pins: [
      "pytket==2.18.5",
      "pytket-qiskit==0.79.0",
      "pytket-qulacs==0.42.0",
      "qiskit==2.6.3",
      "qiskit-aer==0.18.4",
      "tket==0.15.12",
      "tket-exts==0.14.3",
      "hugr==0.18.8",
      "pyqir==0.12.8",
      "numpy==2.4.6",
      "scipy==1.17.1",
    ],
  },
};

/** PySCF has no build for Windows. */
export function availableWorkers(): PythonWorker[] {
  return process.platform === "win32" ? ["pytket"] : ["pyscf", "pytket"];
}

export function environmentFolder(): string {
  return join(systemCacheFolder(), "python");
}

export function privatePython(): string {
  return join(environmentFolder(), ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
}

/** Written once that part is complete. A worker's holds its pins. */
export function stampPath(part: PythonWorker | "environment"): string {
  return join(environmentFolder(), `${part}.installed`);
}

export function installedPins(worker: PythonWorker): string[] | undefined {
  try {
    return readFileSync(stampPath(worker), "utf8").split("\n");
  } catch {
    return undefined;
  }
}
