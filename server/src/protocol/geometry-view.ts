export interface AtomView {
  symbol: string;
  /** Angstrom. */
  position: [number, number, number];
  ghost?: boolean;
  /** The line of the workflow that holds it, from 0, unless it comes from a file or a builder. */
  line?: number;
}

export interface GeometryView {
  name: string;
  formula: string;
  charge: number;
  multiplicity: number;
  atoms: AtomView[];
  /** Pairs of indices into `atoms`. */
  bonds: [number, number][];
}

export interface OrbitalRow {
  /** From 1. */
  index: number;
  energy: number;
  occupation: number;
  irrep?: string;
  /** Its largest atomic parts: `C1 2pz 48%, C2 2pz 48%`. */
  character: string;
  active: boolean;
}

export type Field = { kind: "orbital"; index: number } | { kind: "density" } | { kind: "spin-density" };

export interface Volume {
  /** Angstrom. */
  origin: [number, number, number];
  spacing: number;
  shape: [number, number, number];
  /** Little-endian float32 in base64, z fastest, in atomic units. */
  values: string;
}
