// Names for basis functions, as chemists write them: `C1 2pz`.
import { elementSymbol } from "../geometry/elements";
import type { Atom } from "../geometry/molecule";
import type { BasisSet } from "./basis-set";
import { coreShells } from "./cores";

export const SHELL_LETTERS = "spdfghi";

export interface FunctionLabel {
  /** Index into the molecule's atoms. */
  readonly atom: number;
  readonly element: string;
  readonly angularMomentum: number;
  /** An atom's functions of one angular momentum are numbered in order from the lowest outside any core potential: `2p`, `3p`. */
  readonly shell: string;
  /** Empty for s; `x`; `xy`, `yz`, `z2`, `xz`, `x2-y2`; m with its sign from f on; `xxy` when Cartesian. */
  readonly component: string;
}

function componentNames(l: number, cartesian: boolean): string[] {
  if (l === 2 && !cartesian) return ["xy", "yz", "z2", "xz", "x2-y2"];
  if (l > 2 && !cartesian) return Array.from({ length: 2 * l + 1 }, (_, i) => `${i > l ? "+" : ""}${i - l}`);
  const names: string[] = [];
  for (let x = l; x >= 0; x--) {
    for (let y = l - x; y >= 0; y--) names.push("x".repeat(x) + "y".repeat(y) + "z".repeat(l - x - y));
  }
  return names;
}

/** One for each function of the basis, in its order. */
export function functionLabels(atoms: readonly Atom[], basis: BasisSet): FunctionLabel[] {
  const seen = atoms.map(({ coreElectrons }) => [...SHELL_LETTERS].map((_, l) => coreShells(coreElectrons).at(l) ?? 0));
  return basis.shells.flatMap(({ atom, angularMomentum, coefficients }) => {
    const element = elementSymbol(atoms[atom].atomicNumber);
    const components = componentNames(angularMomentum, basis.cartesian);
    return coefficients.flatMap(() => {
      const shell = `${angularMomentum + ++seen[atom][angularMomentum]}${SHELL_LETTERS[angularMomentum]}`;
      return components.map((component) => ({ atom, element, angularMomentum, shell, component }));
    });
  });
}

/** `C1 2pz`, with atoms counted from 1. */
export function labelText({ element, atom, shell, component }: FunctionLabel): string {
  return `${element}${atom + 1} ${shell}${component}`;
}
