// The energy to second order in the rotation C ← C exp(K), with K_pq = −K_qp = κ for p > q.
// With occupations n and δD = [K, n], each spin gives  gradient = 2 [F, n]  and
// Hessian · κ = 2 [G(δD), n] + [F, δD] + [[F, K], n].
import { rotationFrom } from "../../numerics/eigen";
import { at, type Matrix, matrixOf, zeros } from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import type { Determinant, HartreeFock, ScfState } from "./hartree-fock";

interface Pair {
  readonly set: number;
  readonly p: number;
  readonly q: number;
}

/** Hessian products guide steps but do not enter the energy, so direct builds may be this coarse. */
const PRODUCT_THRESHOLD = 1e-9;

export class Rotations {
  readonly gradient: Float64Array;
  /** The Hessian's diagonal without its two-electron part. */
  readonly diagonal: Float64Array;
  /** The irrep of each rotation; only 0 keeps the symmetry. */
  readonly irreps: readonly number[];
  private readonly pairs: Pair[] = [];
  /** In the orbitals, for each channel. */
  private readonly focks: readonly Matrix[];

  /** The state should be canonical, or the diagonal is a poor guide. */
  constructor(
    private readonly problem: HartreeFock,
    private readonly state: ScfState,
    scope: "symmetric" | "all",
  ) {
    const { determinant } = state;
    for (const [set, { irreps }] of determinant.entries()) {
      const counts = problem.channels.filter((channel) => channel.set === set).map((channel) => channel.count);
      for (let p = 0; p < irreps.length; p++) {
        for (let q = 0; q < Math.min(p, problem.spins.alpha); q++) {
          const allowed = scope === "all" || irreps[p] === irreps[q];
          if (allowed && counts.some((count) => q < count && count <= p)) this.pairs.push({ set, p, q });
        }
      }
    }
    this.irreps = this.pairs.map(({ set, p, q }) => determinant[set].irreps[p] ^ determinant[set].irreps[q]);
    const focks = problem.channels.map(({ set }, c) => project(state.focks[c], determinant[set].coefficients));
    this.focks = focks;
    this.gradient = this.sumOverSpins((c, p, q, step) => 2 * step * at(focks[c], p, q));
    this.diagonal = this.sumOverSpins((c, p, q, step) => 2 * step * (at(focks[c], p, p) - at(focks[c], q, q)));
  }

  hessianTimes(angles: Float64Array): Float64Array {
    const { channels } = this.problem;
    const generators = this.generators(angles);
    const orbitalsOf = (c: number): Matrix => this.state.determinant[channels[c].set].coefficients;
    const changes = channels.map(({ set, count }) => {
      const { rows } = generators[set];
      return matrixOf(rows, rows, (p, q) => at(generators[set], p, q) * (Number(q < count) - Number(p < count)));
    });
    const fields = this.problem
      .fields(
        changes.map((change, c) => expand(change, orbitalsOf(c))),
        PRODUCT_THRESHOLD,
      )
      .map((field, c) => project(field, orbitalsOf(c)));
    const withChange = this.focks.map((fock, c) => multiply(fock, changes[c]));
    const withGenerator = this.focks.map((fock, c) => multiply(fock, generators[channels[c].set]));
    return this.sumOverSpins((c, p, q, step) => {
      const symmetric = 2 * at(fields[c], p, q) + at(withGenerator[c], p, q) + at(withGenerator[c], q, p);
      return step * symmetric + at(withChange[c], p, q) - at(withChange[c], q, p);
    });
  }

  rotated(angles: Float64Array): Determinant {
    return this.generators(angles).map((generator, set) => {
      const orbitals = this.state.determinant[set];
      return { ...orbitals, coefficients: multiply(orbitals.coefficients, rotationFrom(generator)) };
    });
  }

  private generators(angles: Float64Array): Matrix[] {
    const generators = this.state.determinant.map(({ irreps }) => zeros(irreps.length));
    for (const [index, { set, p, q }] of this.pairs.entries()) {
      const { columns, data } = generators[set];
      data[p * columns + q] = angles[index];
      data[q * columns + p] = -angles[index];
    }
    return generators;
  }

  /** For each pair, a term summed over the spins in its set. `step` is n_q − n_p. */
  private sumOverSpins(term: (channel: number, p: number, q: number, step: number) => number): Float64Array {
    const sums = new Float64Array(this.pairs.length);
    for (const [c, { set, count, spins }] of this.problem.channels.entries()) {
      for (let index = 0; index < sums.length; index++) {
        const { p, q } = this.pairs[index];
        if (this.pairs[index].set === set) sums[index] += spins * term(c, p, q, Number(q < count) - Number(p < count));
      }
    }
    return sums;
  }
}
