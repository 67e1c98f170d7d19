import { at, type Matrix, zeros } from "../../numerics/matrix";
import type { CasscfProblem } from "./point";

/** The rotations that change the energy: between core, active and virtual orbitals of one irrep. */
export class Rotations {
  /** [p, q] with p > q. */
  readonly pairs: (readonly [number, number])[] = [];
  private readonly size: number;

  constructor({ core, active, symmetry: { irreps } }: CasscfProblem) {
    this.size = irreps.length;
    for (let q = 0; q < core + active; q++) {
      for (let p = q < core ? core : core + active; p < this.size; p++) {
        if (irreps[p] === irreps[q]) this.pairs.push([p, q]);
      }
    }
  }

  /** The antisymmetric K whose exponential turns the orbitals. */
  generator(angles: Float64Array): Matrix {
    const generator = zeros(this.size);
    this.pairs.forEach(([p, q], k) => {
      generator.data[p * this.size + q] = angles[k];
      generator.data[q * this.size + p] = -angles[k];
    });
    return generator;
  }

  /** The derivatives by the angles, from half those by the elements of K. */
  derivatives(byElement: Matrix): Float64Array {
    return Float64Array.from(this.pairs, ([p, q]) => 2 * (at(byElement, p, q) - at(byElement, q, p)));
  }
}
