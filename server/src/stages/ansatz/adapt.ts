import { checkSimulation } from "../algorithm/size";
import { defineChoice } from "../framework/stage";
import type { AnsatzProduct } from "./product";

export const ADAPT_SETTINGS = {
  pool: {
    type: {
      kind: "word",
      words: {
        ceo: "Coupled exchange operators: sums of qubit excitations, at 9 or 13 CNOTs. The fewest gates.",
        fermionic: "Single and double excitations between all spin orbitals.",
        qubit_excitation: "The same without their Jordan-Wigner strings, at 2 and 13 CNOTs.",
      },
    },
    help: "The operators to choose from.",
    default: "ceo",
  },
  target_error: {
    type: { kind: "number", min: 1e-9, max: 1, unit: "hartree" },
    help: "Stops this close to the CASCI energy, and then removes the operators that it can spare. It needs CASCI to run.",
    otherwise: "it stops by `gradient`",
    example: "1.6e-3",
  },
  gradient: {
    type: { kind: "number", min: 1e-7, max: 1, unit: "hartree" },
    help: "Without `target_error`, it stops when no operator of the pool has a steeper slope than this.",
    default: 1e-3,
  },
  max_operators: {
    type: { kind: "number", integer: true, min: 1, max: 2000 },
    help: "It stops here, with a warning.",
    default: 500,
  },
} as const;

export const adaptChoice = defineChoice({
  name: "adapt",
  summary: "ADAPT-VQE: grows the circuit one operator at a time",
  help: "Adds the operators that promise most energy for each CNOT, optimises all angles, and removes operators that have stopped mattering (after Grimsley, Economou, Barnes and Mayhall, Nat. Commun. 10, 3007, 2019). It gives the shortest circuits for an accuracy.",
  settings: ADAPT_SETTINGS,
  check(_, context) {
    // Every other algorithm makes this check itself.
    if (context.configuration("algorithm")?.choice === "resources") checkSimulation(context, {});
    return undefined;
  },
  async run(settings, context): Promise<AnsatzProduct> {
    const { runAdapt } = await import("./adapt-run");
    return runAdapt(settings, context);
  },
});
