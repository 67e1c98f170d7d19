// What the distances between atoms betray: a repeated row, a slip of the pen, or the wrong unit.
import { atomName } from "../../chemistry/geometry/atom-labels";
import { overlapAcrossCells } from "../../chemistry/geometry/cell";
import { covalentRadius, NOBLE_GASES } from "../../chemistry/geometry/elements";
import type { Atom, Molecule } from "../../chemistry/geometry/molecule";
import type { Neighbour } from "../../chemistry/geometry/neighbours";
import type { LengthUnit } from "../../formats/geometry/geometry";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import type { Problem } from "../../support/problem";

/** Bohr. */
const OVERLAP = 0.1 / ANGSTROM_PER_BOHR;
const H2_BOND = 1.4;
/** No bond is shorter than this share of the sum of the covalent radii; the shortest, in Cr₂, has 0.6. */
const SQUEEZED = 0.5;

const angstrom = (bohr: number): string => `${(bohr * ANGSTROM_PER_BOHR).toFixed(3)} Å`;
const radii = (a: Atom, b: Atom): number => covalentRadius(a.atomicNumber) + covalentRadius(b.atomicNumber);

export interface Contact {
  /** The two atoms, the later last. */
  readonly pair: readonly [number, number];
  readonly overlaps: boolean;
  readonly problem: Problem;
}

/** Pairs of atoms that are too close, those that overlap first. */
export function closeContacts(atoms: readonly Atom[], nearest: readonly Neighbour[]): Contact[] {
  const contacts: Contact[] = [];
  for (const [i, { index: j, distance }] of nearest.entries()) {
    const overlaps = distance < OVERLAP;
    const squeezed = distance < SQUEEZED * radii(atoms[i], atoms[j]) && !atoms[i].ghost && !atoms[j].ghost;
    if ((!overlaps && !squeezed) || (j > i && nearest[j].index === i)) continue;
    const pair = [Math.min(i, j), Math.max(i, j)] as const;
    const names = `Atoms ${atomName(atoms, pair[0])} and ${atomName(atoms, pair[1])}`;
    const problem = overlaps
      ? {
          code: "overlapping-atoms",
          message: `${names} overlap: they are ${angstrom(distance)} apart. Move or remove one.`,
        }
      : {
          code: "atoms-too-close",
          message: `${names} are only ${angstrom(distance)} apart, far less than any bond. Check their coordinates.`,
        };
    contacts.push({ pair, overlaps, problem });
  }
  return contacts.sort((a, b) => Number(b.overlaps) - Number(a.overlaps));
}

/** An atom that lies on an image of another, as when both ends of a cell's edge are listed. */
export function periodicContact({ atoms, cell }: Molecule): Contact | undefined {
  const pair = cell && overlapAcrossCells(atoms, cell, OVERLAP);
  if (!pair) return undefined;
  const message = `Atom ${atomName(atoms, pair[1])} overlaps the image of ${atomName(atoms, pair[0])} in another cell. List each site of the crystal once.`;
  return { pair, overlaps: true, problem: { code: "overlapping-atoms", message } };
}

/** Whether two atoms at this distance make an ordinary bond. Stretched H–H is common, so only H₂'s own length counts. */
function isOrdinaryBond(a: Atom, b: Atom, distance: number): boolean {
  if (a.atomicNumber === 1 && b.atomicNumber === 1) return Math.abs(distance / H2_BOND - 1) < 0.03;
  if (NOBLE_GASES.includes(a.atomicNumber) || NOBLE_GASES.includes(b.atomicNumber)) return false;
  const ratio = distance / radii(a, b);
  // Hydrogen makes no short multiple bonds.
  const shortest = a.atomicNumber === 1 || b.atomicNumber === 1 ? 0.88 : 0.75;
  return ratio > shortest && ratio < 1.15;
}

/** Warns if most atoms would have ordinary bonds in the other unit. */
export function unitsProblem(
  atoms: readonly Atom[],
  nearest: readonly Neighbour[],
  units: LengthUnit,
): Problem | undefined {
  const [other, factor] = units === "angstrom" ? ["bohr", ANGSTROM_PER_BOHR] : ["angstrom", 1 / ANGSTROM_PER_BOHR];
  const fitsOther = ({ index, distance }: Neighbour, i: number): boolean =>
    isOrdinaryBond(atoms[i], atoms[index], distance * factor);
  if (nearest.filter(fitsOther).length < 0.75 * atoms.length) return undefined;
  const i = nearest.findIndex(fitsOther);
  const { index, distance } = nearest[i];
  const example = `${atomName(atoms, i)}–${atomName(atoms, index)} is ${angstrom(distance)}, and would be ${angstrom(distance * factor)}`;
  const keep = { title: "Keep angstrom", settings: { units: "angstrom" } };
  return {
    code: "suspicious-units",
    message: `These distances look like ${other} read as ${units}: ${example}. Set units = ${other}${units === "angstrom" ? ", or units = angstrom if they are meant" : ""}.`,
    fixes: [{ title: `Set units = ${other}`, settings: { units: other } }, ...(units === "angstrom" ? [keep] : [])],
  };
}
