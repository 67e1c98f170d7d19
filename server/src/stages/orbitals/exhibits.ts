import type { OrbitalSet } from "../../chemistry/orbital-set";
import type { LevelsExhibit, TableExhibit } from "../../protocol/exhibits";

export type Levels = Omit<OrbitalSet, "coefficients">;

function irrepName({ symmetry }: Levels, orbital: number): string {
  return symmetry.names[symmetry.irreps[orbital]];
}

export function levelDiagram(title: string, orbitals: Levels, active: readonly number[]): LevelsExhibit {
  const levels = orbitals.energies.map((energy, p) => ({
    index: p + 1,
    energy,
    occupation: orbitals.occupations[p],
    irrep: irrepName(orbitals, p),
    active: active.includes(p),
  }));
  return { kind: "levels", title, levels };
}

export const ORBITAL_COLUMNS: TableExhibit["columns"] = [
  { heading: "Orbital" },
  { heading: "Irrep" },
  { heading: "Energy", unit: "Ha", decimals: 4 },
  { heading: "Occupation", decimals: 4 },
];

export function orbitalCells(orbitals: Levels, p: number): (number | string)[] {
  return [p + 1, irrepName(orbitals, p), orbitals.energies[p], orbitals.occupations[p]];
}

export function orbitalTable(orbitals: Levels, characters: readonly string[]): TableExhibit {
  return {
    kind: "table",
    title: "Orbitals",
    note: "An energy is the orbital's diagonal element of the Fock matrix.",
    columns: [...ORBITAL_COLUMNS, { heading: "Character" }],
    rows: characters.map((character, p) => [...orbitalCells(orbitals, p), character]),
  };
}
