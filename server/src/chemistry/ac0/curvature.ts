// The matrices A ± B of the extended random-phase approximation: the second derivatives of a state's energy, with its
// density matrices held, under real (+) and imaginary (−) rotations of the orbitals. Occupied orbitals come first.
import { at, type Matrix } from "../../numerics/matrix";
import { contract, permute, sum, type Tensor } from "../../numerics/tensor";

export type Pair = readonly [emptier: number, fuller: number];

export interface CurvatureInput {
  readonly oneBody: Matrix;
  /** (pr|mn) and (pm|rn), for any p and r and occupied m and n. */
  readonly coulomb: Tensor;
  readonly exchange: Tensor;
  /** Of the occupied orbitals, which are natural ones. */
  readonly occupations: readonly number[];
  readonly density: Tensor;
}

export class Curvature {
  private readonly size: number;
  private readonly occupied: number;
  /** F_pq = h_pq n_q + Σ (pm|nk) Γ_qmnk. */
  private readonly twoBodyFock: Float64Array;
  /** Indexed p q r s: the terms that turn a creator and an annihilator, and those that turn two of a kind. */
  private readonly unlike: Float64Array;
  private readonly alike: Float64Array;

  constructor(private readonly input: CurvatureInput) {
    const { coulomb, exchange, density } = input;
    [this.size, this.occupied] = [coulomb.shape[0], coulomb.shape[2]];
    const { size, occupied } = this;
    const inner = permute("prmn->rpmn", coulomb).data.subarray(0, occupied * size * occupied ** 2);
    this.twoBodyFock = contract(
      "mpnk,qmnk->pq",
      { shape: [occupied, size, occupied, occupied], data: inner },
      density,
    ).data;
    this.unlike = sum(
      contract("prmn,qsmn->pqrs", coulomb, density),
      contract("pmrn,qmns->pqrs", exchange, density),
    ).data;
    this.alike = contract("pmrn,qmsn->pqrs", exchange, density).data;
  }

  /** The generalised Fock matrix. F_pq − F_qp is the orbital gradient. */
  fock(p: number, q: number): number {
    const { oneBody, occupations } = this.input;
    return q < this.occupied ? at(oneBody, p, q) * occupations[q] + this.twoBodyFock[p * this.occupied + q] : 0;
  }

  /** A double commutator, so exchanging the pairs changes it by an element of the orbital gradient. */
  element(sign: 1 | -1, [p, q]: Pair, [r, s]: Pair): number {
    return (
      this.term(sign, p, q, r, s) +
      this.term(sign, q, p, s, r) -
      sign * (this.term(sign, q, p, r, s) + this.term(sign, p, q, s, r))
    );
  }

  /** The coefficient of K_pq K_rs in the energy, when orbital q gains K_pq of orbital p. */
  private term(sign: number, p: number, q: number, r: number, s: number): number {
    const { size, occupied } = this;
    const fromNorm = p === r ? -this.fock(s, q) : 0;
    if (q >= occupied || s >= occupied) return fromNorm;
    const place = ((p * occupied + q) * size + r) * occupied + s;
    const oneBody = q === s ? at(this.input.oneBody, p, r) * this.input.occupations[q] : 0;
    return fromNorm + oneBody + this.unlike[place] + sign * this.alike[place];
  }
}
