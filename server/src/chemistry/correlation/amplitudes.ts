import { largestMagnitude } from "../../numerics/matrix";
import { contract, permuted, sum, type Tensor, tensorOf } from "../../numerics/tensor";
import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import type { Reference, SpinReference } from "./reference";

/**
 * T = Σ t_ia a†i + ¼ Σ t_ijab a†b†ji for each spin, + Σ t_ijab a†b†ji with i and a alpha, j and b beta.
 * Occupied and virtual orbitals of a spin each count from 0.
 */
export interface Amplitudes {
  /** Alpha, beta. */
  readonly singles: readonly [Tensor, Tensor];
  /** Alpha-alpha, beta-beta. */
  readonly sameSpin: readonly [Tensor, Tensor];
  readonly oppositeSpin: Tensor;
}

export interface Correlated {
  /** The total energy. */
  readonly energy: number;
  /** In the orbitals that the reference was given. */
  readonly amplitudes: Amplitudes;
}

/** Past this, one excited determinant has a sixteenth of the reference's weight, and the expansion is in doubt. */
const LARGE_AMPLITUDE = 0.25;

/** A gap below this means the reference is degenerate with an excited determinant. */
const NO_GAP = 1e-6;

function overGap(value: number, gap: number): number {
  if (Math.abs(gap) > NO_GAP) return value / gap;
  if (Math.abs(value) < 1e-10) return 0;
  throw new ComputeError({
    code: "no-gap",
    message:
      "An occupied and an empty orbital have the same energy, so MP2 and CCSD are undefined. Use casci on an active space.",
  });
}

/** x_ia / (ε_i − ε_a) */
export function singlesOverGaps({ shape, data }: Tensor, { occupied, virtual }: SpinReference): Tensor {
  const gap = (index: number): number =>
    occupied.energies[Math.floor(index / shape[1])] - virtual.energies[index % shape[1]];
  return { shape, data: data.map((value, index) => overGap(value, gap(index))) };
}

/** x_ijab / (ε_i + ε_j − ε_a − ε_b), where i and a belong to the first spin. */
export function doublesOverGaps({ shape, data }: Tensor, first: SpinReference, second: SpinReference): Tensor {
  const result = new Float64Array(data.length);
  let index = 0;
  for (const i of first.occupied.energies) {
    for (const j of second.occupied.energies) {
      for (const a of first.virtual.energies) {
        for (const b of second.virtual.energies) result[index] = overGap(data[index++], i + j - a - b);
      }
    }
  }
  return { shape, data: result };
}

/** t_ijab − t_ijba: the same-spin doubles that go with opposite-spin ones. */
export function antisymmetrized(doubles: Tensor): Tensor {
  return sum(doubles, [-1, permuted("ijab->ijba", doubles)]);
}

export function closedShellAmplitudes(singles: Tensor, doubles: Tensor): Amplitudes {
  const sameSpin = antisymmetrized(doubles);
  return { singles: [singles, singles], sameSpin: [sameSpin, sameSpin], oppositeSpin: doubles };
}

/** From the canonical orbitals back to those that the reference was given. */
export function inGivenOrbitals({ spins }: Reference, { singles, sameSpin, oppositeSpin }: Amplitudes): Amplitudes {
  const [occupied, virtual] = (["occupied", "virtual"] as const).map((block) =>
    spins.map((spin) => tensorOf(spin[block].rotation)),
  );
  const single = (spin: number): Tensor =>
    contract("ie,ae->ia", contract("im,me->ie", occupied[spin], singles[spin]), virtual[spin]);
  // Each step turns the first index and moves it to the end.
  const double = (tensor: Tensor, first: number, second: number): Tensor =>
    [occupied[first], occupied[second], virtual[first], virtual[second]].reduce(
      (turned, rotation) => contract("pqrs,tp->qrst", turned, rotation),
      tensor,
    );
  const alphaAlpha = double(sameSpin[0], 0, 0);
  return {
    singles: [single(0), single(1)],
    sameSpin: [alphaAlpha, sameSpin[1] === sameSpin[0] ? alphaAlpha : double(sameSpin[1], 1, 1)],
    oppositeSpin: double(oppositeSpin, 0, 1),
  };
}

export function largestAmplitude({ singles, sameSpin, oppositeSpin }: Amplitudes): number {
  return Math.max(...[...singles, ...sameSpin, oppositeSpin].map(({ data }) => largestMagnitude(data)));
}

export function warnIfMultireference(method: string, largest: number, monitor: Monitor): void {
  if (largest <= LARGE_AMPLITUDE) return;
  monitor.warn({
    code: "multireference",
    message:
      `The largest ${method} amplitude is ${largest.toFixed(2)}: one determinant describes this state poorly, ` +
      `so ${method} may be far from the exact energy. Compare with casci on an active space.`,
  });
}
