// Second-order Møller-Plesset theory in semicanonical orbitals, with the singles that a non-Hartree-Fock reference has.
// On ROHF orbitals this is RMP2 (Knowles et al., Chem. Phys. Lett. 186, 130, 1991).
import { combine, dot, largestMagnitude, type Matrix, range, selectColumns } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import { contract, permute, sum, type Tensor } from "../../numerics/tensor";
import type { Monitor } from "../../support/monitor";
import {
  type Amplitudes,
  antisymmetrized,
  closedShellAmplitudes,
  doublesOverGaps,
  inGivenOrbitals,
  singlesOverGaps,
  warnIfMultireference,
} from "./amplitudes";
import { chemistsIntegrals, isClosedShell, type Reference, type SpinReference } from "./reference";

/** The most integrals in one batch. */
const BATCH = 1.5e7;

/** ⟨ij|ab⟩, and that over its gaps. */
function firstOrder(reference: Reference, first: SpinReference, second: SpinReference): [Tensor, Tensor] {
  const chemists = chemistsIntegrals(reference, second.occupied, second.virtual, first.occupied, first.virtual);
  const integrals = permute("jbia->ijab", chemists);
  return [integrals, doublesOverGaps(integrals, first, second)];
}

/** The occupied orbitals of the first spin, a few at a time. */
function* batches(first: SpinReference, second: SpinReference): Generator<SpinReference> {
  const { coefficients, energies } = first.occupied;
  const each = first.virtual.energies.length * second.occupied.energies.length * second.virtual.energies.length;
  const size = Math.max(1, Math.floor(BATCH / Math.max(1, each)));
  for (let start = 0; start < energies.length; start += size) {
    const members = range(start, Math.min(start + size, energies.length));
    const occupied = {
      ...first.occupied,
      coefficients: selectColumns(coefficients, members),
      energies: members.map((i) => energies[i]),
    };
    yield { ...first, occupied };
  }
}

/** The total energy alone, in bounded memory. */
export function mp2Energy(reference: Reference, monitor: Monitor): number {
  const [alpha, beta] = reference.spins;
  // Each pair of spins, with the weights of Σ t_ijab ⟨ij|ab⟩ and of Σ t_ijab ⟨ij|ba⟩.
  const pairs: [SpinReference, SpinReference, number, number][] = isClosedShell(reference)
    ? [[alpha, alpha, 2, -1]]
    : [
        [alpha, alpha, 0.5, -0.5],
        [beta, beta, 0.5, -0.5],
        [alpha, beta, 1, 0],
      ];
  let energy = reference.energy;
  let largest = 0;
  for (const spin of reference.spins) {
    const singles = singlesOverGaps(spin.coupling, spin).data;
    energy += dot(singles, spin.coupling.data);
    largest = Math.max(largest, largestMagnitude(singles));
  }
  for (const [first, second, direct, exchange] of pairs) {
    for (const batch of batches(first, second)) {
      monitor.progress({ message: "MP2" });
      const [integrals, doubles] = firstOrder(reference, batch, second);
      energy += direct * dot(doubles.data, integrals.data);
      if (exchange !== 0) energy += exchange * dot(doubles.data, permute("ijab->ijba", integrals).data);
      if (direct >= 1) largest = Math.max(largest, largestMagnitude(doubles.data));
    }
  }
  warnIfMultireference("MP2", largest, monitor);
  return energy;
}

function canonicalAmplitudes(reference: Reference): Amplitudes {
  const [alpha, beta] = reference.spins;
  const doubles = (first: SpinReference, second: SpinReference): Tensor => firstOrder(reference, first, second)[1];
  if (isClosedShell(reference))
    return closedShellAmplitudes(singlesOverGaps(alpha.coupling, alpha), doubles(alpha, alpha));
  return {
    singles: [singlesOverGaps(alpha.coupling, alpha), singlesOverGaps(beta.coupling, beta)],
    sameSpin: [antisymmetrized(doubles(alpha, alpha)), antisymmetrized(doubles(beta, beta))],
    oppositeSpin: doubles(alpha, beta),
  };
}

export function mp2Amplitudes(reference: Reference): Amplitudes {
  return inGivenOrbitals(reference, canonicalAmplitudes(reference));
}

const asMatrix = ({ shape: [rows, columns], data }: Tensor): Matrix => ({ rows, columns, data });

/**
 * The unrelaxed one-body density of the correlated electrons, summed over spins, between the functions that the
 * orbitals are expanded in. It has the doubles only, so it does not mix occupied and virtual orbitals.
 */
export function mp2Density(reference: Reference): Matrix {
  const { sameSpin, oppositeSpin } = canonicalAmplitudes(reference);
  const ofSpin = (spin: number): Matrix => {
    const { occupied, virtual } = reference.spins[spin];
    const [same, mixed] = [sameSpin[spin], spin === 0 ? oppositeSpin : permute("ijab->jiba", oppositeSpin)];
    const squared = (pattern: string): Matrix =>
      asMatrix(sum([0.5, contract(pattern, same, same)], contract(pattern, mixed, mixed)));
    return combine(
      [1, multiply(occupied.coefficients, occupied.coefficients, { transposeRight: true })],
      [-1, expand(squared("ikab,jkab->ij"), occupied.coefficients)],
      [1, expand(squared("ijac,ijbc->ab"), virtual.coefficients)],
    );
  };
  return isClosedShell(reference) ? combine([2, ofSpin(0)]) : combine([1, ofSpin(0)], [1, ofSpin(1)]);
}
