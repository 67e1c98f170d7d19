import type { Circuit } from "../../quantum/circuit/circuit";

export interface CompileProduct {
  readonly circuit: Circuit;
  /** For each logical qubit, the wire that holds it at the end. */
  readonly layout: readonly number[];
}
