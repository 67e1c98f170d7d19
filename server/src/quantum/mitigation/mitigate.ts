// Composes the methods, from the inside out: readout, postselect, twirl, pec, zne, cdr. Each sees only counts.
import { seededRandom } from "../../numerics/random";
import type { Monitor } from "../../support/monitor";
import { counted, formatCount } from "../../support/quantities";
import { type Backend, wholeCircuit } from "../backends/backend";
import { sample } from "../backends/sample";
import { createBackend } from "../backends/simulators";
import type { Compiled } from "../compiler/compile";
import { measurementCircuit } from "../compiler/measurement";
import { calibrateGates, overheadOf } from "./cancellation";
import { type Device, tooNoisy } from "./device";
import { type GroupCircuit, treatedEnergy, oncePerCircuit, type Treatment } from "./energy";
import type { Estimate, Experiment } from "../measurement/experiment";
import { type Fit, fitCurve } from "./extrapolation";
import { calibrateReadout } from "./readout";
import { regression, trainingCircuit } from "./regression";
import { conservedSymmetries, type Symmetry } from "./symmetries";
import { estimateOf, type Uncertain, uncertain, weightedSum } from "./uncertain";

export type Method = "readout" | "postselect" | "twirl" | "zne" | "cdr" | "pec";

export interface MitigationOptions {
  readonly methods: readonly Method[];
  readonly scales: readonly number[];
  readonly fit: Fit;
  /** Random circuits for each group. */
  readonly circuits: number;
  readonly trainingCircuits: number;
  readonly seed: number;
}

export interface Task extends Omit<Experiment, "backend"> {
  readonly compiled: Compiled;
  readonly parameters: readonly number[];
}

export interface Mitigated {
  readonly energy: Estimate;
  /** All that mitigation ran. Exact probabilities count as no shots. */
  readonly shots: number;
  readonly circuits: number;
  readonly readout?: readonly { readonly rise: number; readonly fall: number }[];
  readonly postselect?: { readonly symmetries: number; readonly kept: number };
  readonly pec?: { readonly fidelities: readonly number[]; readonly overhead: number };
  readonly zne?: {
    readonly fit: Fit;
    readonly points: readonly (Estimate & { readonly scale: number })[];
    readonly curve: readonly (Estimate & { readonly scale: number })[];
  };
  readonly cdr?: { readonly noisy: readonly number[]; readonly exact: readonly number[]; readonly input: number };
}

type Findings = { -readonly [Key in keyof Mitigated]?: Mitigated[Key] };

const CURVE_POINTS = 101;
const LEAST_CALIBRATION_SHOTS = 1000;
/** With fewer, post-selection might keep none. */
const LEAST_GROUP_SHOTS = 200;

function groupCircuits({ compiled, parameters, groups }: Task, symmetries: readonly Symmetry[]): GroupCircuit[] {
  return groups.map(({ paulis, coefficients, shots }) => {
    const strings = [...paulis, ...symmetries.map(({ pauli }) => pauli)];
    const { preparation, suffix, readouts } = measurementCircuit(compiled, strings, parameters);
    const checks = readouts
      .slice(paulis.length)
      .map(({ mask, sign }, k) => ({ mask, sign: sign === symmetries[k].value ? 1 : -1 }) as const);
    const terms = readouts.slice(0, paulis.length);
    const observable = { qubits: preparation.qubits, terms, coefficients, checks };
    return { preparation, suffix, observable, shots: Math.max(shots, LEAST_GROUP_SHOTS) };
  });
}

class Mitigation {
  readonly findings: Findings = {};
  shots = 0;
  circuits = 0;
  private readonly device: Device;

  constructor(
    private readonly task: Task,
    backend: Backend,
    private readonly options: MitigationOptions,
    private readonly monitor: Monitor,
  ) {
    const run: Device["run"] = (requests) => {
      this.circuits += requests.length;
      this.shots += requests.reduce((sum, { shots }) => (shots < Infinity ? sum + shots : sum), 0);
      monitor.progress({ message: `Running circuit ${formatCount(this.circuits)}` });
      return sample(backend, requests);
    };
    this.device = { gates: task.compiled.target.gates, run, random: seededRandom(options.seed) };
  }

  energy(): Uncertain {
    const { compiled, groups } = this.task;
    const symmetries = this.uses("postselect")
      ? conservedSymmetries(
          compiled,
          groups.flatMap(({ paulis }) => paulis),
        )
      : [];
    if (this.uses("postselect") && symmetries.length === 0) {
      this.warn(
        "postselect does nothing here: the circuit conserves no parity, as after taper = all or with a hardware-efficient ansatz.",
      );
    }
    const circuits = groupCircuits(this.task, symmetries);
    const treatment = this.calibrate(circuits);
    const { energy, kept, zne } = this.extrapolated(circuits, treatment, (message) => this.warn(message));
    if (symmetries.length > 0) this.findings.postselect = { symmetries: symmetries.length, kept };
    this.findings.zne = zne;
    return this.uses("cdr") ? this.regressed(energy, circuits, treatment) : energy;
  }

