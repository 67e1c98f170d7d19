import { GEOMETRY_EXTENSIONS } from "../../formats/geometry/read";
import type { Settings, ValuesOf } from "../framework/settings";
import { BUILDERS } from "./builders";
import { ATOM_NUMBER, EDITS } from "./edit-signatures";

const TRIPLE = { kind: "list", minLength: 3, maxLength: 3 } as const;

export const MOLECULE_SETTINGS = {
  atoms: {
    type: { kind: "rows" },
    help: "One row for each atom: its element (`O`, `8` or `O1`), then x, y and z. `@O` is a ghost atom.",
  },
  zmatrix: {
    type: { kind: "rows" },
    help:
      "One row for each atom: its element, then an earlier row and the distance to it, another and the angle, " +
      "a third and the dihedral. `X` is a dummy atom.",
  },
  file: {
    type: { kind: "path", access: "read", extensions: GEOMETRY_EXTENSIONS },
    help: "A geometry file: XYZ, MOL, SDF, PDB, CSV, JSON, a Z-matrix or a Gaussian input.",
    example: '"molecule.xyz"',
  },
  smiles: {
    type: { kind: "text" },
    help: "A SMILES string. The geometry is a force-field guess (MMFF94s+) at one conformer, not an optimised structure.",
    example: '"CCO"',
  },
  build: { type: BUILDERS, help: "A model system: a chain, a ring or a rectangle.", example: "ring(H, 6, 1.0)" },
  charge: {
    type: { kind: "number", integer: true, min: -1000, max: 1000 },
    help: "The total charge, in units of the proton's.",
    otherwise: "that of the file or SMILES, or else 0",
    example: "1",
  },
  multiplicity: {
    type: { kind: "number", integer: true, min: 1 },
    help: "2S + 1: one more than the number of unpaired electrons.",
    otherwise: "that of the file, or else the lowest that fits",
    example: "3",
  },
  units: {
    type: { kind: "word", words: { angstrom: "10⁻¹⁰ m.", bohr: "The atomic unit of length, 0.529177 Å." } },
    help: "The unit of the lengths in this stage, and of a file that does not state its own.",
    default: "angstrom",
  },
  frame: {
    type: {
      kind: "either",
      options: [ATOM_NUMBER, { kind: "word", words: { last: "The last, as of an optimisation." } }],
    },
    help: "Which structure to take from a file that holds several, from 1.",
    otherwise: "the first, with a warning if there are more",
    example: "last",
  },
  edit: {
    type: { kind: "list", item: EDITS, maxLength: 1000 },
    help: "Changes to the geometry, made in order. Atoms count from 1, without dummies.",
    example: "[bond(1, 2, 1.1)]",
  },
  ghosts: {
    type: { kind: "list", item: ATOM_NUMBER },
    help: "Atoms that keep their basis functions but lose their nucleus and electrons, as in a counterpoise correction.",
    example: "[1]",
  },
  cell: {
    type: { kind: "list", item: { ...TRIPLE, item: { kind: "number", unit: "angstrom" } }, minLength: 3, maxLength: 3 },
    help: "The three lattice vectors of a crystal. The atoms' coordinates stay Cartesian. It needs the PySCF worker.",
    example: "[[3, 0, 0], [0, 3, 0], [0, 0, 3]]",
  },
  supercell: {
    type: { ...TRIPLE, item: ATOM_NUMBER },
    help: "How often to repeat the cell along each vector, after the edits. `charge` and `multiplicity` are those of the whole.",
    example: "[2, 1, 1]",
  },
} as const satisfies Settings;

export type MoleculeSettings = ValuesOf<typeof MOLECULE_SETTINGS>;

/** The settings that give the atoms. */
export const SOURCES = ["atoms", "zmatrix", "file", "smiles", "build"] as const;

export type Source = (typeof SOURCES)[number];
