// The basis as the integral code wants it: the same span, in shells that are cheaper and in an order that suits it.
import { type Matrix, range, zeros } from "../../numerics/matrix";
import { type BasisSet, componentCount, type Shell, shellOffsets } from "../basis/basis-set";
import { radialCoefficients } from "../basis/harmonics";
import type { Vector3 } from "../geometry/molecule";

export interface WorkingShell {
  readonly index: number;
  readonly firstFunction: number;
  readonly size: number;
  readonly angularMomentum: number;
  readonly cartesian: boolean;
  readonly center: Vector3;
  readonly exponents: readonly number[];
  /** For each contracted function, the factors of the bare exponentials. */
  readonly radial: readonly (readonly number[])[];
}

export interface WorkingBasis {
  readonly size: number;
  readonly shells: readonly WorkingShell[];
  /** Column μ expands function μ of the original basis in the working functions. */
  readonly expansion: Matrix;
}

/** Part of a shell. `shares[r][c]` is how much of its contracted function r is in the shell's function c. */
interface Piece {
  readonly source: number;
  readonly exponents: number[];
  readonly radial: number[][];
  readonly shares: number[][];
}

/** Splits off each primitive that is a function by itself, takes it out of the others, and parts those that share none. */
function splitShell(shell: Shell, source: number): Piece[] {
  const original = radialCoefficients(shell);
  const rest = original.map((row) => [...row]);
  const used = (row: readonly number[]): number[] => range(0, row.length).filter((i) => row[i] !== 0);
  const pieces: Piece[] = [];
  for (const row of rest) {
    const [free, ...others] = used(row);
    if (free === undefined || others.length > 0) continue;
    const factor = row[free];
    const shares = [rest.map((other) => other[free] / factor)];
    pieces.push({ source, exponents: [shell.exponents[free]], radial: [[factor]], shares });
    for (const other of rest) other[free] = 0;
  }

  let groups: number[][] = [];
  for (const index of range(0, rest.length).filter((i) => used(rest[i]).length > 0)) {
    const overlaps = (group: number[]): boolean => group.some((i) => used(rest[i]).some((p) => rest[index][p] !== 0));
    groups = [...groups.filter((group) => !overlaps(group)), [...groups.filter(overlaps).flat(), index]];
  }
  for (const group of groups) {
    const primitives = range(0, shell.exponents.length).filter((p) => group.some((i) => rest[i][p] !== 0));
    pieces.push({
      source,
      exponents: primitives.map((p) => shell.exponents[p]),
      radial: group.map((i) => primitives.map((p) => rest[i][p])),
      shares: group.map((i) => rest.map((_, j) => Number(i === j))),
    });
  }
  return pieces;
}

export function workingBasis(basis: BasisSet): WorkingBasis {
  const { cartesian } = basis;
  const momentum = (piece: Piece): number => basis.shells[piece.source].angularMomentum;
  // Earlier shells mostly serve as kets, where long contractions of low angular momentum cost least.
  const pieces = basis.shells
    .flatMap(splitShell)
    .sort((a, b) => momentum(a) - momentum(b) || b.exponents.length - a.exponents.length);

  const offsets = shellOffsets(basis);
  const size = pieces.reduce((sum, piece) => sum + piece.radial.length * componentCount(momentum(piece), cartesian), 0);
  const expansion = zeros(size, offsets[basis.shells.length]);
  let next = 0;
  const shells = pieces.map(({ source, exponents, radial, shares }, index): WorkingShell => {
    const { angularMomentum, center } = basis.shells[source];
    const components = componentCount(angularMomentum, cartesian);
    const firstFunction = next;
    for (const row of shares) {
      for (let m = 0; m < components; m++, next++) {
        const start = next * expansion.columns + offsets[source] + m;
        for (const [c, share] of row.entries()) expansion.data[start + c * components] = share;
      }
    }
    return { index, firstFunction, size: next - firstFunction, angularMomentum, cartesian, center, exponents, radial };
  });
  return { size, shells, expansion };
}
