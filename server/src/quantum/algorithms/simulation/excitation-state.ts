// An ansatz of excitations never runs gate by gate: each excitation is a set of plane rotations among determinants.
import { type DeterminantSpace, determinantIndex } from "../../../chemistry/ci/determinant-space";
import { clear } from "../../../numerics/long-vectors";
import { Arena } from "../../../numerics/runtime/arena";
import type { ExcitationAnsatz, Step } from "../../ansatz/ansatz";
import { type Angle, angleValue, scaleAngle } from "../../circuit/angle";
import { splitSpins } from "../../mappings/spin-orbitals";
import { ansatzKernels } from "./kernels";
import type { Planes, PlaneTables } from "./plane-rotations";
import { type Stretch, stretchesOf } from "./stretches";
import { addDerivative, type TrialState } from "./trial-state";

interface Rotation {
  readonly planes: Planes;
  readonly angle: Angle;
  readonly shifts: readonly [source: number, target: number];
}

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
  private readonly stretches: readonly Stretch[];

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
    this.stretches = stretchesOf(
      this.rotations.map(({ planes }) => planes),
      space.orbitals,
    );
    this.state = this.arena.float64(parts.length * space.size);
    this.records = this.arena.copyInt32(
      this.rotations.flatMap(({ planes, shifts }) => [planes.alpha, planes.beta, ...shifts]),
    );
    this.turns = this.arena.float64(2 * this.rotations.length);
  }

  prepare(parameters: Float64Array): Float64Array {
    const { state, turns } = this;
    this.rotations.forEach(({ angle }, index) => {
      const value = angleValue(angle, parameters);
      turns[2 * index] = Math.cos(value);
      turns[2 * index + 1] = Math.sin(value);
    });
    clear(state);
    this.startPlaces.forEach((place, index) => (state[place] = this.ansatz.start.coefficients[index]));
    for (const { first, end, resting, tasks } of this.stretches) {
      ansatzKernels.parallel("rotateForward", tasks, this.records, first, end, resting, turns, state);
    }
    return state;
  }

  gradient(costate: Float64Array): Float64Array {
    const { state, stretches, rotations } = this;
    using arena = new Arena();
    const pairs = arena.float64(2 * state.length);
    const overlaps = arena.float64(rotations.length * stretches.reduce((most, { tasks }) => Math.max(most, tasks), 0));
    ansatzKernels.call("interleave", state.length, state, costate, pairs);
    for (const { first, end, resting, tasks } of stretches.toReversed()) {
      const stretch = [this.records, first, end, resting, this.turns] as const;
      ansatzKernels.parallel("rotateBackward", tasks, ...stretch, pairs, overlaps, rotations.length);
    }
    const gradient = new Float64Array(this.ansatz.initial.length);
    overlaps.forEach((overlap, slot) => addDerivative(gradient, rotations[slot % rotations.length].angle, 2 * overlap));
    return gradient;
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
