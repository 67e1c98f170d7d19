import type { ActiveSpace } from "../../chemistry/active-space/active-space";
import { encodingFor, type MappingOptions } from "../../quantum/mappings/encoding";
import { qubitHamiltonian } from "../../quantum/mappings/qubit-hamiltonian";
import { termsBySize } from "../../quantum/measurement/grouping";
import { oneNorm, pauliAt } from "../../quantum/pauli/pauli-sum";
import type { MappingProduct } from "./product";

/** The table in the run panel holds this many. */
const LISTED_TERMS = 20_000;

export function mapActiveSpace({ hamiltonian, active }: ActiveSpace, options: MappingOptions): MappingProduct {
  if (!hamiltonian) throw new Error("The active space has no Hamiltonian to map.");
  const encoding = encodingFor(hamiltonian, options);
  const sum = qubitHamiltonian(hamiltonian, encoding);
  return {
    hamiltonian,
    encoding,
    qubits: encoding.qubits,
    orbitalNumbers: active.map((index) => index + 1),
    terms: sum.coefficients.length,
    constant: sum.coefficients[0],
    oneNorm: oneNorm(sum),
    largestTerms: termsBySize(sum, LISTED_TERMS).map((term) => ({
      pauli: pauliAt(sum, term),
      coefficient: sum.coefficients[term],
    })),
  };
}
