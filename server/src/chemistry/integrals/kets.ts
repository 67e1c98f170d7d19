// The ket side of the integrals, as the records in kernels/integrals/records.ts: groups of pairs that fill columns.
import type { PointCharge } from "../geometry/molecule";
import { hermiteCount, hermitePowers } from "./hermite";
import type { RecordSpace } from "./record-space";
import { forEachProduct, HALF_PREFACTOR, type ShellPair, UNIT_SHELL } from "./shell-pairs";
import { SUM_ROW_BYTES } from "./tables";

const END_OF_COLUMN = 0x7fffffff;

/** (−1)^(t+u+v), as the ket's derivatives are with respect to −(P − Q). */
const SIGNS = hermitePowers(8).map(([t, u, v]) => (-1) ** (t + u + v));

export interface KetGroup {
  readonly address: number;
  readonly width: number;
  /** The widths of the groups before it. */
  readonly start: number;
  /** The most primitives in one pair, for each degree. */
  readonly mostPrimitives: readonly number[];
}

export interface KetLayout {
  readonly width: number;
  readonly start: number;
  /** The column of a product of two functions, or −1 to leave it out. */
  readonly column: (k: number, l: number) => number;
  readonly factor?: (k: number, l: number) => number;
}

function writeColumn(space: RecordSpace, pair: ShellPair, weight: number, component: number, factor: number): number {
  const hermites = hermiteCount(pair.degree);
  const address = space.begin(16 * (pair.primitives.length * hermites + 1));
  for (let primitive = 0; primitive < pair.primitives.length; primitive++) {
    const { hermite, weights } = pair.primitives[primitive];
    for (let h = 0; h < hermites; h++) {
      const value = factor * weights[weight] * hermite[component * hermites + h];
      if (value === 0) continue;
      space.float(SIGNS[h] * value);
      space.int(primitive);
      space.int(h * SUM_ROW_BYTES);
    }
  }
  space.float(0);
  space.int(END_OF_COLUMN);
  space.int(0);
  return address;
}

function pairFields(space: RecordSpace, pair: ShellPair, layout: KetLayout): number[] {
  const primitives = space.begin(40 * pair.primitives.length);
  for (const { exponent, center, bound } of pair.primitives) {
    space.float(exponent);
    for (let axis = 0; axis < 3; axis++) space.float(center[axis]);
    space.float(bound);
  }
  const columns: number[] = [];
  forEachProduct(pair, (k, l, weight, component) => {
    const column = layout.column(k, l);
    if (column >= 0) columns.push(column, writeColumn(space, pair, weight, component, layout.factor?.(k, l) ?? 1));
  });
  return [primitives, pair.primitives.length, pair.degree, space.ints(columns), columns.length / 2, pair.second.index];
}

/** The pairs share their first shell. */
export function writeKetGroup(space: RecordSpace, pairs: readonly ShellPair[], layout: KetLayout): KetGroup {
  const { width, start } = layout;
  const { index, firstFunction, size } = pairs[0].first;
  const records = space.ints(pairs.flatMap((pair) => pairFields(space, pair, layout)));
  const mostPrimitives = new Array<number>(Math.max(...pairs.map((pair) => pair.degree)) + 1).fill(0);
  for (const { degree, primitives } of pairs)
    mostPrimitives[degree] = Math.max(mostPrimitives[degree], primitives.length);
  const address = space.ints([records, pairs.length, index, firstFunction, size, width, start]);
  return { address, width, start, mostPrimitives };
}

/** One column: the potential of point charges, each a Gaussian far narrower than anything can resolve. */
export function writeChargeGroup(space: RecordSpace, charges: readonly PointCharge[]): KetGroup {
  const exponent = 1e30;
  const unit = ((exponent / Math.PI) ** 1.5 * HALF_PREFACTOR) / exponent;
  const pairs: ShellPair[] = [];
  for (let first = 0; first < charges.length; first += 64) {
    const primitives = charges.slice(first, first + 64).map(({ charge, position }) => ({
      exponent,
      center: position,
      hermite: [1],
      weights: [unit * charge],
      bound: 1,
    }));
    pairs.push({ first: UNIT_SHELL, second: UNIT_SHELL, degree: 0, components: 1, primitives });
  }
  return writeKetGroup(space, pairs, { width: 1, start: 0, column: () => 0 });
}
