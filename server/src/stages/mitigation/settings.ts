import type { Settings } from "../framework/settings";

export const MITIGATION_SETTINGS = {
  methods: {
    type: {
      kind: "list",
      minLength: 1,
      item: {
        kind: "word",
        words: {
          readout: "Corrects misread bits, from two calibration circuits.",
          postselect: "Drops the shots that break a parity that the circuit conserves.",
          twirl: "Turns the noise of two-qubit gates into Pauli noise, with random Pauli gates.",
          zne: "Zero-noise extrapolation: amplifies the noise by folding gates, and extrapolates back.",
          cdr: "Clifford data regression: learns a correction from similar circuits that can be simulated.",
          pec: "Probabilistic error cancellation: measures the gates' noise and samples its inverse.",
        },
      },
    },
    default: ["readout", "zne"],
    example: "[readout, zne]",
    help: "The methods to combine. They nest in a fixed order, whatever the order of the list.",
  },
  scales: {
    type: { kind: "list", item: { kind: "number", min: 1, max: 21 }, minLength: 2, maxLength: 8 },
    default: [1, 3, 5],
    example: "[1, 2, 3]",
    help: "For `zne`: the factors by which the noise is amplified. Odd ones fold every gate; others fold gates at random.",
  },
  fit: {
    type: {
      kind: "word",
      words: {
        exponential: "Decays to the energy of the fully mixed state.",
        linear: "The line of least squares.",
        richardson: "The polynomial through all the points.",
      },
    },
    default: "exponential",
    help: "For `zne`: the curve that is extrapolated to no noise.",
  },
  circuits: {
    type: { kind: "number", integer: true, min: 8, max: 20_000 },
    otherwise: "256 with `pec`, else 32",
    example: "128",
    help: "How many random circuits share each group's shots, for `twirl`, `pec` and scales that are not odd.",
  },
  training_circuits: {
    type: { kind: "number", integer: true, min: 6, max: 500 },
    default: 18,
    help: "For `cdr`: how many circuits the correction is learned from. Each takes as many shots as the energy.",
  },
} as const satisfies Settings;
