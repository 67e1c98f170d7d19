// An ansatz of gates, with the derivative by every angle from one sweep backwards (Jones and Gacon, arXiv:2009.02823).
import { determinantAt, type DeterminantSpace } from "../../../chemistry/ci/determinant-space";
import { Arena } from "../../../numerics/runtime/arena";
import type { GateAnsatz } from "../../ansatz/ansatz";
import { type Angle, angleValue, fixedAngle } from "../../circuit/angle";
import { type Gate, gate, rotationsOfU } from "../../circuit/circuit";
import { X, Z } from "../../compiler/clifford/conjugation";
import { decompose } from "../../compiler/decompose";
import { axisOf, turnOf } from "../../compiler/gates/axes";
import { conserves, encodeDeterminant, type Encoding } from "../../mappings/encoding";
import { joinSpins } from "../../mappings/spin-orbitals";
import { popCount } from "../../pauli/bits";
import { ansatzKernels } from "./kernels";
import { addDerivative, type TrialState } from "./trial-state";

/** A rotation about a Pauli string; or, without an angle, the string itself where the control is 1. */
interface QubitStep {
  readonly x: number;
  readonly z: number;
  readonly angle?: Angle;
  readonly control?: number;
}

/** Up to a global phase. */
function stepsOf(step: Gate): QubitStep[] {
  const { name, qubits } = step;
  const [a, b] = qubits.map((qubit) => 1 << qubit);
  const cx = (control: number, x: number): QubitStep => ({ control, x, z: 0 });
  switch (name) {
    case "measure":
    case "reset":
      throw new Error(`An ansatz cannot ${name}.`);
    case "h":
      return [gate("z", qubits), gate("ry", qubits, Math.PI / 2)].flatMap(stepsOf);
    case "u":
      return rotationsOfU(step).flatMap(stepsOf);
    case "cx":
      return [cx(a, b)];
    case "cz":
      return [{ control: a, x: 0, z: b }];
    case "swap":
      return [cx(a, b), cx(b, a), cx(a, b)];
    case "ecr":
      return [{ x: b, z: a, angle: fixedAngle(Math.PI / 2) }, ...stepsOf(gate("x", [qubits[0]]))];
    case "rzz":
      return [{ x: 0, z: a | b, angle: turnOf(step) }];
    default:
      return [{ x: axisOf(step) & X ? a : 0, z: axisOf(step) & Z ? a : 0, angle: turnOf(step) }];
  }
}

export class GateState implements TrialState {
  private readonly arena = new Arena();
  private readonly steps: readonly QubitStep[];
  private readonly size: number;
  private readonly amplitudes: Float64Array;
  private readonly state: Float64Array;
  /** For each determinant, its basis state and its sign there; the sign is 0 if tapering left it out. */
  private readonly places: Int32Array;
  private readonly signs: Int8Array;
  private parameters: Float64Array = new Float64Array(0);

  constructor({ circuit }: GateAnsatz, space: DeterminantSpace, encoding: Encoding) {
    this.steps = decompose(circuit).gates.flatMap(stepsOf);
    this.size = 2 ** circuit.qubits;
    this.amplitudes = this.arena.float64(2 * this.size);
    this.state = this.arena.float64(2 * space.size);
    this.places = new Int32Array(space.size);
    this.signs = new Int8Array(space.size);
    for (let index = 0; index < space.size; index++) {
      const determinant = joinSpins(determinantAt(space, index), space.orbitals);
      if (!conserves(encoding.tapered, determinant ^ encoding.reference)) continue;
      const { state, sign } = encodeDeterminant(encoding, determinant);
      this.places[index] = Number(state);
      this.signs[index] = sign;
    }
  }

  /** cos(θ/2) − i sin(θ/2) P, with −i P = i^turns XˣZᶻ. */
  private kernelArguments({ x, z, angle }: QubitStep): [number, number, number, number, number] {
    if (!angle) return [x, z, 0, 0, 1];
    const half = angleValue(angle, this.parameters) / 2;
    return [x, z, (popCount(x & z) + 3) & 3, Math.cos(half), Math.sin(half)];
  }

  private apply(step: QubitStep, amplitudes: Float64Array): void {
    ansatzKernels.call("applyQubitStep", this.size, amplitudes, step.control ?? 0, ...this.kernelArguments(step));
  }

  prepare(parameters: Float64Array): Float64Array {
    const { amplitudes, state, places, signs } = this;
    this.parameters = parameters;
    amplitudes.fill(0)[0] = 1;
    for (const step of this.steps) this.apply(step, amplitudes);
    for (let index = 0; index < places.length; index++) {
      state[index] = signs[index] * amplitudes[2 * places[index]];
      state[places.length + index] = signs[index] * amplitudes[2 * places[index] + 1];
    }
    return state;
  }

  gradient(costate: Float64Array): Float64Array {
    const { amplitudes, places, signs } = this;
    using arena = new Arena();
    const spread = arena.float64(amplitudes.length);
    for (let index = 0; index < places.length; index++) {
      spread[2 * places[index]] += signs[index] * costate[index];
      spread[2 * places[index] + 1] += signs[index] * costate[places.length + index];
    }
    const gradient = new Float64Array(this.parameters.length);
    for (const step of [...this.steps].reverse()) {
      if (step.angle) {
        const derivative = ansatzKernels.call(
          "undoQubitStep",
          this.size,
          amplitudes,
          spread,
          ...this.kernelArguments(step),
        );
        addDerivative(gradient, step.angle, derivative);
      } else for (const vector of [amplitudes, spread]) this.apply(step, vector);
    }
    return gradient;
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
