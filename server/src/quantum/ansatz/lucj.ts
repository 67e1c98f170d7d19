// The local unitary cluster Jastrow ansatz (Motta, Sung, Whaley, Head-Gordon and Shee, Chem. Sci. 14, 11213, 2023):
// layers U exp(iJ) U†, where U turns the orbitals and J joins only neighbours of one spin and the two spins of an orbital.
import { symmetricEigen } from "../../numerics/eigen";
import { at, identity, matrixOf, range, zeros } from "../../numerics/matrix";
import { seededRandom } from "../../numerics/random";
import { parameterAngle } from "../circuit/angle";
import type { ElectronCounts } from "../mappings/spin-orbitals";
import { type ExcitationAnsatz, referenceState, type Step, turnStep } from "./ansatz";
import type { AmplitudeOf } from "./coupled-cluster";
import { givensDecomposition, relativeUnitary, type Unitary } from "./givens";

/** U exp(i strength (Σ weight_p n_p)²) U†. */
interface Factor {
  readonly orbitals: Unitary;
  readonly weights: readonly number[];
  readonly strength: number;
}

/** Keeps the start off the saddle points that symmetry makes. */
const SCATTER = 0.02;

/**
 * Each eigenvector of the doubles amplitudes t_(ia)(jb) gives ½ λ (Y² − Y†²) = ½ i λ (X₊² − X₋²), with Y = Σ v_ia E_ai
 * and X± = (e^(∓iπ/4) Y + e^(±iπ/4) Y†) / √2. Each X is diagonal in orbitals of its own. The largest come first.
 */
function doubleFactorization(
  { orbitals, alpha, beta }: ElectronCounts,
  amplitudeOf: AmplitudeOf,
  count: number,
): Factor[] {
  const singles = range(0, beta).flatMap((i) => range(alpha, orbitals).map((a) => [i, a]));
  const amplitude = ([i, a]: number[], [j, b]: number[]): number =>
    amplitudeOf({ kind: "fermionic", from: [i, orbitals + j], to: [a, orbitals + b] });
  const { values, vectors } = symmetricEigen(
    matrixOf(
      singles.length,
      singles.length,
      (m, n) => (amplitude(singles[m], singles[n]) + amplitude(singles[n], singles[m])) / 2,
    ),
  );
  const largest = range(0, values.length).sort((m, n) => Math.abs(values[n]) - Math.abs(values[m]));

  return range(0, count).map((layer): Factor => {
    const term = largest.at(layer >> 1);
    const sign = layer % 2 === 0 ? 1 : -1;
    const quadrature = zeros(orbitals);
    singles.forEach(([i, a], single) => {
      const element = term === undefined ? 0 : at(vectors, single, term) * Math.SQRT1_2;
      quadrature.data[a * orbitals + i] = quadrature.data[i * orbitals + a] = element;
    });
    const own = symmetricEigen(quadrature);
    const phase = (row: number): number => (row < alpha ? 0 : (-sign * Math.PI) / 4);
    const part = (wave: (angle: number) => number): Unitary["real"] =>
      matrixOf(orbitals, orbitals, (p, q) => wave(phase(p)) * at(own.vectors, p, q));
    const strength = term === undefined ? 0 : (sign * values[term]) / 2;
    return { orbitals: { real: part(Math.cos), imaginary: part(Math.sin) }, weights: own.values, strength };
  });
}

/** The rotations between two layers merge into one, and the last also takes the place of single excitations. */
export function lucj(counts: ElectronCounts, layers: number, seed: number, amplitudeOf: AmplitudeOf): ExcitationAnsatz {
  const n = counts.orbitals;
  const random = seededRandom(seed);
  const steps: Step[] = [];
  const initial: number[] = [];
  const newAngle = (value: number): ReturnType<typeof parameterAngle> =>
    parameterAngle(initial.push(value + SCATTER * (2 * random() - 1)) - 1);
  const addPhases = (value: number, ...sets: number[][]): void => {
    const angle = newAngle(value);
    steps.push(...sets.map((spinOrbitals): Step => ({ kind: "phase", spinOrbitals, angle })));
  };
  const addRotation = (unitary: Unitary): void => {
    for (const { kind, orbital: p, angle: value } of givensDecomposition(unitary)) {
      if (kind === "phase") addPhases(value, [p], [n + p]);
      else {
        const angle = newAngle(value);
        steps.push(...[p, n + p].map((s) => turnStep({ kind: "fermionic", from: [s], to: [s + 1] }, angle)));
      }
    }
  };

  const original: Unitary = { real: identity(n), imaginary: zeros(n) };
  let frame = original;
  for (const { orbitals, weights, strength } of doubleFactorization(counts, amplitudeOf, layers)) {
    addRotation(relativeUnitary(orbitals, frame));
    frame = orbitals;
    for (let p = 0; p < n; p++) addPhases(2 * strength * weights[p] ** 2, [p, n + p]);
    for (let p = 1; p < n; p++) addPhases(2 * strength * weights[p - 1] * weights[p], [p - 1, p], [n + p - 1, n + p]);
  }
  addRotation(frame);
  return { kind: "excitations", start: referenceState(counts), steps, initial };
}
