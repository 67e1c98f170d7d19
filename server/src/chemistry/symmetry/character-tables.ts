// D2h and its subgroups. An operation is the signs that it gives to x, y and z.
import type { Vector3 } from "../geometry/molecule";

export interface AbelianGroup {
  readonly name: string;
  /** The identity first. */
  readonly operations: readonly Vector3[];
  /** Numbered so that a product is the XOR of its factors. The numbers are PySCF's. */
  readonly irreps: readonly string[];
  /** characters[irrep][operation], each 1 or −1. */
  readonly characters: readonly (readonly number[])[];
}

/** Each irrep is given by a monomial that transforms as it. */
function group(name: string, operations: string, irreps: Record<string, string>): AbelianGroup {
  const sign = (text: string): number => (text === "+" ? 1 : -1);
  const signs = operations.split(" ").map(([x, y, z]): Vector3 => [sign(x), sign(y), sign(z)]);
  const characters = Object.values(irreps).map((monomial) =>
    signs.map((operation) => [...monomial].reduce((product, axis) => product * operation["xyz".indexOf(axis)], 1)),
  );
  return { name, operations: signs, irreps: Object.keys(irreps), characters };
}

/** From the most to the least preferred. */
export const ABELIAN_GROUPS: readonly AbelianGroup[] = [
  group("D2h", "+++ --+ -+- +-- --- ++- +-+ -++", {
    Ag: "",
    B1g: "xy",
    B2g: "xz",
    B3g: "yz",
    Au: "xyz",
    B1u: "z",
    B2u: "y",
    B3u: "x",
  }),
  group("D2", "+++ --+ -+- +--", { A: "", B1: "z", B2: "y", B3: "x" }),
  group("C2v", "+++ --+ +-+ -++", { A1: "", A2: "xy", B1: "x", B2: "y" }),
  group("C2h", "+++ --+ --- ++-", { Ag: "", Bg: "xz", Au: "z", Bu: "x" }),
  group("C2", "+++ --+", { A: "", B: "x" }),
  group("Cs", "+++ ++-", { "A'": "", 'A"': "z" }),
  group("Ci", "+++ ---", { Ag: "", Au: "x" }),
  group("C1", "+++", { A: "" }),
];
