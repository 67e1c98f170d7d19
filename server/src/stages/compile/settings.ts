import { PASSES, type PassName } from "../../quantum/compiler/pass-catalog";
import type { Settings, ValuesOf } from "../framework/settings";

const GATES = {
  cx: "Controlled X (CNOT).",
  cz: "Controlled Z.",
  ecr: "Echoed cross-resonance gate.",
  rzz: "exp(−iθ ZZ/2), at any angle.",
  rz: "Rotation about Z.",
  rx: "Rotation about X.",
  ry: "Rotation about Y.",
  u: "Any one-qubit gate.",
  sx: "Square root of X.",
  sxdg: "Inverse of sx.",
  h: "Hadamard gate.",
  s: "Square root of Z.",
  sdg: "Inverse of s.",
  x: "Pauli X.",
  y: "Pauli Y.",
  z: "Pauli Z.",
} as const;

const PASS_WORDS = Object.fromEntries(
  Object.entries(PASSES).map(([name, { summary, needs, keeps }]) => [
    name,
    `${summary} Needs ${needs}; keeps the ${keeps}.`,
  ]),
) as Record<PassName, string>;

const QUBIT = { kind: "number", integer: true, min: 0, max: 4095 } as const;

export const COMPILE_SETTINGS = {
  level: {
    type: { kind: "number", integer: true, min: 0, max: 3 },
    default: 2,
    help:
      "0 only meets the target. 1 cancels and merges gates. 2 adds cheap excitation circuits, commutation and " +
      "two-qubit resynthesis. 3 searches for a Pauli network and uses the known input state. " +
      "A higher level never gives more two-qubit gates.",
  },
  input_state: {
    type: { kind: "boolean" },
    default: true,
    help:
      "At level 3, whether the circuit may rely on starting from |0…0⟩. " +
      "With `false` it keeps the whole unitary, up to the order of its input wires, and is longer.",
  },
  device: {
    type: {
      kind: "word",
      words: {
        ibm_eagle: "127 qubits on a heavy-hexagon lattice, with ecr, rz, sx and x.",
        ibm_heron: "156 qubits on a heavy-hexagon lattice, with cz, rz, sx and x.",
        quantinuum: "Trapped ions: every pair is coupled, with rzz, rz, rx and ry.",
      },
    },
    otherwise: "none",
    example: "ibm_heron",
    help: "A preset for `gates` and `coupling`, modelled on a family of devices. Either setting overrides its part.",
  },
  gates: {
    type: { kind: "list", item: { kind: "word", words: GATES }, minLength: 1 },
    otherwise: "cx and any one-qubit gate",
    example: "[cz, rz, sx]",
    help: "The gates of the target: a two-qubit gate, and `u`, or two of `rx`, `ry` and `rz`, or `rz` with `sx` or `h`.",
  },
  coupling: {
    type: {
      kind: "either",
      options: [
        {
          kind: "word",
          words: { all: "Every pair is coupled.", line: "A chain.", ring: "A chain whose ends are coupled." },
        },
        {
          kind: "call",
          functions: {
            grid: {
              help: "A square lattice, numbered row by row.",
              parameters: [
                { name: "rows", type: { kind: "number", integer: true, min: 1, max: 64 }, help: "Rows of qubits." },
                { name: "columns", type: { kind: "number", integer: true, min: 1, max: 64 }, help: "Qubits in a row." },
              ],
            },
            heavy_hex: {
              help: "Hexagons with a qubit on each corner and each side. `heavy_hex(1, 1)` has 14 qubits, and `heavy_hex(6, 3)` has 127.",
              parameters: [
                { name: "rows", type: { kind: "number", integer: true, min: 1, max: 24 }, help: "Rows of hexagons." },
                {
                  name: "columns",
                  type: { kind: "number", integer: true, min: 1, max: 24 },
                  help: "Hexagons in a row. Default: as many as there are rows.",
                  optional: true,
                },
              ],
            },
          },
        },
        {
          kind: "list",
          minLength: 1,
          item: {
            kind: "tuple",
            items: [
              { name: "first", type: QUBIT, help: "A qubit, from 0." },
              { name: "second", type: QUBIT, help: "The qubit coupled to it." },
            ],
          },
        },
      ],
    },
    otherwise: "all",
    example: "line",
    help: "Which qubits a two-qubit gate may join, in either direction: a shape, or pairs such as `[[0, 1], [1, 2]]`.",
  },
  passes: {
    type: { kind: "list", item: { kind: "word", words: PASS_WORDS }, minLength: 1, maxLength: 64 },
    otherwise: "those of the level",
    example: "[excitations, commute, squash]",
    help: "Runs these passes instead of a level's. `route` and `rebase` are added at the end if the target needs them.",
  },
} as const satisfies Settings;

export type CompileSettings = ValuesOf<typeof COMPILE_SETTINGS>;
