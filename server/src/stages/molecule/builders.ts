// `build = ring(H, 6, 1.0)`.
import { chain, grid, ring } from "../../chemistry/geometry/builders";
import type { Vector3 } from "../../chemistry/geometry/molecule";
import { type Geometry, MAX_ATOMS, requireAtomLimit } from "../../formats/geometry/geometry";
import { InputError } from "../../support/errors";
import type { CallType, Parameter, ValueOf } from "../framework/value-types";

const ELEMENT = { name: "element", type: { kind: "element" }, help: "The element of every atom." } as const;
const LENGTH = { kind: "number", above: 0, unit: "angstrom" } as const;

const count = (name: string, min: number, help: string): Parameter & { type: { kind: "number" } } => ({
  name,
  type: { kind: "number", integer: true, min, max: MAX_ATOMS },
  help,
});

export const BUILDERS = {
  kind: "call",
  functions: {
    chain: {
      help: "Evenly spaced atoms along z.",
      parameters: [
        ELEMENT,
        count("atoms", 1, "How many atoms."),
        { name: "spacing", type: LENGTH, help: "The distance between neighbours." },
      ],
    },
    dimer_chain: {
      help: "Pairs of atoms along z.",
      parameters: [
        ELEMENT,
        count("atoms", 2, "How many atoms: an even number."),
        { name: "bond", type: LENGTH, help: "The distance within a pair." },
        { name: "gap", type: LENGTH, help: "The distance from one pair's last atom to the next pair's first." },
      ],
    },
    ring: {
      help: "A regular polygon in the xy plane.",
      parameters: [
        ELEMENT,
        count("atoms", 3, "How many atoms."),
        { name: "side", type: LENGTH, help: "The distance between neighbours." },
      ],
    },
    alternating_ring: {
      help: "A ring in the xy plane whose sides have two lengths in turn.",
      parameters: [
        ELEMENT,
        count("atoms", 4, "How many atoms: an even number."),
        { name: "first", type: LENGTH, help: "The distance from atom 1 to atom 2." },
        { name: "second", type: LENGTH, help: "The distance from atom 2 to atom 3." },
      ],
    },
    rectangle: {
      help: "Four atoms at the corners of a rectangle in the xy plane, or a larger grid.",
      parameters: [
        ELEMENT,
        { name: "width", type: LENGTH, help: "The spacing along x." },
        { name: "height", type: LENGTH, help: "The spacing along y." },
        { ...count("columns", 1, "Atoms along x. Default: 2."), optional: true },
        { ...count("rows", 1, "Atoms along y. Default: 2."), optional: true },
      ],
    },
  },
} as const satisfies CallType;

type Build = ValueOf<typeof BUILDERS>;

function positionsOf({ name, args }: Build): Vector3[] {
  if ((name === "dimer_chain" || name === "alternating_ring") && args[1] % 2 === 1) {
    throw new InputError({ code: "bad-build", message: `${name} needs an even number of atoms, not ${args[1]}.` });
  }
  if (name === "chain" || name === "dimer_chain") return chain(args[1], args[2], args.at(3));
  if (name === "ring" || name === "alternating_ring") return ring(args[1], args[2], args.at(3));
  const [, width, height, columns = 2, rows = 2] = args;
  requireAtomLimit(columns * rows);
  return grid(width, height, columns, rows);
}

export function builtGeometry(build: Build): Geometry {
  return { atoms: positionsOf(build).map((position) => ({ atomicNumber: build.args[0], position })), warnings: [] };
}
