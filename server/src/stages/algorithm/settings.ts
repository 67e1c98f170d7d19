import type { ValuesOf } from "../framework/settings";

export const SEED_TYPE = { kind: "number", integer: true, min: 0, max: 2 ** 31 - 1 } as const;

/** For every algorithm that optimises the ansatz first. */
export const OPTIMIZER_SETTINGS = {
  optimizer: {
    type: {
      kind: "word",
      words: {
        lbfgs: "L-BFGS, with exact gradients on the simulator and differences on a backend.",
        spsa: "Simultaneous perturbation: two energies a step, however many parameters. For noisy energies.",
        powell: "Powell's conjugate directions, which need no gradient.",
      },
    },
    help: "How the angles are optimised.",
    default: "lbfgs",
  },
  tolerance: {
    type: { kind: "number", min: 1e-8, max: 0.1, unit: "hartree" },
    help: "The steepest slope that may be left, for each radian. The energy's error is of the order of its square.",
    default: 1e-5,
  },
  max_iterations: {
    type: { kind: "number", integer: true, min: 1, max: 1_000_000 },
    help: "The optimiser stops here, with a warning.",
    default: 5000,
  },
  starts: {
    type: { kind: "number", integer: true, min: 1, max: 1000 },
    help: "Optimises so many times, from random angles after the first, and keeps the lowest.",
    otherwise: "1, or 4 for an ansatz of gates such as `hardware_efficient`",
    example: "8",
  },
  spin_penalty: {
    type: { kind: "number", min: 0, max: 100, unit: "hartree" },
    help: "Adds this times ⟨S²⟩ − S(S + 1) to the cost, which steers away from higher spins. It is not part of the energy.",
    default: 0,
  },
  seed: {
    type: SEED_TYPE,
    help: "Seeds SPSA and the random starts.",
    default: 0,
  },
} as const;

export type OptimizerSettings = ValuesOf<typeof OPTIMIZER_SETTINGS>;
