// One stage of one point: taken from a checkpoint if there is one, and else computed and stored.
import { extname } from "node:path";
import type { StageName } from "../protocol/stage-names";
import type { Configuration, RunContext } from "../stages/framework/contexts";
import type { PythonWorker } from "../stages/framework/python";
import type { Stage } from "../stages/framework/stage";
import type { Products } from "../stages/products";
import type { Problem } from "../support/problem";
import { cloneBytes } from "./checkpoints/encoding";
import { digestOf, digestOfBytes, engineVersion } from "./checkpoints/keys";
import { type Checkpoint, StageSlot, type StageWarning } from "./checkpoints/stage-slot";
import type { CheckpointStore } from "./checkpoints/store";
import { requireConfirmation } from "./confirmation";
import type { WorkflowFiles } from "./files";
import type { Listener, PointJob, RunSettings, StageJob } from "./jobs";
import { type Carry, CARRY_RULES, type CarryExchange } from "./scan/neighbours";
import { StageMonitor } from "./stage-monitor";
import { stagesBefore, takenOver, takesOver } from "./stage-order";
import { isWorker } from "./workers/choice";

/** What the points that run on one thread share. */
export interface Workbench {
  readonly settings: RunSettings;
  readonly stages: readonly Stage[];
  readonly files: WorkflowFiles;
  readonly store?: CheckpointStore;
  readonly carries: CarryExchange;
  readonly listener: Listener;
}

export type Finished = ReadonlyMap<StageName, Checkpoint>;

/** `h2.qasm` becomes `h2-07.qasm` at the seventh point of a scan. */
function numberedPath(path: string, { index, pointCount }: PointJob): string {
  if (pointCount === 1) return path;
  const extension = extname(path);
  const number = String(index + 1).padStart(String(pointCount).length, "0");
  return `${path.slice(0, path.length - extension.length)}-${number}${extension}`;
}

export class StageRun {
  /** The stage's own, which its checkpoint repeats. */
  warnings: readonly StageWarning[] = [];
  /** About the store; they hold for this run only. */
  readonly notices: Problem[] = [];
  /** Which of a repeatable stage's blocks is running. */
  occurrence = 0;

  /** An outside program need not give the same answer twice, so its checkpoint is keyed by the answer itself. */
  private usesWorker: boolean;
  private readonly needs: readonly StageName[];
  private readonly consulted: ReadonlyMap<StageName, Configuration | undefined>;
  private readonly configuration: string;
  private readonly calculation: string;
  private readonly monitor: StageMonitor;
  private readonly lastChecks: (() => void)[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly job: StageJob,
    private readonly point: PointJob,
    private readonly finished: Finished,
    private readonly bench: Workbench,
  ) {
    this.usesWorker = job.configurations.some((self) => isWorker(this.choiceOf(self)));
    this.needs = this.usesWorker ? stagesBefore(stage.name) : stage.needs;
    const names = job.configurations.flatMap(({ choice, settings }) => stage.consults?.(choice, settings) ?? []);
    if (takesOver(stage.name)) names.push(...takenOver(point.stages).map(({ name }) => name));
    const configurationOf = (name: StageName): Configuration | undefined =>
      point.stages.find((other) => other.name === name)?.configurations[0];
    this.consulted = new Map([...this.needs, ...names].map((name) => [name, configurationOf(name)]));

    const canonical = (configuration?: Configuration): unknown =>
      configuration && { ...configuration, writtenSettings: configuration.writtenSettings.toSorted() };
    this.configuration = digestOf(stage.name, job.configurations.map(canonical));
    this.calculation = digestOf(
      bench.store ? engineVersion() : "",
      this.configuration,
      this.needs.map((name) => finished.get(name)?.key),
      names.map((name) => canonical(this.consulted.get(name))),
      bench.settings.memoryBytes,
    );
    this.monitor = new StageMonitor(point.index, stage.name, bench.settings, bench.listener);
  }

  async obtain(offered: Carry | null, restart: boolean): Promise<{ checkpoint: Checkpoint; cached: boolean }> {
    // The scan variable does not reach this stage, so the neighbour has done this very calculation.
    if (offered?.calculation === this.calculation) return this.reuse(offered.checkpoint);

    // A scan over the stage's own settings compares them, which a common start would blur.
    const carry = offered?.configuration === this.configuration ? offered : null;
    const key = carry ? digestOf(this.calculation, carry.checkpoint.key) : this.calculation;
    const { store, files } = this.bench;
    const slot = new StageSlot(store, key, files.readFile, (problem) => this.notices.push(problem));
    if (restart) slot.forget();
    const stored = restart || this.stage.hasEffects ? undefined : slot.load();
    if (stored) return this.reuse(stored);

    const checkpoint = await this.compute(slot, carry);
    slot.save(checkpoint);
    return { checkpoint, cached: false };
  }

