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

/** A circuit crosses four processes on its way to the panel, and each passes one short string faster than many objects. */
export type PackedCircuit = string;

type Rarities = Pick<GateView, "detail" | "condition">;

/** The name is an index into the names. Absent parts are null, or left off the end. */
type PackedGate = [
  name: number,
  qubits: number[],
  angles?: GateView["angles"] | null,
  origin?: number | null,
  rarities?: Rarities,
];

type Packed = Omit<CircuitView, "gates"> & { names: string[]; gates: PackedGate[] };

export function packCircuit(circuit: CircuitView): PackedCircuit {
  const names = new Map<string, number>();
  const gates = circuit.gates.map(({ name, qubits, angles, origin, detail, condition }): PackedGate => {
    const index = names.get(name) ?? names.set(name, names.size).size - 1;
    if (detail !== undefined || condition !== undefined) return [index, qubits, angles, origin, { detail, condition }];
    if (origin !== undefined) return [index, qubits, angles, origin];
    return angles ? [index, qubits, angles] : [index, qubits];
  });
  return JSON.stringify({ ...circuit, names: [...names.keys()], gates } satisfies Packed);
}

export function unpackCircuit(packed: PackedCircuit): CircuitView {
  const { names, gates, ...rest } = JSON.parse(packed) as Packed;
  const unpackGate = ([name, qubits, angles, origin, rarities]: PackedGate): GateView => ({
    name: names[name],
    qubits,
    angles: angles ?? undefined,
    origin: origin ?? undefined,
    detail: rarities?.detail,
    condition: rarities?.condition,
  });
  return { ...rest, gates: gates.map(unpackGate) };
}
