// Molden's format for a basis set and its orbitals.
import { type BasisSet, componentCount, type Shell, shellOffsets } from "../../chemistry/basis/basis-set";
import { cartesianPowers } from "../../chemistry/basis/harmonics";
import { SHELL_LETTERS } from "../../chemistry/basis/labels";
import { elementSymbol } from "../../chemistry/geometry/elements";
import { type Atom, nuclearCharge } from "../../chemistry/geometry/molecule";
import type { OrbitalSet } from "../../chemistry/orbital-set";
import { at, range } from "../../numerics/matrix";
import { fixed } from "../geometry/columns";

const CARTESIAN_ORDERS = [
  "xx yy zz xy xz yz",
  "xxx yyy zzz xyy xxy xxz xzz yzz yyz xyz",
  "xxxx yyyy zzzz xxxy xxxz xyyy yyyz xzzz yzzz xxyy xxzz yyzz xxyz xyyz xyzz",
];

/** Our components in Molden's order, which for solid harmonics is m = 0, +1, −1, +2, … */
function componentOrder(l: number, cartesian: boolean): number[] {
  if (l < 2) return range(0, 2 * l + 1);
  if (!cartesian) return range(0, 2 * l + 1).map((k) => l + (k % 2 === 1 ? (k + 1) / 2 : -k / 2));
  const names = cartesianPowers(l).map(([a, b, c]) => "x".repeat(a) + "y".repeat(b) + "z".repeat(c));
  return CARTESIAN_ORDERS[l - 2].split(" ").map((name) => names.indexOf(name));
}

function functionOrder(basis: BasisSet): number[] {
  const offsets = shellOffsets(basis);
  return basis.shells.flatMap(({ angularMomentum: l, coefficients }, shell) =>
    coefficients.flatMap((_, contracted) =>
      componentOrder(l, basis.cartesian).map(
        (component) => offsets[shell] + contracted * componentCount(l, basis.cartesian) + component,
      ),
    ),
  );
}

const real = (value: number): string => value.toExponential(14).padStart(22);

/** Each contracted function on its own, normalised, since not every reader does that itself. */
function shellLines({ angularMomentum: l, exponents, coefficients }: Shell): string[] {
  const overlap = (i: number, j: number): number =>
    ((2 * Math.sqrt(exponents[i] * exponents[j])) / (exponents[i] + exponents[j])) ** (l + 1.5);
  return coefficients.flatMap((row) => {
    const used = range(0, row.length).filter((i) => row[i] !== 0);
    const norm = Math.sqrt(
      used.flatMap((i) => used.map((j) => row[i] * row[j] * overlap(i, j))).reduce((sum, term) => sum + term),
    );
    return [` ${SHELL_LETTERS[l]} ${used.length} 1.00`, ...used.map((i) => real(exponents[i]) + real(row[i] / norm))];
  });
}

function orbitalLines(
  { coefficients, energies, occupations, symmetry }: OrbitalSet,
  spin: string,
  order: readonly number[],
): string[] {
  return energies.map((energy, p) =>
    [
      ` Sym= ${symmetry.names[symmetry.irreps[p]]}`,
      ` Ene= ${fixed(energy, 10)}`,
      ` Spin= ${spin}`,
      ` Occup= ${fixed(occupations[p], 10)}`,
      ...order.map((row, k) => String(k + 1).padStart(5) + real(at(coefficients, row, p))),
    ].join("\n"),
  );
}

/** `orbitals` is one set for both spins, or the alpha and then the beta set. */
export function moldenText(atoms: readonly Atom[], basis: BasisSet, orbitals: readonly OrbitalSet[]): string {
  const order = functionOrder(basis);
  const cored = atoms.flatMap((atom, index) =>
    atom.coreElectrons ? [`${elementSymbol(atom.atomicNumber)} ${index + 1} ${nuclearCharge(atom)}`] : [],
  );
  return [
    "[Molden Format]",
    "[Atoms] AU",
    ...atoms.map(
      (atom, index) =>
        `${atom.ghost ? "X" : elementSymbol(atom.atomicNumber)} ${index + 1} ${atom.ghost ? 0 : atom.atomicNumber} ${atom.position.map((value) => fixed(value, 12)).join(" ")}`,
    ),
    ...(cored.length > 0 ? ["[Pseudo]", ...cored] : []),
    "[GTO]",
    ...atoms.flatMap((_, index) => [
      `${index + 1} 0`,
      ...basis.shells.filter((shell) => shell.atom === index).flatMap(shellLines),
      "",
    ]),
    ...(basis.cartesian ? ["[6D]", "[10F]", "[15G]"] : ["[5D]", "[7F]", "[9G]"]),
    "[MO]",
    ...orbitals.flatMap((set, k) => orbitalLines(set, k === 0 ? "Alpha" : "Beta", order)),
    "",
  ].join("\n");
}
