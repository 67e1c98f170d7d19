import { counted } from "../../support/quantities";
import { defineChoice } from "../framework/stage";
import type { AnsatzProduct } from "./product";
import { LAYERS, SEED } from "./settings";

export const hardwareEfficientChoice = defineChoice({
  name: "hardware_efficient",
  summary: "Layers of Ry rotations and CNOT ladders",
  help: "Short circuits that know no chemistry (Kandala et al., Nature 549, 242, 2017). A penalty holds them to the stated electron count and spin projection. Unlike the other ansatzes, the energy depends on the mapping; tapering helps.",
  settings: { layers: LAYERS, seed: SEED },
  check({ layers }, { forecast: { qubits }, hint }) {
    if (qubits === undefined) return undefined;
    const parameters = (layers + 1) * qubits;
    hint(counted(parameters, "parameter"));
    return { parameters };
  },
  async run({ layers, seed }, context): Promise<AnsatzProduct> {
    const { hardwareEfficient } = await import("../../quantum/ansatz/gate-ansatz");
    return { title: "Hardware-efficient", ansatz: hardwareEfficient(context.product("mapping"), layers, seed) };
  },
});
