// Whether CASCI can hold a space: as far as a check can tell, and exactly once the orbitals' irreps are known.
import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import { nearestWindow, windowFix } from "../../chemistry/active-space/partition";
import type { Filling } from "../../chemistry/ci/determinant-space";
import {
  casciBytes,
  casciFits,
  type CiShape,
  largestSector,
  totalDeterminants,
  totalStates,
} from "../../chemistry/ci/size";
import { likelyIrrepCount } from "../../chemistry/symmetry/abelian";
import { InputError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import type { CheckContext } from "../framework/contexts";

export const MOST_STATES = 50;

/** Below this, symmetry is not worth finding for an estimate. */
const SMALL_SPACE = 1e5;

/** The determinants of one irrep, if the orbitals have all the molecule's symmetry. */
function likelySector(shape: CiShape, { forecast: { molecule } }: CheckContext): number {
  const total = totalDeterminants(shape);
  if (total < SMALL_SPACE) return total;
  return total / likelyIrrepCount(molecule);
}

function obstacleAt(
  shape: CiShape,
  sector: number,
  states: number,
  memoryBytes: number,
  method: string,
): Problem | undefined {
  if (shape.orbitals <= MAX_HAMILTONIAN_ORBITALS && casciFits(shape, sector, states, memoryBytes)) return undefined;
  const bytes = casciBytes(shape, sector, states);
  const space = `${method} on ${counted(shape.alpha + shape.beta, "electron")} in ${counted(shape.orbitals, "orbital")}`;
  const limit =
    bytes > memoryBytes ? `the memory limit is ${formatBytes(memoryBytes)}` : "that is past what it can index";
  const cause = `${space} has ${counted(totalDeterminants(shape), "determinant")} and needs about ${formatBytes(bytes)}; ${limit}.`;
  return {
    code: "casci-too-large",
    message: `${cause} Choose a smaller active space${method === "CASCI" ? ", or the method sci" : ""}.`,
    fixes: [{ ...windowFix(...nearestWindow(shape, 8, 8)), stage: "active_space", choice: "cas" }],
  };
}

export function casciObstacle(
  shape: CiShape,
  states: number,
  context: CheckContext,
  method = "CASCI",
): Problem | undefined {
  return obstacleAt(shape, likelySector(shape, context), states, context.memoryBytes, method);
}

export function exactObstacle(
  filling: Filling,
  states: number,
  memoryBytes: number,
  method = "CASCI",
): Problem | undefined {
  const shape = { ...filling, orbitals: filling.symmetry.irreps.length };
  return obstacleAt(shape, largestSector(filling), states, memoryBytes, method);
}

export function statesObstacle(shape: CiShape, states: number): Problem | undefined {
  const most = totalStates(shape);
  if (!(states > most)) return undefined;
  return {
    code: "too-many-states",
    message: `This active space has only ${counted(most, "state")} of multiplicity ${shape.alpha - shape.beta + 1}. Ask for fewer, or enlarge it.`,
    at: { setting: "states" },
    fixes: [{ title: `Set states = ${most}`, settings: { states: String(most) } }],
  };
}

/** Throws an InputError unless the space has so many states, and they fit in memory. */
export function requireCasci(
  filling: Filling,
  states: number,
  { memoryBytes }: { memoryBytes: number },
  method?: string,
): void {
  const shape = { ...filling, orbitals: filling.symmetry.irreps.length };
  const obstacle = statesObstacle(shape, states) ?? exactObstacle(filling, states, memoryBytes, method);
  if (obstacle) throw new InputError(obstacle);
}

/** For a hint. */
export function casciCost(shape: CiShape, states: number, context: CheckContext): string {
  if (casciObstacle(shape, states, context)) return "too large for CASCI";
  return `CASCI in ${formatBytes(casciBytes(shape, likelySector(shape, context), states))}`;
}
