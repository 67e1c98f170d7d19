import { counted } from "../../support/quantities";
import type { Stage } from "../framework/stage";
import { MAPPINGS } from "./choices";

export const mappingStage: Stage<"mapping"> = {
  name: "mapping",
  summary: "Writes the active space's Hamiltonian on qubits",
  help: "Turns the electrons' Hamiltonian into a sum of Pauli strings. Every mapping, order and taper has the same energies; they differ in qubits, gates and measurements.",
  head: "choice",
  choices: MAPPINGS,
  whenOmitted: "default",
  needs: ["scf", "active_space"],
  codes: { "hamiltonian-too-large": "The qubit Hamiltonian has more terms than the memory limit allows." },
  async present(product) {
    const { mappingExhibits } = await import("./exhibits");
    const { qubits, terms, oneNorm } = product;
    return {
      headline: `${counted(qubits, "qubit")}, ${counted(terms, "term")}`,
      sections: { mapping: { qubits, terms, one_norm: oneNorm } },
      exhibits: () => mappingExhibits(product),
    };
  },
};
