// What an orbital is made of, in words: `C1 2pz 48%, C2 2pz 48%`.
import { matrixFunction } from "../../numerics/eigen";
import { at, type Matrix, range } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import type { Atom } from "../geometry/molecule";
import { overlapMatrix } from "../integrals/one-electron";
import type { BasisSet } from "./basis-set";
import { functionLabels, labelText, SHELL_LETTERS } from "./labels";
import { findBasis, minimalBasis } from "./library";

/** An orbital is described by the free atoms' orbitals if they span this much of it. */
const VALENCE_SHARE = 0.7;
const MAX_PARTS = 4;
const SMALLEST_PART = 0.05;

/** The squared coefficients of an orbital on orthonormal functions, summed by name. */
function sharesOf(
  amplitudes: Matrix,
  orbital: number,
  names: readonly string[],
): { shares: Map<string, number>; total: number } {
  const shares = new Map<string, number>();
  for (const [row, name] of names.entries())
    shares.set(name, (shares.get(name) ?? 0) + at(amplitudes, row, orbital) ** 2);
  return { shares, total: [...shares.values()].reduce((sum, share) => sum + share, 0) };
}

function describe({ shares, total }: ReturnType<typeof sharesOf>): string {
  // Sorting the rounded figures keeps equal parts in the order of the atoms.
  const parts = [...shares]
    .map(([name, share]) => ({ name, percent: Math.round((100 * share) / total) }))
    .sort((a, b) => b.percent - a.percent);
  const large = parts.filter(({ percent }, k) => k === 0 || percent >= 100 * SMALLEST_PART);
  const shown = large.slice(0, MAX_PARTS).map(({ name, percent }) => `${name} ${percent}%`);
  return [...shown, ...(large.length > MAX_PARTS ? ["…"] : [])].join(", ");
}

/**
 * For each column, its largest Löwdin populations on the MINAO orbitals of the atoms, which mean the same in any
 * basis. An orbital outside the valence space is described by the basis's own functions, without shell numbers.
 */
export function orbitalCharacters(atoms: readonly Atom[], basis: BasisSet, orbitals: Matrix): string[] {
  const root = matrixFunction(overlapMatrix(basis), (value) => Math.sqrt(Math.max(value, 0)));
  const own = multiply(root, orbitals);
  const ownNames = functionLabels(atoms, basis).map((label) =>
    labelText({ ...label, shell: SHELL_LETTERS[label.angularMomentum] }),
  );
  const byOwn = (orbital: number): string => describe(sharesOf(own, orbital, ownNames));
  if (!atoms.every((atom) => findBasis("MINAO")?.elements.includes(atom.atomicNumber)))
    return range(0, orbitals.columns).map(byOwn);

  const minimal = minimalBasis(atoms, basis);
  const inverseRoot = matrixFunction(overlapMatrix(minimal), (value) => (value > 1e-8 ? value ** -0.5 : 0));
  const atomic = multiply(inverseRoot, multiply(overlapMatrix(minimal, basis), orbitals));
  const atomicNames = functionLabels(atoms, minimal).map(labelText);
  return range(0, orbitals.columns).map((orbital) => {
    const valence = sharesOf(atomic, orbital, atomicNames);
    return valence.total >= VALENCE_SHARE ? describe(valence) : byOwn(orbital);
  });
}
