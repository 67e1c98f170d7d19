// The edits that `edit = […]` offers.
import type { CallType, ValueOf } from "../framework/value-types";

export const ATOM_NUMBER = { kind: "number", integer: true, min: 1 } as const;
const ATOM_LIST = { kind: "list", item: ATOM_NUMBER, minLength: 1 } as const;
const ATOMS = { kind: "either", options: [ATOM_NUMBER, ATOM_LIST] } as const;
const COORDINATE = { kind: "number", unit: "angstrom" } as const;
const DEGREES = { kind: "number", unit: "degrees" } as const;
const AXIS = {
  kind: "either",
  options: [
    { kind: "word", words: { x: "The x axis.", y: "The y axis.", z: "The z axis." } },
    { kind: "list", item: { kind: "number" }, minLength: 3, maxLength: 3 },
  ],
} as const;
const PLANE = { kind: "word", words: { xy: "The xy plane.", yz: "The yz plane.", xz: "The xz plane." } } as const;
const FRAGMENT = { kind: "word", words: { fragment: "Every atom that is bonded on the moving side." } } as const;

const STAYS = "An atom that stays.";
const A = { name: "a", type: ATOM_NUMBER, help: STAYS } as const;
const B = { ...A, name: "b" } as const;
const C = { ...A, name: "c" } as const;
const MOVES = "The atom that moves.";
const COMPANIONS = {
  name: "group",
  type: { kind: "either", options: [FRAGMENT, ATOM_NUMBER, ATOM_LIST] },
  help: "Atoms that move with it as a rigid body: a list, which `let` can name, or `fragment`.",
  optional: true,
} as const;
const GROUP = { name: "group", type: ATOMS, help: "The atoms to move. Default: all.", optional: true } as const;
const XYZ = [
  { name: "x", type: COORDINATE, help: "Along x." },
  { name: "y", type: COORDINATE, help: "Along y." },
  { name: "z", type: COORDINATE, help: "Along z." },
] as const;
const TURN = {
  name: "angle",
  type: DEGREES,
  help: "Right-handed: anticlockwise when the axis points at you.",
} as const;
const ORIGIN = { ...A, help: "The atom that goes to the origin." } as const;

export const EDITS = {
  kind: "call",
  functions: {
    bond: {
      help: "Sets the distance from a to b, by moving b along the bond.",
      parameters: [
        A,
        { ...B, help: MOVES },
        { name: "length", type: { ...COORDINATE, above: 0 }, help: "The new distance." },
        COMPANIONS,
      ],
    },
    angle: {
      help: "Sets the angle a–b–c, by turning c about b.",
      parameters: [
        A,
        B,
        { ...C, help: MOVES },
        { name: "angle", type: { ...DEGREES, min: 0, max: 180 }, help: "The new angle." },
        COMPANIONS,
      ],
    },
    dihedral: {
      help: "Sets the dihedral angle a–b–c–d, by turning d about the bond b–c.",
      parameters: [
        A,
        B,
        C,
        { name: "d", type: ATOM_NUMBER, help: MOVES },
        { name: "angle", type: DEGREES, help: "The new dihedral, with IUPAC's sign." },
        COMPANIONS,
      ],
    },
    translate: { help: "Shifts atoms.", parameters: [...XYZ, GROUP] },
    rotate: {
      help: "Turns atoms about an axis through the origin.",
      parameters: [
        { name: "axis", type: AXIS, help: "`x`, `y`, `z` or a direction such as `[1, 1, 0]`." },
        TURN,
        GROUP,
      ],
    },
    rotate_about: { help: "Turns atoms about the line from a to b.", parameters: [A, B, TURN, GROUP] },
    align: {
      help: "Moves the molecule so that a is at the origin and b lies along an axis.",
      parameters: [
        ORIGIN,
        { ...B, help: "The atom that goes on the axis." },
        { name: "axis", type: AXIS, help: "`x`, `y`, `z` or a direction." },
      ],
    },
    align_plane: {
      help: "Moves the molecule so that a is at the origin, b on the plane's first axis, and c in the plane.",
      parameters: [
        ORIGIN,
        { ...B, help: "The atom that goes on the axis." },
        { ...C, help: "The atom that goes in the plane." },
        { name: "plane", type: PLANE, help: "`xy`, `yz` or `xz`." },
      ],
    },
    center: { help: "Moves the mean of the atoms' positions to the origin.", parameters: [] },
    scale: {
      help: "Multiplies every coordinate, and so every distance, by a factor.",
      parameters: [{ name: "factor", type: { kind: "number", above: 0 }, help: "1.1 stretches by a tenth." }],
    },
    displace: {
      help: "Adds normal noise to each coordinate. The same seed gives the same geometry.",
      parameters: [
        { name: "deviation", type: { ...COORDINATE, min: 0 }, help: "The standard deviation." },
        {
          name: "seed",
          type: { kind: "number", integer: true, min: 0, max: 2 ** 31 - 1 },
          help: "Default: 0.",
          optional: true,
        },
        GROUP,
      ],
    },
    symmetrize: {
      help: "Makes exact the symmetry that rounded coordinates almost have.",
      parameters: [
        {
          name: "tolerance",
          type: { ...COORDINATE, above: 0, max: 0.1 },
          help: "How far an atom may be from its image. Default: 0.005 Å.",
          optional: true,
        },
      ],
    },
    add: {
      help: "Adds an atom after the last.",
      parameters: [{ name: "element", type: { kind: "element" }, help: "Its element." }, ...XYZ],
    },
    delete: {
      help: "Removes atoms. Those that remain are numbered afresh.",
      parameters: [{ name: "atoms", type: ATOMS, help: "An atom, or a list." }],
    },
  },
} as const satisfies CallType;

export type Edit = ValueOf<typeof EDITS>;
