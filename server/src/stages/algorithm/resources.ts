import { CHEMICAL_ACCURACY } from "../../protocol/units";
import { defineChoice } from "../framework/stage";
import type { AlgorithmProduct } from "./product";

export const resourcesChoice = defineChoice({
  name: "resources",
  summary: "Counts qubits, gates and shots, and runs nothing",
  help: "Compiles the ansatz with every angle symbolic and reports the cost of measuring one energy. It works far beyond what can be simulated.",
  settings: {
    precision: {
      type: { kind: "number", min: 1e-6, max: 1, unit: "hartree" },
      help: "The standard error for which the shots are counted. The default is chemical accuracy.",
      default: CHEMICAL_ACCURACY,
    },
  },
  async run({ precision }, context): Promise<AlgorithmProduct> {
    const { ansatzExcerpt } = await import("../../quantum/algorithms/excerpt");
    return {
      ...ansatzExcerpt(context.product("ansatz").ansatz, context.product("mapping")),
      task: { kind: "count", precision },
    };
  },
});
