// Direct CI: H and S² act on a vector without their matrices (Olsen et al., J. Chem. Phys. 89, 2185 (1988)).
import { clear } from "../../numerics/long-vectors";
import { range } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { threadCount } from "../../numerics/runtime/thread-pool";
import { type Hamiltonian, pairCount, pairIndex, repulsionIntegral } from "../hamiltonian";
import { ciKernels, record, spaceRecord, taskCount } from "./ci-kernels";
import type { DeterminantSpace } from "./determinant-space";
import { sameSpinPartners } from "./size";
import { projectOutHigherSpins } from "./spin";
import { largestGroup, type StringSet } from "./strings";

/** Strings that a kernel treats side by side. */
const LANES = 16;

/** Alpha strings below which a task of the opposite-spin terms leaves many lanes empty. */
const SMALLEST_RUN = 100;

export interface OperatorOptions {
  /**
   * Every vector will be unchanged by swapping its alpha and beta strings, as singlets are. That halves the work.
   * It needs equal spin counts.
   */
  readonly spinSymmetric?: boolean;
}

/** k_pq = h_pq − ½ Σ_r (pr|rq), by pair, so that H = Σ k_pq E_pq + ½ Σ (pq|rs) E_pq E_rs. */
function effectiveOneBody(hamiltonian: Hamiltonian): Float64Array {
  const { orbitals, oneBody } = hamiltonian;
  const effective = new Float64Array(pairCount(orbitals));
  for (let p = 0; p < orbitals; p++) {
    for (let q = 0; q <= p; q++) {
      let value = oneBody.data[p * orbitals + q];
      for (let r = 0; r < orbitals; r++) value -= 0.5 * repulsionIntegral(hamiltonian, p, r, r, q);
      effective[pairIndex(p, q)] = value;
    }
  }
  return effective;
}

/** Where each run of alpha strings starts, and where the last ends. A run lies in one irrep; each thread gets about two. */
function runBounds({ starts, masks }: StringSet): number[] {
  const length = threadCount() === 1 ? masks.length : Math.max(SMALLEST_RUN, masks.length / (2 * threadCount()));
  const ends = starts.slice(1).flatMap((end, irrep) => {
    const size = end - starts[irrep];
    const runs = Math.min(size, Math.max(1, Math.round(size / length)));
    return range(1, runs + 1).map((run) => starts[irrep] + Math.floor((run * size) / runs));
  });
  return [0, ...ends];
}

/**
 * The Hamiltonian, without its core energy, on one determinant space: `using operator = new CiOperator(…)`.
 * Vectors are from an Arena, and a target is never its own source.
 */
export class CiOperator implements Disposable {
  private readonly arena = new Arena();
  private readonly spaceRecord: Int32Array;
  private readonly record: Int32Array;
  private readonly spinSymmetric: boolean;
  private readonly tasks: number;
  private readonly bounds: Int32Array;

  constructor(
    readonly space: DeterminantSpace,
    hamiltonian: Hamiltonian,
    options: OperatorOptions = {},
  ) {
    const { arena } = this;
    const { alpha, beta } = space;
    this.spinSymmetric = options.spinSymmetric ?? false;
    if (this.spinSymmetric && alpha !== beta) throw new Error("Swapping the spins needs equal spin counts.");
    this.tasks = taskCount(space);
    try {
      this.spaceRecord = spaceRecord(arena, space);
      this.bounds = arena.copyInt32(runBounds(alpha));
      const alphaMatrix = this.reserveMatrix(alpha);
      const betaMatrix = beta === alpha ? alphaMatrix : this.reserveMatrix(beta);
      const longest = Math.max(largestGroup(alpha), largestGroup(beta));
      const scratchBytes = 64 * Math.ceil((LANES * (longest + 24) + 4 * pairCount(space.orbitals)) / 8);
      this.record = record(arena, [
        ...[this.spaceRecord, arena.share(hamiltonian.twoBody.data), alphaMatrix, betaMatrix],
        ...[Number(this.spinSymmetric), arena.reserve(threadCount() * scratchBytes), scratchBytes],
      ]);
      const oneBody = arena.copyFloat64(effectiveOneBody(hamiltonian));
      ciKernels.parallel("buildSameSpin", this.tasks, this.tasks, this.record, false, oneBody);
      if (beta !== alpha) ciKernels.parallel("buildSameSpin", this.tasks, this.tasks, this.record, true, oneBody);
    } catch (error) {
      arena[Symbol.dispose]();
      throw error;
    }
  }

  /** Room for the Hamiltonian among the strings of one spin, as sparse rows. */
  private reserveMatrix(strings: StringSet): Int32Array {
    const { arena } = this;
    const rows = strings.masks.length;
    const capacity = Math.min(largestGroup(strings), sameSpinPartners(this.space.orbitals, strings.electrons));
    const entries = [arena.int32(2 * rows * capacity), arena.float64(rows * capacity)];
    return record(arena, [capacity, arena.int32(rows), ...entries]);
  }

  /** target = (H − core energy) source. */
  apply(source: Float64Array, target: Float64Array): void {
    const { tasks, bounds } = this;
    clear(target);
    ciKernels.parallel("applySameSpin", tasks, tasks, this.record, true, source, target);
    if (!this.spinSymmetric) ciKernels.parallel("applySameSpin", tasks, tasks, this.record, false, source, target);
    ciKernels.parallel("applyOppositeSpin", bounds.length - 1, this.record, bounds, source, target);
    if (this.spinSymmetric) ciKernels.parallel("addTranspose", tasks, tasks, this.spaceRecord, 1, target);
  }

  /** target = the diagonal of H − core energy. */
  diagonal(target: Float64Array): void {
    ciKernels.parallel("fillDiagonal", this.tasks, this.tasks, this.record, target);
  }

  /** target = S² source. */
  applySpinSquared(source: Float64Array, target: Float64Array): void {
    ciKernels.parallel("applySpin", this.tasks, this.tasks, this.spaceRecord, false, 0, 1, source, target);
  }

  /** Keeps the part of a vector whose total spin equals its projection. `work` is overwritten. */
  projectSpin(vector: Float64Array, work: Float64Array): void {
    const { tasks } = this;
    const { alpha, beta, orbitals } = this.space;
    const electrons = alpha.electrons + beta.electrons;
    const highest = Math.min(electrons, 2 * orbitals - electrons) / 2;
    // With equal counts, the part that is symmetric in the two strings has only even spins.
    const step = alpha === beta ? 2 : 1;
    if (step === 2) ciKernels.parallel("addTranspose", tasks, tasks, this.spaceRecord, 0.5, vector);
    const spins = { spin: (alpha.electrons - beta.electrons) / 2, highest, step };
    projectOutHigherSpins(spins, vector, work, (shift, factor, source, target) => {
      ciKernels.parallel("applySpin", tasks, tasks, this.spaceRecord, step === 2, shift, factor, source, target);
      if (step === 2) ciKernels.parallel("addTranspose", tasks, tasks, this.spaceRecord, 1, target);
    });
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
