// Gaussian's cube format: one value at each point of a box, in atomic units.
import { type Atom, nuclearCharge } from "../../chemistry/geometry/molecule";
import { scale, UNIT_AXES } from "../../chemistry/geometry/vectors";
import type { Box } from "../../chemistry/grid/box";
import { fixed } from "../geometry/columns";

const VALUES_PER_LINE = 6;

function headerLine(count: number, values: readonly number[]): string {
  return String(count).padStart(5) + values.map((value) => ` ${fixed(value, 6)}`.padStart(12)).join("");
}

/** Fortran's E13.5, whose exponent has two digits. */
function cubeValue(value: number): string {
  const [mantissa, exponent] = (Math.abs(value) < 1e-99 ? 0 : value).toExponential(5).split("e");
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`.padStart(13);
}

export function cubeText(
  title: string,
  atoms: readonly Atom[],
  { origin, spacing, shape }: Box,
  values: Float64Array,
): string {
  const lines = [
    title.replace(/\s+/g, " "),
    "Written by Molgate. Outer loop x, inner loop z.",
    headerLine(atoms.length, origin),
    ...UNIT_AXES.map((axis, k) => headerLine(shape[k], scale(axis, spacing))),
    ...atoms.map((atom) => headerLine(atom.atomicNumber, [nuclearCharge(atom), ...atom.position])),
  ];
  for (let row = 0; row < values.length; row += shape[2]) {
    for (let start = row; start < row + shape[2]; start += VALUES_PER_LINE) {
      lines.push(
        Array.from(values.subarray(start, Math.min(start + VALUES_PER_LINE, row + shape[2])), cubeValue).join(""),
      );
    }
  }
  return `${lines.join("\n")}\n`;
}
