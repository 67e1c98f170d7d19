import type { Compiled } from "../../quantum/compiler/compile";

export interface CompileProduct extends Compiled {
  /** The angles that the algorithm found. Absent when they stay symbolic. */
  readonly parameters?: readonly number[];
  /** Present when the circuit is only a representative part of one that is so many times longer. */
  readonly scale?: number;
}
