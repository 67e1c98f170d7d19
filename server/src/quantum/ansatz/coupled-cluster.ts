// Unitary coupled cluster in one Trotter step: a product of exponentials, one for each excitation.
import { range } from "../../numerics/matrix";
import { seededRandom } from "../../numerics/random";
import { parameterAngle } from "../circuit/angle";
import { type ElectronCounts, referenceOccupation, type SpinOrder } from "../mappings/spin-orbitals";
import { paritySign } from "../pauli/bits";
import { type Excitation, type ExcitationAnsatz, referenceState, turnStep } from "./ansatz";
import { pairsOf, referenceExcitations, signRule, symmetryFilter } from "./excitations";

/** The coupled-cluster amplitude of a fermionic excitation out of the reference. */
export type AmplitudeOf = (excitation: Excitation) => number;

export interface ClusterOptions {
  /** Excitations that break one are left out. */
  readonly symmetries: readonly bigint[];
  readonly order: SpinOrder;
  readonly amplitudeOf: AmplitudeOf;
}

/** At zero, repeated layers and excitations among empty orbitals sit on a saddle point. */
const SCATTER = 0.05;

/** The angle at which an excitation acts on the reference as the amplitude does. */
function startingAngle(counts: ElectronCounts, excitation: Excitation, options: ClusterOptions): number {
  if (excitation.kind === "fermionic") return options.amplitudeOf(excitation);
  const signOnReference = (kind: Excitation["kind"]): number => {
    const { sign, parity } = signRule({ ...excitation, kind }, counts.orbitals, options.order);
    return sign * paritySign(parity & referenceOccupation(counts));
  };
  return options.amplitudeOf(excitation) * signOnReference("qubit") * signOnReference("fermionic");
}

function productOf(counts: ElectronCounts, all: readonly Excitation[], options: ClusterOptions): ExcitationAnsatz {
  const excitations = all.filter(symmetryFilter(options.symmetries, counts.orbitals));
  return {
    kind: "excitations",
    start: referenceState(counts),
    steps: excitations.map((excitation, index) => turnStep(excitation, parameterAngle(index))),
    initial: excitations.map((excitation) => startingAngle(counts, excitation, options)),
  };
}

/** The doubles act first, so that the singles turn the orbitals of a state that is already correlated. */
export function uccsd(counts: ElectronCounts, options: ClusterOptions): ExcitationAnsatz {
  const { singles, doubles } = referenceExcitations(counts);
  return productOf(counts, doubles.concat(singles), options);
}

export function uccd(counts: ElectronCounts, options: ClusterOptions): ExcitationAnsatz {
  return productOf(counts, referenceExcitations(counts).doubles, options);
}

function pairExcitation(kind: Excitation["kind"], from: number, to: number, orbitals: number): Excitation {
  return { kind, from: [from, orbitals + from], to: [to, orbitals + to] };
}

/** Among paired electrons the Jordan-Wigner strings of the two spins cancel, so qubit excitations give the same state. */
export function pairUccd(counts: ElectronCounts, options: ClusterOptions): ExcitationAnsatz {
  const { orbitals, alpha, beta } = counts;
  const pairs = range(0, beta).flatMap((i) =>
    range(alpha, orbitals).map((a) => pairExcitation("qubit", i, a, orbitals)),
  );
  return productOf(counts, pairs, options);
}

/**
 * Layers of paired doubles and singles between all orbitals, both spins sharing each single's angle (Lee, Huggins,
 * Head-Gordon and Whaley, J. Chem. Theory Comput. 15, 311, 2019).
 */
export function kUpCcgsd(
  counts: ElectronCounts,
  layers: number,
  seed: number,
  options: ClusterOptions,
): ExcitationAnsatz {
  const { orbitals, alpha, beta } = counts;
  const allowed = symmetryFilter(options.symmetries, orbitals);
  const pairs = pairsOf(range(0, orbitals));
  const single = (from: number, to: number): Excitation => ({ kind: "fermionic", from: [from], to: [to] });
  const layer = [
    ...pairs.map(([p, q]) => [pairExcitation("fermionic", p, q, orbitals)]),
    ...pairs.map(([p, q]) => [single(p, q), single(orbitals + p, orbitals + q)]),
  ].filter((excitations) => excitations.every(allowed));
  const groups = range(0, layers).flatMap(() => layer);

  const random = seededRandom(seed);
  const amplitude = (excitation: Excitation): number =>
    excitation.from.length === 2 && excitation.from[0] < beta && excitation.to[0] >= alpha
      ? options.amplitudeOf(excitation)
      : 0;
  return {
    kind: "excitations",
    start: referenceState(counts),
    steps: groups.flatMap((group, index) => group.map((excitation) => turnStep(excitation, parameterAngle(index)))),
    initial: groups.map(([first]) => amplitude(first) / layers + SCATTER * (2 * random() - 1)),
  };
}
