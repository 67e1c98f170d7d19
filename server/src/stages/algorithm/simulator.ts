import { determinantCount } from "../../chemistry/ci/determinant-space";
import { totalDeterminants } from "../../chemistry/ci/size";
import { irrepOf, Simulator } from "../../quantum/algorithms/simulation/simulator";
import type { Ansatz } from "../../quantum/ansatz/ansatz";
import { InputError } from "../../support/errors";
import type { MappingProduct } from "../mapping/product";
import { type Demand, obstacleTo } from "./size";

/** On the fewest determinants that hold the ansatz. Throws if they do not fit. */
export function simulatorFor(
  mapping: MappingProduct,
  ansatz: Ansatz,
  memoryBytes: number,
  demand: Demand = {},
): Simulator {
  const { hamiltonian, encoding } = mapping;
  const irrep = demand.allIrreps ? undefined : irrepOf(ansatz, hamiltonian);
  const simulation = {
    ...demand,
    share: irrep === undefined ? 1 : determinantCount(hamiltonian, irrep) / totalDeterminants(hamiltonian),
    complex: ansatz.kind === "gates" || ansatz.steps.some(({ kind }) => kind === "phase"),
    tapered: ansatz.kind === "gates" ? encoding.tapered.length : undefined,
  };
  const obstacle = obstacleTo(hamiltonian, simulation, memoryBytes);
  if (obstacle) throw new InputError(obstacle);
  return new Simulator(mapping, irrep);
}
