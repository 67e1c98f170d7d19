import { Diis } from "../../numerics/diis";
import { flatten, norm } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import type { Tensor } from "../../numerics/tensor";
import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import {
  type Amplitudes,
  type Correlated,
  inGivenOrbitals,
  largestAmplitude,
  warnIfMultireference,
} from "./amplitudes";
import { closedShellEquations } from "./ccsd-closed-shell";
import { openShellEquations } from "./ccsd-open-shell";
import { isClosedShell, type Reference } from "./reference";

/** The amplitude equations as a fixed point, over a list of tensors that only the equations understand. */
export interface ClusterEquations {
  readonly start: readonly Tensor[];
  readonly next: (amplitudes: readonly Tensor[]) => Tensor[];
  /** The correlation energy. */
  readonly energy: (amplitudes: readonly Tensor[]) => number;
  readonly amplitudes: (amplitudes: readonly Tensor[]) => Amplitudes;
}

export interface CoupledCluster extends Correlated {
  /** The norm of the singles over the root of the number of correlated electrons, as Lee and Taylor define it. */
  readonly t1Diagnostic: number;
  readonly iterations: number;
}

const MOST_ITERATIONS = 200;
const AMPLITUDE_TOLERANCE = 1e-7;
const HISTORY = 8;

function shapedLike(models: readonly Tensor[], all: Float64Array): Tensor[] {
  let end = 0;
  return models.map(({ shape, data }) => ({ shape, data: all.subarray(end, (end += data.length)) }));
}

function t1Diagnostic({ singles }: Amplitudes): number {
  const electrons = singles[0].shape[0] + singles[1].shape[0];
  return electrons === 0 ? 0 : norm(flatten(singles)) / Math.sqrt(2 * electrons);
}

/** Coupled cluster with singles and doubles. Throws a ComputeError unless it converges. */
export function ccsd(reference: Reference, monitor: Monitor, tolerance = AMPLITUDE_TOLERANCE): CoupledCluster {
  monitor.progress({ message: "CCSD integrals" });
  using arena = new Arena();
  const equations = (isClosedShell(reference) ? closedShellEquations : openShellEquations)(arena, reference);
  const diis = new Diis(HISTORY);
  let current = flatten(equations.start);
  for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
    const next = equations.next(shapedLike(equations.start, current));
    const value = flatten(next);
    const change = value.map((amplitude, index) => amplitude - current[index]);
    const [energy, size] = [reference.energy + equations.energy(next), norm(change)];
    if (!(size < 1e6)) break;
    const message = `CCSD step ${iterations}, change ${size.toExponential(1)}`;
    monitor.progress({ message, step: { iteration: iterations, energy } });
    monitor.log(`${message}, energy ${energy.toFixed(10)}`);
    if (size < tolerance) {
      const canonical = equations.amplitudes(next);
      warnIfMultireference("CCSD", largestAmplitude(canonical), monitor);
      return {
        energy,
        amplitudes: inGivenOrbitals(reference, canonical),
        t1Diagnostic: t1Diagnostic(canonical),
        iterations,
      };
    }
    current = diis.extrapolate(value, change);
  }
  throw new ComputeError({
    code: "ccsd-not-converged",
    message:
      "CCSD did not converge, as happens when one determinant describes the state poorly. Use casci on an active space.",
  });
}
