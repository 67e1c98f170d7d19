// Which atoms are near which, without looking at every pair.
import { covalentRadius } from "./elements";
import { type Atom, distance } from "./molecule";
import { dot, unit } from "./vectors";

/** Atoms are bonded up to this multiple of the sum of their covalent radii. */
const BOND_STRETCH = 1.3;

/** Atoms in order along a skew line. Two that are far apart along it are at least as far apart in space. */
function sweep(atoms: readonly Atom[]): { order: number[]; heights: number[] } {
  const direction = unit([0.531, 0.613, 0.587]);
  const all = atoms.map((atom) => dot(atom.position, direction));
  const order = atoms.map((_, index) => index).sort((a, b) => all[a] - all[b]);
  return { order, heights: order.map((index) => all[index]) };
}

export interface Neighbour {
  readonly index: number;
  /** Bohr. */
  readonly distance: number;
}

/** For each of two or more atoms, the closest other one. */
export function nearestNeighbours(atoms: readonly Atom[]): Neighbour[] {
  const { order, heights } = sweep(atoms);
  const points = order.map((index) => atoms[index].position);
  const nearest = new Array<Neighbour>(atoms.length);
  for (let k = 0; k < order.length; k++) {
    let best = k;
    let shortest = Infinity;
    for (let step = -1; step <= 1; step += 2) {
      for (let m = k + step; m >= 0 && m < order.length && Math.abs(heights[m] - heights[k]) < shortest; m += step) {
        const gap = distance(points[k], points[m]);
        if (gap >= shortest) continue;
        best = m;
        shortest = gap;
      }
    }
    nearest[order[k]] = { index: order[best], distance: shortest };
  }
  return nearest;
}

/** Pairs of atoms within bonding distance, the lower index first. */
export function findBonds(atoms: readonly Atom[]): [number, number][] {
  const { order, heights } = sweep(atoms);
  const reaches = order.map((index) => BOND_STRETCH * covalentRadius(atoms[index].atomicNumber));
  const longest = Math.max(...reaches);
  const bonds: [number, number][] = [];
  for (const [k, i] of order.entries()) {
    // Past twelve bonds to an atom, the atoms are piled up by mistake and more would only flood the preview.
    const limit = bonds.length + 12;
    for (
      let m = k + 1;
      m < order.length && heights[m] - heights[k] <= reaches[k] + longest && bonds.length < limit;
      m++
    ) {
      const j = order[m];
      if (distance(atoms[i].position, atoms[j].position) <= reaches[k] + reaches[m])
        bonds.push(i < j ? [i, j] : [j, i]);
    }
  }
  return bonds.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

function bondedPartners(atoms: readonly Atom[]): number[][] {
  const partners = atoms.map((): number[] => []);
  for (const [i, j] of findBonds(atoms)) {
    partners[i].push(j);
    partners[j].push(i);
  }
  return partners;
}

function reachedFrom(partners: readonly number[][], start: number, cut?: number): Set<number> {
  const found = new Set([start]);
  for (const atom of found) {
    for (const partner of partners[atom]) if (atom !== start || partner !== cut) found.add(partner);
  }
  return found;
}

/** The atoms that bonds connect to `start` once its bond to `cut` is broken. */
export function fragmentOf(atoms: readonly Atom[], start: number, cut: number): Set<number> {
  return reachedFrom(bondedPartners(atoms), start, cut);
}

/** The separate molecules, in the order of their first atoms. */
export function connectedGroups(atoms: readonly Atom[]): number[][] {
  const partners = bondedPartners(atoms);
  const placed = new Set<number>();
  return atoms.flatMap((_, start) => {
    if (placed.has(start)) return [];
    const group = [...reachedFrom(partners, start)].sort((a, b) => a - b);
    for (const atom of group) placed.add(atom);
    return [group];
  });
}
