// The shots that an energy will need, told without a simulation from the variances in the reference determinant.
import { encodeDeterminant, type Encoding } from "../mappings/encoding";
import { bitCount, paritySign } from "../pauli/bits";
import { pauliAt, type PauliSum } from "../pauli/pauli-sum";
import { type Grouping, sortedInsertion } from "./grouping";

export interface ShotForecast {
  /** Absent if there are too many terms to group, so that `shots` is for measuring them one by one. */
  readonly groups?: number;
  readonly shots: number;
}

/** Grouping takes time in proportion to terms times groups. */
const MAX_GROUPED_TERMS = { commuting: 70_000, qubitwise: 20_000 };

/** Terms that flip the same qubits lead to the same determinant, so their amplitudes add before they are squared. */
function deviationIn(state: bigint, sum: PauliSum, group: readonly number[]): number {
  const amplitudes = new Map<bigint, number>();
  for (const term of group) {
    const { x, z } = pauliAt(sum, term);
    const sign = paritySign(z & state) * (bitCount(x & z) & 2 ? -1 : 1);
    if (x !== 0n) amplitudes.set(x, (amplitudes.get(x) ?? 0) + sign * sum.coefficients[term]);
  }
  return Math.sqrt([...amplitudes.values()].reduce((total, amplitude) => total + amplitude ** 2, 0));
}

function offDiagonalNorm({ words, x, coefficients }: PauliSum): number {
  let total = 0;
  for (let term = 0; term < coefficients.length; term++) {
    let flips = 0;
    for (let word = 0; word < words; word++) flips |= x[term * words + word];
    if (flips !== 0) total += Math.abs(coefficients[term]);
  }
  return total;
}

/** For a standard error of `precision`, with the best split of shots. */
export function forecastShots(
  hamiltonian: PauliSum,
  encoding: Encoding,
  grouping: Grouping,
  precision: number,
): ShotForecast {
  const shotsFor = (deviation: number): number => Math.ceil((deviation / precision) ** 2);
  if (hamiltonian.coefficients.length > MAX_GROUPED_TERMS[grouping])
    return { shots: shotsFor(offDiagonalNorm(hamiltonian)) };
  const { state } = encodeDeterminant(encoding, encoding.reference);
  const groups = sortedInsertion(hamiltonian, grouping);
  const deviation = groups.reduce((total, group) => total + deviationIn(state, hamiltonian, group), 0);
  return { groups: groups.length, shots: Math.max(groups.length, shotsFor(deviation)) };
}
