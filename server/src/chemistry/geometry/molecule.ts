export type Vector3 = readonly [number, number, number];

export interface Atom {
  readonly atomicNumber: number;
  /** Bohr. */
  readonly position: Vector3;
  /** A ghost atom has basis functions, but no nucleus and no electrons. */
  readonly ghost?: boolean;
  /** Electrons that a core potential replaces. The basis set decides this, so a molecule alone has none. */
  readonly coreElectrons?: number;
}

export interface Molecule {
  readonly name: string;
  readonly atoms: readonly Atom[];
  readonly charge: number;
  readonly multiplicity: number;
  /** A crystal's three lattice vectors, in bohr. The atoms, charge and multiplicity are those of this cell. */
  readonly cell?: readonly [Vector3, Vector3, Vector3];
  /** For a supercell, how often the cell as written is repeated along each vector. */
  readonly supercell?: Vector3;
}

export interface PointCharge {
  readonly charge: number;
  /** Bohr. */
  readonly position: Vector3;
}

/** Electrons of each spin, with alpha ≥ beta: the M = S component of the multiplet. */
export interface SpinCounts {
  readonly alpha: number;
  readonly beta: number;
}

export function nuclearCharge(atom: Atom): number {
  return atom.ghost ? 0 : atom.atomicNumber - (atom.coreElectrons ?? 0);
}

export function spinCounts({ atoms, charge, multiplicity }: Molecule): SpinCounts {
  const electrons = atoms.reduce((sum, atom) => sum + nuclearCharge(atom), -charge);
  return { alpha: (electrons + multiplicity - 1) / 2, beta: (electrons - multiplicity + 1) / 2 };
}

export function distance(a: Vector3, b: Vector3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export function nuclearRepulsion(atoms: readonly Atom[]): number {
  const nuclei = atoms.filter((atom) => !atom.ghost);
  let energy = 0;
  for (const [i, a] of nuclei.entries()) {
    for (const b of nuclei.slice(0, i))
      energy += (nuclearCharge(a) * nuclearCharge(b)) / distance(a.position, b.position);
  }
  return energy;
}
