// Elements of H between determinants, and the records that chemistry/ci/list-operator.ts writes.
import { addressOf, getFloat, getInt } from "../shared/memory";
import { DETERMINANT_BYTES, lowest, moved, moveSign, sumOver, withoutLowest } from "./strings";

export function pairIndex(p: i32, q: i32): i32 {
  const high = max(p, q);
  return ((high * (high + 1)) >> 1) + min(p, q);
}

@unmanaged
export class Integrals {
  orbitals!: i32;
  pairs!: i32;
  oneBody!: usize;
  twoBody!: usize;
  /** (pp|qq), and that less (pq|qp). */
  coulomb!: usize;
  sameSpin!: usize;

  repulsion(p: i32, q: i32, r: i32, s: i32): f64 {
    return getFloat(this.twoBody, pairIndex(p, q) * this.pairs + pairIndex(r, s));
  }
}

/** Determinants sorted by alpha string, then by beta string. A group shares its alpha string. */
@unmanaged
export class List {
  integrals!: Integrals;
  determinants!: usize;
  /** Where each lies in a vector. */
  places!: usize;
  groups!: i32;
  groupStarts!: usize;

  first(group: i32): i32 {
    return getInt(this.groupStarts, group);
  }

  alpha(index: i32): v128 {
    return v128.load(this.determinants + <usize>index * DETERMINANT_BYTES);
  }

  beta(index: i32): v128 {
    return v128.load(this.determinants + <usize>index * DETERMINANT_BYTES, 16);
  }
}

/** The energy of the electrons of `string`, with each other and with those of `other`. */
function stringEnergy(integrals: Integrals, string: v128, other: v128): f64 {
  let energy: f64 = 0;
  for (let rest = string; v128.any_true(rest);) {
    const p = lowest(rest);
    const row = p * integrals.orbitals;
    rest = withoutLowest(rest);
    energy += getFloat(integrals.oneBody, row + p) + sumOver(rest, addressOf(integrals.sameSpin, row));
    energy += sumOver(other, addressOf(integrals.coulomb, row));
  }
  return energy;
}

export function determinantEnergy(integrals: Integrals, alpha: v128, beta: v128): f64 {
  return stringEnergy(integrals, alpha, beta) + stringEnergy(integrals, beta, i64x2.splat(0));
}

/** For p → r in `string`, beside the string of the other spin. */
export function singleElement(integrals: Integrals, string: v128, other: v128, p: i32, r: i32): f64 {
  let element = getFloat(integrals.oneBody, p * integrals.orbitals + r);
  for (let rest = string; v128.any_true(rest); rest = withoutLowest(rest)) {
    const q = lowest(rest);
    element += integrals.repulsion(p, r, q, q) - integrals.repulsion(p, q, q, r);
  }
  for (let rest = other; v128.any_true(rest); rest = withoutLowest(rest)) {
    element += integrals.repulsion(p, r, lowest(rest), lowest(rest));
  }
  return moveSign(string, p, r) * element;
}

/** For p → r, then q → s, in one string. */
export function doubleSign(string: v128, p: i32, r: i32, q: i32, s: i32): f64 {
  return moveSign(string, p, r) * moveSign(moved(string, p, r), q, s);
}

export function antisymmetrized(integrals: Integrals, p: i32, r: i32, q: i32, s: i32): f64 {
  return integrals.repulsion(p, r, q, s) - integrals.repulsion(p, s, q, r);
}
