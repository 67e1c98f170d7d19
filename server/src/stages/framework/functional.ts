import type { Setting } from "./settings";

/** The setting that names a density functional for the PySCF worker. */
export const FUNCTIONAL = {
  type: {
    kind: "either",
    options: [
      {
        kind: "word",
        words: {
          b3lyp: "A hybrid with 20% exact exchange, as Gaussian defines it.",
          pbe0: "A hybrid with 25% exact exchange.",
          pbe: "A gradient-corrected functional.",
          blyp: "A gradient-corrected functional.",
          tpss: "A meta-GGA.",
          m062x: "A hybrid meta-GGA for main-group chemistry.",
          camb3lyp: "A range-separated hybrid.",
          wb97x: "A range-separated hybrid.",
        },
      },
      { kind: "text" },
    ],
  },
  default: "b3lyp",
  help: "The density functional. In quotes, any that PySCF takes from Libxc.",
  example: "pbe0",
} as const satisfies Setting;
