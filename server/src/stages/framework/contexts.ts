// What a stage may ask of the outside, when it is checked and when it runs.
import type { BasisSet } from "../../chemistry/basis/basis-set";
import type { Molecule, SpinCounts } from "../../chemistry/geometry/molecule";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import type { Sections } from "../../protocol/result";
import type { StageName } from "../../protocol/stage-names";
import type { Monitor } from "../../support/monitor";
import type { Problem } from "../../support/problem";
import type { Products } from "../products";
import type { PythonWorker } from "./python";
import type { SettingValues } from "./settings";

export interface OrbitalCounts extends SpinCounts {
  readonly orbitals: number;
}

/** What is known before anything runs. A field is absent if its stage has an error, or if only a run can tell. */
export interface Forecast {
  readonly molecule?: Molecule;
  readonly basis?: BasisSet;
  /** All orbitals and electrons, from the basis or from a Hamiltonian file. */
  readonly whole?: OrbitalCounts;
  /** The choices of the `environment` stages so far. */
  readonly surroundings?: readonly string[];
  readonly active?: OrbitalCounts;
  readonly qubits?: number;
  readonly parameters?: number;
}

/** A stage as the workflow configures it. */
export interface Configuration {
  readonly choice: string;
  /** The molecule's or the basis set's name. */
  readonly name?: string;
  readonly settings: SettingValues;
  /** False for a stage that the workflow leaves to its default. */
  readonly written: boolean;
  /** The settings that stand in the text. */
  readonly writtenSettings: readonly string[];
}

interface StageContext {
  readonly self: Configuration;
  readonly memoryBytes: number;
  /** Another stage that will run. At run time, only those in `needs` or `consults`. */
  readonly configuration: (stage: StageName) => Configuration | undefined;
  /** Reads a path of the workflow. Throws an InputError if it is missing, too large, or out of bounds. */
  readonly readFile: (path: string) => Uint8Array;
}

export interface CheckContext extends StageContext {
  readonly forecast: Forecast;
  readonly error: (problem: Problem) => void;
  readonly warn: (problem: Problem) => void;
  /** A few words for the stage's inlay hint: "24 functions". */
  readonly hint: (text: string) => void;
  /** Why a Python worker cannot run on this machine. Use it through `requirePython`. */
  readonly pythonProblem?: (worker: PythonWorker) => Problem | undefined;
}

export interface SubtaskOptions {
  readonly upTo?: StageName;
  /** Drops the warnings. */
  readonly quiet?: boolean;
  /** These stages do not run, and report no sections. */
  readonly given?: Partial<Products>;
}

export interface Subtask {
  readonly products: Partial<Products>;
  readonly sections: Sections;
}

export interface RunContext extends StageContext, Monitor {
  /** The product of a stage in `needs` that is sure to have run. */
  readonly product: <Name extends StageName>(stage: Name) => Products[Name];
  /** The product of a stage in `needs`, if it ran. */
  readonly optionalProduct: <Name extends StageName>(stage: Name) => Products[Name] | undefined;
  /**
   * Writes atomically and returns the path, which in a scan gets the point's number. Throws an InputError for a file
   * that the workflow reads, or one out of bounds.
   */
  readonly writeFile: (path: string, contents: string | Uint8Array) => string;
  /**
   * In a scan, a product of a neighbouring point, to start from. `scf` sees its `scf`; `active_space` its `scf` and
   * `active_space`; `algorithm` its `ansatz` and `algorithm`. Any setting may differ there, so check that it fits.
   */
  readonly neighbour: <Name extends StageName>(stage: Name) => Products[Name] | undefined;
  /**
   * Calls a function of a Python worker: `python("pyscf", "scf.solve", …)` is `solve` in server/workers/pyscf_scf.py.
   * The inputs are its keyword arguments. A Matrix or Float64Array is a NumPy array there, and undefined is None.
   */
  readonly python: <Outputs>(worker: PythonWorker, name: string, inputs: object) => Promise<Outputs>;
  /**
   * For `fragments`: runs the workflow's stages after it, but for `export`, on a Hamiltonian. Each has its checkpoint.
   * Their warnings and errors land on their own lines, and begin with the label.
   */
  readonly runLaterStages: (label: string, hamiltonian: Hamiltonian, options?: SubtaskOptions) => Promise<Subtask>;
  /**
   * Returns only if the user has agreed to this question about this subject, which is plain data. Otherwise the stage
   * stops, the user is asked, and it runs again.
   */
  readonly confirm: (question: string, subject: unknown) => void;
  /** Puts off a check that only warns until the product is made, so that the next point of a scan need not wait for it. */
  readonly afterwards: (check: () => void) => void;
  /** What this same calculation last gave to `saveStep`, if it was then interrupted. */
  readonly savedStep: () => unknown;
  /**
   * Call it at each step of a long loop; `state` is asked for only every few seconds, unless `now` is set. It is
   * plain data, and holds all that the loop needs to reach exactly the numbers of an uninterrupted run.
   */
  readonly saveStep: (state: () => unknown, now?: boolean) => void;
}
