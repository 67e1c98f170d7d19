import { BACKEND_CODES } from "../../quantum/backends/check";
import type { Stage } from "../framework/stage";
import { PYTKET_CODES, pytketChoice } from "../pytket/backend-choice";
import { densityMatrixChoice, samplerChoice, statevectorChoice } from "./choices";

export const backendStage: Stage<"backend"> = {
  name: "backend",
  summary: "Where the circuit runs",
  help: "Gets the energy from the circuit: exactly, or from shots and under noise.",
  head: "choice",
  choices: [statevectorChoice, samplerChoice, densityMatrixChoice, pytketChoice],
  whenOmitted: "default",
  needs: ["classical", "mapping", "ansatz", "algorithm", "compile"],
  codes: {
    ...BACKEND_CODES,
    ...PYTKET_CODES,
    "backend-too-large": "The circuit has more qubits than this backend can hold.",
    "too-many-jobs": "`max_shots` splits the shots into more jobs than the limit.",
    "too-few-shots": "There are too few shots for an error bar that can be trusted.",
    "states-not-measured": "Excited states come from the exact simulator, whatever the backend.",
    "unclear-phase": "The heaviest peak of phase estimation is weak, or is not the CASCI ground state.",
    "no-effect": "The algorithm runs nothing on the backend.",
  },
  async present(product, earlier) {
    const { presentBackend } = await import("./present");
    return presentBackend(product, earlier);
  },
};
