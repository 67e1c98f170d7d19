import { InputError } from "../../support/errors";
import type { OrbitalCounts } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import { smallerSpace } from "../mapping/size";
import type { AlgorithmProduct } from "./product";
import { OPTIMIZER_SETTINGS } from "./settings";
import { checkSimulation, MOST_TAPERED } from "./size";

/** One Trotter step is simulated gate by gate up to 300 times, which takes minutes at this size. */
const MAX_QUBITS = 16;

function requireFewQubits(shape: OrbitalCounts, qubits: number): void {
  if (qubits <= MAX_QUBITS) return;
  const { advice, fixes } = smallerSpace(
    shape,
    ({ orbitals }) => qubits - 2 * (shape.orbitals - orbitals) <= MAX_QUBITS,
  );
  const message = `Phase estimation is simulated for up to ${MAX_QUBITS} qubits of the system, and this one has ${qubits}. ${advice}`;
  throw new InputError({ code: "simulation-too-large", message, fixes });
}

export const QPE_SETTINGS = {
  precision: {
    type: { kind: "number", min: 1e-6, max: 1, unit: "hartree" },
    help: "How close the result must be to an eigenvalue. It sets the number of bits and of Trotter steps.",
    default: 1e-3,
  },
  variant: {
    type: {
      kind: "word",
      words: {
        iterative: "One ancilla, measured and reset for each bit.",
        textbook: "One ancilla for each bit, and an inverse Fourier transform.",
      },
    },
    help: "The form of the circuit. Both give the same outcomes.",
    default: "iterative",
  },
  trotter_steps: {
    type: { kind: "number", integer: true, min: 1, max: 100_000 },
    help: "Second-order Trotter steps in the shortest evolution.",
    otherwise: "as many as a rigorous bound needs for `precision`",
    example: "4",
  },
  ...OPTIMIZER_SETTINGS,
} as const;

export const qpeChoice = defineChoice({
  name: "qpe",
  summary: "Quantum phase estimation on Trotterised evolution",
  help: "Reads an eigenvalue from the phase of controlled time evolution. The ansatz, optimised first if it has parameters, is the input, and each shot lands on an eigenstate by its weight in it. The result is the heaviest peak.",
  settings: QPE_SETTINGS,
  check(_, context) {
    const { active, qubits } = context.forecast;
    if (active) requireFewQubits(active, qubits ?? 2 * active.orbitals - MOST_TAPERED);
    checkSimulation(context, {});
    return undefined;
  },
  async run(settings, context): Promise<AlgorithmProduct> {
    const { hamiltonian, qubits } = context.product("mapping");
    requireFewQubits(hamiltonian, qubits);
    const { preparePhaseEstimation } = await import("./qpe-run");
    return preparePhaseEstimation(settings, context);
  },
});
