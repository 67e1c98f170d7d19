import type { Angle } from "../../circuit/angle";

/**
 * An ansatz's state as a vector over determinants. A complex one holds all its real parts and then all its imaginary
 * parts. A circuit that leaves the electron count gives the part that stays, whose norm is below 1.
 */
export interface TrialState extends Disposable {
  /** The next call overwrites the vector. */
  prepare(parameters: Float64Array): Float64Array;
  /** 2 Re ⟨costate|∂ψ/∂θ⟩ at the parameters last prepared, by one sweep backwards. */
  gradient(costate: Float64Array): Float64Array;
}

/** The chain rule: adds what a derivative by an angle gives to each parameter. */
export function addDerivative(gradient: Float64Array, { terms }: Angle, derivative: number): void {
  for (const { parameter, factor } of terms) gradient[parameter] += factor * derivative;
}
