import { counted } from "../../support/quantities";
import type { Stage } from "../framework/stage";
import { adaptChoice } from "./adapt";
import { circuitFileChoice } from "./circuit-file";
import { kupccgsdChoice, lucjChoice, puccdChoice, uccdChoice, uccsdChoice } from "./coupled-cluster";
import { hardwareEfficientChoice } from "./hardware-efficient";
import { hartreeFockChoice } from "./hartree-fock";
import type { AnsatzProduct } from "./product";
import { sparseCiChoice } from "./sparse-ci";

function headlineOf({ title, ansatz, growth }: AnsatzProduct): string {
  const parameters = counted(ansatz.initial.length, "parameter");
  if (ansatz.kind === "gates") return `${title}, ${parameters}`;
  if (growth) return `${title}, ${counted(ansatz.steps.length, "operator")}, ${parameters}`;
  return `${title}, ${ansatz.steps.length > 0 ? parameters : counted(ansatz.start.determinants.length, "determinant")}`;
}

export const ansatzStage: Stage<"ansatz"> = {
  name: "ansatz",
  summary: "The circuit that prepares the electrons' state",
  help: "Chooses the family of states that the circuit can prepare. Naming it brings VQE on the `statevector` backend.",
  head: "choice",
  choices: [
    uccsdChoice,
    hartreeFockChoice,
    uccdChoice,
    puccdChoice,
    kupccgsdChoice,
    lucjChoice,
    adaptChoice,
    hardwareEfficientChoice,
    sparseCiChoice,
    circuitFileChoice,
  ],
  whenOmitted: "default",
  reach: () => "backend",
  needs: ["classical", "mapping"],
  consults: (choice) => (choice === "adapt" ? ["algorithm"] : []),
  codes: {
    "ansatz-too-large": "The ansatz has more parameters or gates than can be held.",
    "ansatz-breaks-taper": "The ansatz needs states that tapering has removed.",
    "excitations-tapered": "`symmetry = false` has no effect after `taper = all`.",
    "casci-needed": "The ansatz is built from the CASCI state, and CASCI cannot hold the active space.",
    "circuit-no-ansatz": "The circuit in the file has other qubits than the mapping, or measures before its end.",
    "adapt-not-converged": "ADAPT-VQE stopped before it reached its target.",
  },
  async present(product, earlier) {
    const { ansatzExhibits } = await import("./exhibits");
    return { headline: headlineOf(product), sections: {}, exhibits: () => ansatzExhibits(product, earlier) };
  },
};
