// What the exact simulator needs, and the refusal of what does not fit.
import { casciBytes, casciFits, totalDeterminants } from "../../chemistry/ci/size";
import { likelyIrrepCount } from "../../chemistry/symmetry/abelian";
import { MAX_STATEVECTOR_QUBITS, statevectorBytes } from "../../quantum/backends/limits";
import type { Problem } from "../../support/problem";
import { formatBytes, formatCount } from "../../support/quantities";
import type { CheckContext, OrbitalCounts } from "../framework/contexts";
import { memoryNeeded, smallerSpace } from "../mapping/size";

/** What an algorithm needs beyond one VQE. */
export interface Demand {
  readonly allIrreps?: boolean;
  /** More vectors to hold. */
  readonly vectors?: (shape: OrbitalCounts) => number;
}

export interface Simulation extends Demand {
  /** The share of all determinants that the ansatz's irrep has. */
  readonly share: number;
  readonly complex: boolean;
  /** For an ansatz of gates, which is simulated on its qubits: how many of them tapering removes. */
  readonly tapered?: number;
}

/** The state, its costate, both side by side, the diagonal, and scratch space. */
const VQE_VECTORS = 8;

/** Diagonalising a subspace takes the cube of its size. */
const MAX_VECTORS = 5000;

/** Two spin parities, and three of D2h. */
export const MOST_TAPERED = 5;

/** What the kernels can address. */
const MAX_BYTES = 3.8e9;

const RESOURCES_FIX = { title: "Count the resources instead", stage: "algorithm", choice: "resources" } as const;

export function obstacleTo(shape: OrbitalCounts, simulation: Simulation, memoryBytes: number): Problem | undefined {
  const { share, complex, tapered, allIrreps, vectors = () => 0 } = simulation;
  const limit = Math.min(memoryBytes, MAX_BYTES);
  const determinants = (each: OrbitalCounts): number => Math.ceil(totalDeterminants(each) * (allIrreps ? 1 : share));
  const gateQubits = (each: OrbitalCounts): number => (tapered === undefined ? 0 : 2 * each.orbitals - tapered);
  const bytes = (each: OrbitalCounts): number =>
    casciBytes(each, 0, 1) +
    2 * statevectorBytes(gateQubits(each)) +
    (complex ? 16 : 8) * determinants(each) * (VQE_VECTORS + (complex ? 2 : 1) * vectors(each));
  const fits = (each: OrbitalCounts): boolean =>
    bytes(each) <= limit &&
    casciFits(each, 0, 1, limit) &&
    gateQubits(each) <= MAX_STATEVECTOR_QUBITS &&
    vectors(each) <= MAX_VECTORS;
  if (fits(shape)) return undefined;

  const { advice, fixes } = smallerSpace(shape, fits);
  const count = determinants(shape) < 1e18 ? ` (${formatCount(determinants(shape))} determinants)` : "";
  const space = `${shape.alpha + shape.beta} electrons in ${shape.orbitals} orbitals${count}`;
  const cause =
    bytes(shape) > limit
      ? `needs ${memoryNeeded(bytes(shape))}, and the limit is ${formatBytes(limit)}`
      : "is too large for this ansatz and algorithm";
  const message = `Simulating ${space} ${cause}. ${advice} \`algorithm resources\` counts the cost without simulating.`;
  return { code: "simulation-too-large", message, fixes: [...fixes, RESOURCES_FIX] };
}

const isOfGates = (ansatz?: string): boolean => ansatz === "hardware_efficient" || ansatz === "circuit";

export const hasComplexState = (ansatz?: string): boolean => isOfGates(ansatz) || ansatz === "lucj";

/** Gives symmetry the benefit of the doubt; the run checks again with the real sizes. */
function forecastObstacle({ forecast, configuration, memoryBytes }: CheckContext, demand: Demand): Problem | undefined {
  const { active, molecule, qubits } = forecast;
  const ansatz = configuration("ansatz");
  if (!active || !ansatz) return undefined;
  if (!demand.allIrreps && (ansatz.choice === "hartree_fock" || ansatz.choice === "sparse_ci")) return undefined;
  const ofGates = isOfGates(ansatz.choice);
  const complex = hasComplexState(ansatz.choice);
  const mayUseSymmetry = !complex && ansatz.settings.symmetry !== false && totalDeterminants(active) > 1e5;
  const irreps = mayUseSymmetry ? likelyIrrepCount(molecule) : 1;
  const tapered = qubits === undefined ? MOST_TAPERED : 2 * active.orbitals - qubits;
  const simulation = { ...demand, share: 1 / irreps, complex, tapered: ofGates ? tapered : undefined };
  return obstacleTo(active, simulation, memoryBytes);
}

export function checkSimulation(context: CheckContext, demand: Demand): void {
  const obstacle = forecastObstacle(context, demand);
  if (obstacle) context.error({ ...obstacle, at: context.self.written ? undefined : { stage: "ansatz" } });
}

/** The algorithm will then name a space that can be simulated, so other stages keep their looser limits to themselves. */
export function isPastSimulation(context: CheckContext): boolean {
  const choice = context.configuration("algorithm")?.choice;
  return choice !== undefined && choice !== "resources" && forecastObstacle(context, {}) !== undefined;
}
