export interface AtomView {
  symbol: string;
  /** Angstrom. */
  position: [number, number, number];
  ghost?: boolean;
  /** The line of the workflow that holds it, from 0, unless it comes from a file or a builder. */
  line?: number;
  /** The fragment or embedded region that it belongs to, from 0. */
  fragment?: number;
}

export interface GeometryView {
  name: string;
  formula: string;
  charge: number;
  multiplicity: number;
  atoms: AtomView[];
  /** Pairs of indices into `atoms`. */
  bonds: [number, number][];
  /** The three lattice vectors of a crystal, from the origin, in angstrom. */
  cell?: [number, number, number][];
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

/**
 * `starting`: the orbitals that `active_space` chooses among, and that `select` counts.
 * `active`: those that it ended with, which a selector or CASSCF may have rotated.
 */
export type OrbitalSource = "starting" | "active";

export interface OrbitalsView {
  geometry: GeometryView;
  orbitals: OrbitalRow[];
  /** The run has an active space whose orbitals differ from the starting ones, so no starting orbital is `active`. */
  rotated: boolean;
}

/** What a workflow's text says about its orbitals. */
export interface OrbitalChoice {
  /** The stage that makes the starting orbitals. */
  stage: "scf" | "orbitals";
  /** The same for two texts exactly when their stages up to that one are. */
  fingerprint: string;
  /** The choice of the `active_space` stage, where the text has one. */
  selector?: string;
  /** From 1: the list of `active_space select`, with `homo` and `lumo` worked out, even if it is not a valid space. */
  selected?: number[];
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
