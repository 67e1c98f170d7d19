// Where one stage's result is stored. Which files a stage reads is known only once it has run, so its key leads to the
// list of those files, and the key together with their contents leads to the result. An outside program's
// answer lies one step further, under a key of its own: a restart that answers otherwise leaves past runs whole.
import type { Problem } from "../../support/problem";
import { runnerProblem } from "../faults";
import type { Trace } from "../stage-monitor";
import { digestOf, digestOfBytes } from "./keys";
import type { CheckpointStore } from "./store";

/** Saving a long loop's state takes at most a twentieth of its time, and happens at most this often. */
const STEP_INTERVAL_MS = 2000;

export interface StageWarning {
  readonly problem: Problem;
  readonly occurrence: number;
}

export interface Checkpoint {
  /** Where it is stored. It stands for the product in the keys of later stages. */
  readonly key: string;
  readonly product: unknown;
  readonly warnings: readonly StageWarning[];
  readonly trace: Trace;
}

/** Paths, as the workflow writes them, each with the digest of its contents. */
type FileDigests = Readonly<Record<string, string>>;

export class StageSlot {
  private readonly filesRead: Record<string, string> = Object.create(null) as Record<string, string>;
  private nextSave = performance.now() + STEP_INTERVAL_MS;
  private hasStep = false;

  constructor(
    private readonly store: CheckpointStore | undefined,
    private readonly key: string,
    private readonly read: (path: string) => Uint8Array,
    private readonly warn: (problem: Problem) => void,
  ) {}

  /** Reads a file for the stage, which makes its contents part of the key. */
  readFile(path: string): Uint8Array {
    const bytes = this.read(path);
    this.filesRead[path] = digestOfBytes(bytes);
    return bytes;
  }

  /** The key of the result, given the files read so far and the digest of an outside program's answer. */
  resultKey(answer?: string): string {
    const key = this.keyWith(this.filesRead);
    return answer === undefined ? key : digestOf(key, answer);
  }

  load(): Checkpoint | undefined {
    let entry = this.get<Checkpoint | string | string[]>(this.key);
    if (Array.isArray(entry)) {
      const files = this.digestsNow(entry);
      entry = files && this.get<Checkpoint | string>(this.keyWith(files));
    }
    return typeof entry === "string" ? this.get<Checkpoint>(entry) : entry;
  }

  save(checkpoint: Checkpoint): void {
    const withFiles = this.resultKey();
    this.put(checkpoint.key, checkpoint);
    if (checkpoint.key !== withFiles) this.put(withFiles, checkpoint.key);
    if (withFiles !== this.key) this.put(this.key, Object.keys(this.filesRead));
    if (this.hasStep) this.store?.remove(this.stepKey());
  }

  savedStep(): unknown {
    const step = this.get<{ files: FileDigests; state: unknown }>(this.stepKey());
    if (!step) return undefined;
    this.hasStep = true;
    return digestOf(this.digestsNow(Object.keys(step.files))) === digestOf(step.files) ? step.state : undefined;
  }

  saveStep(state: () => unknown, now = false): void {
    const start = performance.now();
    if (!this.store || (start < this.nextSave && !now)) return;
    this.hasStep = true;
    this.put(this.stepKey(), { files: this.filesRead, state: state() });
    this.nextSave = performance.now() + Math.max(STEP_INTERVAL_MS, 20 * (performance.now() - start));
  }

  /** So that a restart that is cut short is still carried out by the next run. */
  forget(): void {
    for (const key of [this.key, this.stepKey()]) this.store?.remove(key);
  }

  private stepKey(): string {
    return digestOf(this.key, "step");
  }

  private keyWith(files: FileDigests): string {
    return Object.keys(files).length === 0 ? this.key : digestOf(this.key, files);
  }

  /** Undefined if one cannot be read: running the stage then says why. */
  private digestsNow(paths: readonly string[]): FileDigests | undefined {
    try {
      return Object.fromEntries(paths.map((path) => [path, digestOfBytes(this.read(path))]));
    } catch {
      return undefined;
    }
  }

  private get<T>(key: string): T | undefined {
    const lookup = this.store?.get<T>(key);
    if (lookup?.found) return lookup.value;
    if (lookup?.damaged) {
      this.warn(runnerProblem("checkpoint-damaged", "This stage's checkpoint was damaged, so it was computed again."));
    }
    return undefined;
  }

  private put(key: string, value: unknown): void {
    const reason = this.store?.put(key, value);
    if (reason === undefined) return;
    const message = `A checkpoint was not saved: ${reason}. The result stands, but the next run will compute it again.`;
    this.warn(runnerProblem("checkpoint-not-saved", message));
  }
}
