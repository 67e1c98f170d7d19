// An ansatz of excitations never runs gate by gate: each excitation is a set of plane rotations among determinants.
import { type DeterminantSpace, determinantIndex } from "../../../chemistry/ci/determinant-space";
import { Arena } from "../../../numerics/runtime/arena";
import type { ExcitationAnsatz, Step } from "../../ansatz/ansatz";
import { type Angle, angleValue, scaleAngle } from "../../circuit/angle";
import { splitSpins } from "../../mappings/spin-orbitals";
import { ansatzKernels } from "./kernels";
import type { Planes, PlaneTables } from "./plane-rotations";
import { addDerivative, type TrialState } from "./trial-state";

interface Rotation {
  readonly planes: Planes;
  readonly angle: Angle;
  readonly shifts: readonly [source: number, target: number];
}

/** Pairs of determinants that make a task worth handing to another thread. */
const TASK_PAIRS = 6000;
const MAX_TASKS = 16;

/** A phase turns the real part into the imaginary part; an excitation turns each part within itself. */
function rotationsOf(step: Step, tables: PlaneTables, parts: readonly number[]): Rotation[] {
  if (step.kind === "phase") {
    return [{ planes: tables.ofOccupation(step.spinOrbitals), angle: step.angle, shifts: [parts[0], parts[1]] }];
  }
  return step.turns.flatMap(({ excitation, angle }) => {
    const planes = tables.ofExcitation(excitation);
    return parts.map((part): Rotation => ({ planes, angle: scaleAngle(angle, planes.sign), shifts: [part, part] }));
  });
}

export class ExcitationState implements TrialState {
  private readonly arena = new Arena();
  private readonly rotations: readonly Rotation[];
  private readonly records: Int32Array;
  private readonly turns: Float64Array;
  private readonly state: Float64Array;
  private readonly startPlaces: readonly number[];
  private readonly tasks: number;

  constructor(
    private readonly ansatz: ExcitationAnsatz,
    space: DeterminantSpace,
    tables: PlaneTables,
  ) {
    const parts = ansatz.steps.some(({ kind }) => kind === "phase") ? [0, space.size] : [0];
    this.rotations = ansatz.steps.flatMap((step) => rotationsOf(step, tables, parts));
    this.startPlaces = ansatz.start.determinants.map((mask) =>
      determinantIndex(space, splitSpins(mask, space.orbitals)),
    );
    const pairs = this.rotations.reduce((sum, { planes }) => sum + planes.pairs, 0);
    this.tasks = Math.max(1, Math.min(MAX_TASKS, Math.floor(pairs / (this.rotations.length + 1) / TASK_PAIRS)));
    this.state = this.arena.float64(parts.length * space.size);
    this.records = this.arena.copyInt32(
      this.rotations.flatMap(({ planes, shifts }) => [planes.alpha, planes.beta, ...shifts]),
    );
    this.turns = this.arena.float64(2 * this.rotations.length);
  }

  /** Threads must meet after each rotation; a single task takes them all in one call. */
  private stretches(): [first: number, end: number][] {
    return this.tasks === 1 ? [[0, this.rotations.length]] : this.rotations.map((_, index) => [index, index + 1]);
  }

  prepare(parameters: Float64Array): Float64Array {
    const { state, turns, tasks } = this;
    this.rotations.forEach(({ angle }, index) => {
      const value = angleValue(angle, parameters);
      turns[2 * index] = Math.cos(value);
      turns[2 * index + 1] = Math.sin(value);
    });
    state.fill(0);
    this.startPlaces.forEach((place, index) => (state[place] = this.ansatz.start.coefficients[index]));
    for (const stretch of this.stretches()) {
      ansatzKernels.parallel("rotateForward", tasks, tasks, this.records, ...stretch, turns, state);
    }
    return state;
  }

  gradient(costate: Float64Array): Float64Array {
    const { state, tasks } = this;
    using arena = new Arena();
    const pairs = arena.float64(2 * state.length);
    const overlaps = arena.float64(tasks * this.rotations.length);
    ansatzKernels.call("interleave", state.length, state, costate, pairs);
    for (const stretch of this.stretches().reverse()) {
      ansatzKernels.parallel("rotateBackward", tasks, tasks, this.records, ...stretch, this.turns, pairs, overlaps);
    }
    const gradient = new Float64Array(this.ansatz.initial.length);
    overlaps.forEach((overlap, slot) =>
      addDerivative(gradient, this.rotations[Math.floor(slot / tasks)].angle, 2 * overlap),
    );
    return gradient;
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