  carryOf(checkpoint: Checkpoint): Carry {
    const names = CARRY_RULES[this.stage.name]?.companions ?? [];
    const companions = Object.fromEntries(names.map((name) => [name, this.finished.get(name)?.product]));
    const { configuration, calculation } = this;
    return { configuration, calculation, checkpoint, companions };
  }

  private choiceOf({ choice }: Configuration): Stage["choices"][number] | undefined {
    return this.stage.choices.find(({ name }) => name === choice);
  }

  private reuse(checkpoint: Checkpoint): { checkpoint: Checkpoint; cached: true } {
    this.warnings = checkpoint.warnings;
    this.monitor.replay(checkpoint.trace);
    return { checkpoint, cached: true };
  }

  private async compute(slot: StageSlot, carry: Carry | null): Promise<Checkpoint> {
    try {
      const product = await this.runChoices(slot, carry);
      const key = slot.resultKey(this.usesWorker ? digestOfBytes(cloneBytes(product)) : undefined);
      const checkpoint = { key, product, warnings: this.warnings, trace: { log: [], steps: [] } };
      if (carry && this.lastChecks.length > 0) {
        this.bench.carries.post(this.point.index, this.stage.name, this.carryOf(checkpoint), true);
      }
      for (const check of this.lastChecks) check();
      return { ...checkpoint, warnings: this.warnings, trace: this.monitor.close(false) };
    } catch (error) {
      this.monitor.close(true);
      throw error;
    }
  }

  private async runChoices(slot: StageSlot, carry: Carry | null): Promise<unknown> {
    const products: unknown[] = [];
    for (const [occurrence, self] of this.job.configurations.entries()) {
      this.occurrence = occurrence;
      const choice = this.choiceOf(self);
      if (!choice) throw new Error(`${this.stage.name} has no choice ${self.choice}`);
      const context = this.context(self, slot, carry);
      products.push(await choice.run(self.settings, context));
      if (carry) await CARRY_RULES[this.stage.name]?.review?.(products.at(-1), context);
    }
    return this.stage.repeatable ? products.flat() : products[0];
  }

  private context(self: Configuration, slot: StageSlot, carry: Carry | null): RunContext {
    const { stage, bench, monitor } = this;
    const optionalProduct = <Name extends StageName>(name: Name): Products[Name] | undefined => {
      // Anything else would be missing from the checkpoint's key.
      if (!this.needs.includes(name)) throw new Error(`${stage.name} reads ${name}, which is not among its needs`);
      return this.finished.get(name)?.product as Products[Name] | undefined;
    };
    const context: RunContext = {
      self,
      memoryBytes: bench.settings.memoryBytes,
      configuration: (name) => {
        if (!this.consulted.has(name)) throw new Error(`${stage.name} consults ${name} without declaring it`);
        return this.consulted.get(name);
      },
      optionalProduct,
      product: (name) => {
        const product = optionalProduct(name);
        if (product === undefined) throw new Error(`${stage.name} needs ${name}, which did not run`);
        return product;
      },
      neighbour: <Name extends StageName>(name: Name) =>
        (name === stage.name ? carry?.checkpoint.product : carry?.companions[name]) as Products[Name] | undefined,
      readFile: (path) => slot.readFile(path),
      writeFile: (path, contents) => {
        const numbered = numberedPath(path, this.point);
        bench.files.writeFile(numbered, contents);
        return numbered;
      },
      python: async <Outputs>(worker: PythonWorker, name: string, inputs: object) => {
        this.usesWorker = true;
        const { callPython } = await import("./python/call");
        const settings = { ...bench.settings, trusted: bench.files.trusted };
        return callPython<Outputs>(worker, name, inputs, settings, context);
      },
      runLaterStages: async (label, hamiltonian, options = {}) => {
        if (!takesOver(stage.name)) throw new Error(`${stage.name} cannot run later stages`);
        const { runSubtask } = await import("./subtasks");
        // What they read belongs in this stage's key too.
        const files = { ...bench.files, readFile: context.readFile };
        return runSubtask(label, hamiltonian, options, {
          point: this.point,
          bench: { ...bench, files },
          monitor: context,
        });
      },
      confirm: (question, subject) => requireConfirmation(question, subject, bench.settings),
      afterwards: (check) => void this.lastChecks.push(check),
      savedStep: () => slot.savedStep(),
      saveStep: (state, now) => slot.saveStep(state, now),
      progress: (progress) => monitor.progress(progress),
      log: (line) => monitor.log(line),
      warn: (problem) => void (this.warnings = [...this.warnings, { problem, occurrence: this.occurrence }]),
    };
    return context;
  }
}
