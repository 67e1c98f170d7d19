// A worker's Hartree-Fock solution. One Fock build in our own integrals shows whether it is one.
import { spinCounts } from "../../../chemistry/geometry/molecule";
import { integralsOf } from "../../../chemistry/integrals/system-integrals";
import { noSymmetry } from "../../../chemistry/orbital-set";
import { meanFieldProperties } from "../../../chemistry/properties/mean-field-properties";
import { adoptOrbitals } from "../../../chemistry/scf/adopt";
import { canStartFrom } from "../../../chemistry/scf/guess";
import { HartreeFock, type ScfState } from "../../../chemistry/scf/hartree-fock";
import { scfMethod } from "../../../chemistry/scf/mean-field";
import { orbitalSpace } from "../../../chemistry/scf/orbital-space";
import { dependenceWarning } from "../../../chemistry/scf/warnings";
import { combine, largestMagnitude, transpose } from "../../../numerics/matrix";
import { multiply, project } from "../../../numerics/multiply";
import type { RunContext } from "../../../stages/framework/contexts";
import type { ScfProduct } from "../../../stages/scf/product";
import { systemOf, warnOfContamination } from "../../../stages/scf/run";
import type { ScfValues } from "../../../stages/scf/settings";
import { isNumber } from "../json";
import { type Answer, unusable } from "../role";
import { readOrbitals } from "./coefficients";

/** Both in hartree. */
const LARGEST_MISMATCH = 1e-6;
const LARGEST_GRADIENT = 1e-4;

/** The largest element of Σ (FD − DF), over the spins that share a set of orbitals. It is 0 at a solution. */
function largestGradient({ channels }: HartreeFock, { determinant, focks, densities }: ScfState): number {
  const ofSet = (set: number): number => {
    const own = [...channels.keys()].filter((c) => channels[c].set === set);
    const product = combine(...own.map((c) => [1, multiply(focks[c], densities[c])] as const));
    return largestMagnitude(combine([1, product], [-1, transpose(product)]).data);
  };
  return Math.max(...determinant.map((_, set) => ofSet(set)));
}

function requireSolution(problem: HartreeFock, state: ScfState, claimed: number): void {
  if (Math.abs(state.energy - claimed) > LARGEST_MISMATCH) {
    unusable(
      `Its energy is ${claimed.toFixed(8)} Ha, and its orbitals have ${state.energy.toFixed(8)} Ha. Give the total ` +
        "Hartree-Fock energy and the occupied orbitals first, with the point charges and density fitting of this workflow. " +
        "Orbitals of another method belong in the orbitals stage.",
    );
  }
  const gradient = largestGradient(problem, state);
  if (gradient > LARGEST_GRADIENT) {
    const limit = LARGEST_GRADIENT.toExponential(0);
    unusable(
      `Its orbitals have not converged: their gradient is ${gradient.toExponential(1)}, and the limit is ${limit}.`,
    );
  }
}

export function adoptedScf({ port, has, settings }: Answer, context: RunContext): ScfProduct {
  const values = settings as ScfValues;
  const system = systemOf(values, context.optionalProduct("environment") ?? [], context);
  const integrals = integralsOf(system, context.memoryBytes);
  const { overlap } = integrals;
  const independent = orbitalSpace(system, overlap, false).vectors.columns;
  const vectors = readOrbitals(port, "coefficients", overlap, [independent, overlap.rows]);
  const size = vectors.columns;
  if (size < overlap.rows) context.warn(dependenceWarning(overlap.rows, overlap.rows - size));
  const unrestricted = has("beta_coefficients");
  const given = [vectors, ...(unrestricted ? [readOrbitals(port, "beta_coefficients", overlap, [size, size])] : [])];

  const spins = spinCounts(system.molecule);
  if (size < spins.alpha) unusable("The basis has too few functions for the electrons.");
  const method = scfMethod(spins, unrestricted);
  const symmetry = noSymmetry(size);
  const problem = new HartreeFock(integrals, method, spins, { vectors, symmetry });
  const state = problem.evaluate(
    given.map((set) => ({ coefficients: project(overlap, vectors, set), irreps: symmetry.irreps, energies: [] })),
  );
  requireSolution(problem, state, port("energy", isNumber, "the total energy in hartree"));

  const sets = problem
    .canonical(state)
    .determinant.map(({ coefficients, energies }) => ({ coefficients: multiply(vectors, coefficients), energies }));
  const neighbour = context.neighbour("scf");
  const nearby = neighbour && canStartFrom(system, method, neighbour) ? neighbour : undefined;
  const orbitals = adoptOrbitals(integrals, method, sets, { symmetry: values.symmetry, nearby });
  const meanField = {
    ...orbitals,
    system,
    method,
    energy: state.energy,
    iterations: 0,
    stability: "unchecked",
  } as const;
  const product = { ...meanField, properties: meanFieldProperties(meanField, overlap) };
  warnOfContamination(product, context);
  return product;
}
