export interface GateView {
  /** Lower case, as in OpenQASM: `cx`, `rz`, `measure`. Controls come first in `qubits`. */
  name: string;
  qubits: number[];
  /** Radians, or a formula such as `0.5·θ3` where the angle is symbolic. */
  angles?: (number | string)[];
  /** The index of the block that it came from. */
  origin?: number;
  /** More for the hover, such as the bit that it writes. */
  detail?: string;
  /** It acts only if this holds: `c0=1`. */
  condition?: string;
}

export interface BlockView {
  /** Short: `HF`, `2α 2β → 4α 4β`. */
  label: string;
  detail?: string;
}

export interface CircuitView {
  /** `logical`, `compiled`, `measurement-3`. */
  id: string;
  title: string;
  /** One name for each qubit. */
  wires: string[];
  gates: GateView[];
  blocks: BlockView[];
  /** True when each block's gates stand together, so that it can be drawn as one box. */
  foldable: boolean;
  twoQubitGates: number;
  depth: number;
}

/** A circuit crosses four processes on its way to the panel, and each passes one string much faster than many objects. */
export type PackedCircuit = string;

export function packCircuit(circuit: CircuitView): PackedCircuit {
  return JSON.stringify(circuit);
}

export function unpackCircuit(packed: PackedCircuit): CircuitView {
  return JSON.parse(packed) as CircuitView;
}
