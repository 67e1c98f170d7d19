import { defineChoice } from "../framework/stage";
import type { AnsatzProduct } from "./product";

export const hartreeFockChoice = defineChoice({
  name: "hartree_fock",
  summary: "The reference determinant alone",
  help: "Only X gates, and nothing to optimise. It is the usual input of phase estimation, and a test of a noisy backend.",
  settings: {},
  check: () => ({ parameters: 0 }),
  async run(_, context): Promise<AnsatzProduct> {
    const { referenceState } = await import("../../quantum/ansatz/ansatz");
    const start = referenceState(context.product("mapping").hamiltonian);
    return { title: "Hartree-Fock", ansatz: { kind: "excitations", start, steps: [], initial: [] } };
  },
});
