import type { SparseState } from "../ansatz/ansatz";
import { encodeDeterminant, type Encoding } from "../mappings/encoding";
import { paritySign } from "../pauli/bits";
import type { PauliString } from "../pauli/pauli-string";

/**
 * Gives a string's mean if the determinants alone decide it, whatever their amplitudes: 0 if it joins none of them to
 * another, and ±1 if it is diagonal and the same on all.
 */
export function fixedMeans(
  { determinants }: SparseState,
  encoding: Encoding,
): (pauli: PauliString) => number | undefined {
  const states = determinants.map((determinant) => encodeDeterminant(encoding, determinant).state);
  const differences = new Set(states.flatMap((state) => states.map((other) => state ^ other)));
  return ({ x, z }) => {
    if (x !== 0n) return differences.has(x) ? undefined : 0;
    const sign = paritySign(z & states[0]);
    return states.every((state) => paritySign(z & state) === sign) ? sign : undefined;
  };
}