  private uses(method: Method): boolean {
    return this.options.methods.includes(method);
  }

  private warn(message: string): void {
    this.monitor.warn({ code: "mitigation-limited", message, at: { setting: "methods" } });
  }

  private calibrate(groups: readonly GroupCircuit[]): Treatment {
    const { device, findings, options } = this;
    const shotsFor = (share: number): number =>
      Math.max(LEAST_CALIBRATION_SHOTS, Math.ceil(share * groups.reduce((sum, { shots }) => sum + shots, 0)));
    const confusions = this.uses("readout")
      ? calibrateReadout(this.task.compiled.circuit.qubits, shotsFor(1 / 2), device)
      : [];
    if (this.uses("readout"))
      findings.readout = confusions.map(({ rise, fall }) => ({ rise: rise.value, fall: fall.value }));
    const treatment = { confusions, twirled: this.uses("twirl"), scale: 1, circuits: options.circuits };
    if (!this.uses("pec")) return treatment;

    const fidelities = calibrateGates(shotsFor(1 / 40), device);
    const overhead = Math.max(1, ...groups.map((group) => overheadOf(wholeCircuit(group).gates, fidelities)));
    const needed = 4 * (overhead ** (this.uses("zne") ? Math.max(...options.scales) : 1) - 1) ** 2;
    if (needed > options.circuits) {
      const cost =
        needed < 1e9
          ? `over ${counted(Math.ceil(needed), "circuit")} for each group. Raise circuits, shorten`
          : "more circuits than can be run. Shorten";
      throw tooNoisy(
        `pec has an overhead γ of ${overhead.toPrecision(3)} here, and needs ${cost} the circuit, or use zne.`,
      );
    }
    findings.pec = { fidelities: fidelities.map(({ value }) => value), overhead };
    return { ...treatment, fidelities };
  }

  private extrapolated(
    groups: readonly GroupCircuit[],
    treatment: Treatment,
    warn: (message: string) => void,
  ): { energy: Uncertain; kept: number; zne?: Mitigated["zne"] } {
    const { constant } = this.task;
    const scales = this.uses("zne") ? this.options.scales.toSorted((a, b) => a - b) : [1];
    const points = scales.map((scale) => {
      const measured = treatedEnergy(groups, { ...treatment, scale }, this.device);
      return { ...measured, scale, energy: weightedSum([[1, measured.energy]], constant) };
    });
    if (!this.uses("zne")) return points[0];

    const wanted = fitCurve(this.options.fit, points, constant + points[0].mixed);
    if (!wanted)
      warn(
        "At some scale the energy is that of pure noise, so zne used a line instead of an exponential. Do not trust it: use smaller scales or a shorter circuit.",
      );
    const curve = wanted ?? fitCurve("linear", points, 0)!;
    const along = Array.from({ length: CURVE_POINTS }, (_, k) => (k * scales.at(-1)) / (CURVE_POINTS - 1));
    const zne = {
      fit: wanted ? this.options.fit : "linear",
      points: points.map(({ scale, energy }) => ({ scale, ...estimateOf(energy) })),
      curve: along.map((scale) => ({ scale, ...estimateOf(curve(scale)) })),
    } as const;
    return { energy: curve(0), kept: points[0].kept, zne };
  }

  private regressed(energy: Uncertain, groups: readonly GroupCircuit[], treatment: Treatment): Uncertain {
    const simulator = createBackend({ kind: "statevector" });
    const ideal: Device = { ...this.device, run: (requests) => sample(simulator, requests) };
    const points = Array.from({ length: this.options.trainingCircuits }, (_, index) => {
      const trainingOf = oncePerCircuit((circuit) => trainingCircuit(circuit, index % 3, this.device.random));
      const training = groups.map((group) => ({ ...group, preparation: trainingOf(group.preparation) }));
      const exactly = training.map((group) => ({ ...group, shots: Infinity }));
      const exact = treatedEnergy(exactly, { confusions: [], twirled: false, scale: 1, circuits: 1 }, ideal).energy
        .value;
      return { noisy: this.extrapolated(training, treatment, () => {}).energy, exact: this.task.constant + exact };
    });
    const correct = regression(points);
    if (!correct) {
      this.warn(
        "cdr was left out: all its training circuits have the same energy, as when the circuit has no rotations.",
      );
      return energy;
    }
    this.findings.cdr = {
      noisy: points.map(({ noisy }) => noisy.value),
      exact: points.map(({ exact }) => exact),
      input: energy.value,
    };
    return correct(energy);
  }
}

export function mitigate(task: Task, backend: Backend, options: MitigationOptions, monitor: Monitor): Mitigated {
  const run = new Mitigation(task, backend, options, monitor);
  const energy = estimateOf(task.groups.length > 0 ? run.energy() : uncertain(task.constant));
  return { ...run.findings, energy, shots: run.shots, circuits: run.circuits };
}
