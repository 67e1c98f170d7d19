import { InputError } from "../../support/errors";
import { formatCount } from "../../support/quantities";
import { defineChoice } from "../framework/stage";
import type { AnsatzProduct } from "./product";
import { TAPER_SPIN_ONLY } from "./settings";

const MAX_DENSE_QUBITS = 16;

const NO_DETERMINANTS = {
  code: "casci-needed",
  message:
    "`sparse_ci` takes its determinants from CASCI, which cannot hold this active space. Add `sci` to the methods of `classical` to take them from selected CI.",
  fixes: [{ title: "Run selected CI", stage: "classical", settings: { methods: "[sci]" } }],
} as const;

function requireDenseFits(qubits: number): void {
  if (qubits <= MAX_DENSE_QUBITS) return;
  throw new InputError({
    code: "ansatz-too-large",
    message: `Dense preparation on ${qubits} qubits takes ${formatCount(2 ** qubits - 2)} CNOTs, and its limit is ${MAX_DENSE_QUBITS} qubits. Use \`preparation = sparse\`.`,
    at: { setting: "preparation" },
    fixes: [{ title: "Use sparse preparation", settings: { preparation: null } }],
  });
}

export const sparseCiChoice = defineChoice({
  name: "sparse_ci",
  summary: "The largest determinants of the CASCI state",
  help: "Takes the largest determinants of the CASCI ground state (or of selected CI, where CASCI cannot run), solves again among them, and prepares that state with few gates. Nothing is optimised. A sampler measures only the terms that those determinants leave open.",
  settings: {
    determinants: {
      type: { kind: "number", integer: true, min: 1, max: 256 },
      help: "How many determinants to keep.",
      default: 2,
    },
    preparation: {
      type: {
        kind: "word",
        words: {
          sparse: "Sparse isometry over GF(2).",
          dense: "The general method, with 2ⁿ − 2 CNOTs on n qubits, for comparison.",
        },
      },
      help: "How the circuit prepares the state.",
      default: "sparse",
    },
  },
  check({ preparation }, { forecast: { qubits = 0 } }) {
    if (preparation === "dense") requireDenseFits(qubits);
    return { parameters: 0 };
  },
  async run({ determinants: count, preparation }, context): Promise<AnsatzProduct> {
    const { hamiltonian, encoding } = context.product("mapping");
    if (preparation === "dense") requireDenseFits(encoding.qubits);
    const classical = context.optionalProduct("classical");
    const leading = (classical?.casci?.[0] ?? classical?.sci)?.leading;
    if (!leading) throw new InputError(NO_DETERMINANTS);
    const { sparseCiState } = await import("../../quantum/ansatz/sparse-ci");
    const start = sparseCiState(hamiltonian, encoding, leading.determinants, count);
    if (!start) {
      const message =
        "The CASCI ground state has another symmetry than the reference determinant, whose sector `taper = all` keeps. Use `taper = spin`.";
      throw new InputError({ code: "ansatz-breaks-taper", message, fixes: [TAPER_SPIN_ONLY] });
    }
    const densePreparation = preparation === "dense";
    return { title: "Sparse CI", ansatz: { kind: "excitations", start, densePreparation, steps: [], initial: [] } };
  },
});
