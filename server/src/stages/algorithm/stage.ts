import { CORRECTION_CODES } from "../classical/corrections";
import type { Stage } from "../framework/stage";
import { qpeChoice } from "./qpe";
import { resourcesChoice } from "./resources";
import { qseChoice, vqdChoice, vqeChoice } from "./variational";

export const algorithmStage: Stage<"algorithm"> = {
  name: "algorithm",
  summary: "What to do with the ansatz: find energies, or count the cost",
  help: "Finds the ansatz's angles and makes the circuit that is compiled and run. Every result comes with ⟨N⟩ and ⟨S²⟩.",
  head: "choice",
  choices: [vqeChoice, qseChoice, vqdChoice, qpeChoice, resourcesChoice],
  whenOmitted: "default",
  reach: () => "backend",
  needs: ["scf", "active_space", "classical", "mapping", "ansatz"],
  codes: {
    ...CORRECTION_CODES,
    "simulation-too-large": "The state does not fit in memory, or is past a limit of the simulator.",
    "too-many-states": "The active space has fewer states of this multiplicity.",
    "one-start-only": "VQE on the backend cannot have several starts.",
    "vqe-not-converged": "The optimiser ran out of iterations, or noise stopped it short of the minimum.",
    "wrong-electron-count": "⟨N⟩ is more than 0.01 from the active space's electrons.",
    "wrong-spin": "⟨S²⟩ is more than 0.05 from S(S + 1).",
    "below-exact": "The energy without noise is below CASCI's, so other charges or spins are mixed in.",
    "other-state":
      "The result is not the CASCI ground state: it has another symmetry, or overlaps it by less than half.",
    "doubtful-states": "An excited state is missing, repeats another, or is more than 10 mHa from CASCI.",
  },
  async present(product, earlier) {
    const { presentAlgorithm } = await import("./present");
    return presentAlgorithm(product, earlier);
  },
};
