// Σ_i H_ai c_i for the determinants a outside a list, and what each would add to the energy.
// A task takes one class of alpha strings, the XOR of the keys of their orbitals, and sums into a hash table.
import { addressOf, getFloat, getInt } from "../shared/memory";
import { accumulate, harvest, Search } from "./outside";
import { antisymmetrized, doubleSign, pairIndex, singleElement } from "./slater-condon";
import { below, lowest, moved, moveSign, withoutLowest } from "./strings";

/** Beta replacements q → s of one irrep, beside an alpha one whose integrals are `row`; or alone, if that is 0. */
// prettier-ignore
function addBetaSingles(search: Search, table: usize, alpha: v128, beta: v128, row: usize, irrep: i32, weight: f64, cut: f64): void {
  const integrals = search.list.integrals;
  const empty = v128.andnot(below(integrals.orbitals), beta);
  for (let holes = beta; v128.any_true(holes); holes = withoutLowest(holes)) {
    const q = lowest(holes);
    const allowed = v128.and(empty, search.ofIrrep(irrep ^ search.irrepOf(q)));
    for (let particles = allowed; v128.any_true(particles); particles = withoutLowest(particles)) {
      const s = lowest(particles);
      const term = weight * (row ? getFloat(row, pairIndex(q, s)) : singleElement(integrals, beta, alpha, q, s));
      if (abs(term) > cut) accumulate(search, table, alpha, moved(beta, q, s), row ? term * moveSign(beta, q, s) : term);
    }
  }
}

/**
 * Double replacements within one string, for the determinants `first` to `end` that share it. Only those that
 * change the class of an alpha string by `wanted`; a beta string has no class, and is marked by −1.
 */
function addDoubles(search: Search, table: usize, first: i32, end: i32, wanted: i32, cut: f64): void {
  const list = search.list;
  const string = wanted < 0 ? list.beta(first) : list.alpha(first);
  const empty = v128.andnot(below(list.integrals.orbitals), string);
  for (let holes = string; v128.any_true(holes); holes = withoutLowest(holes)) {
    const p = lowest(holes);
    for (let laterHoles = withoutLowest(holes); v128.any_true(laterHoles); laterHoles = withoutLowest(laterHoles)) {
      const q = lowest(laterHoles);
      for (let particles = empty; v128.any_true(particles); particles = withoutLowest(particles)) {
        const r = lowest(particles);
        const key = wanted ^ getInt(search.keys, p) ^ getInt(search.keys, q) ^ getInt(search.keys, r);
        let allowed = v128.and(
          withoutLowest(particles),
          search.ofIrrep(search.irrepOf(p) ^ search.irrepOf(q) ^ search.irrepOf(r)),
        );
        if (wanted >= 0) allowed = v128.and(allowed, search.ofKey(key));
        for (let later = allowed; v128.any_true(later); later = withoutLowest(later)) {
          const s = lowest(later);
          const integral = antisymmetrized(list.integrals, p, r, q, s);
          for (let i = first; integral !== 0 && i < end; i++) {
            const term = integral * getFloat(search.coefficients, i);
            if (abs(term) <= cut) continue;
            const reached = moved(moved(string, p, r), q, s);
            const signed = term * doubleSign(string, p, r, q, s);
            if (wanted < 0) accumulate(search, table, list.alpha(i), reached, signed);
            else accumulate(search, table, reached, list.beta(i), signed);
          }
        }
      }
    }
  }
}

function addGroup(search: Search, table: usize, group: i32, task: i32, cut: f64): void {
  const list = search.list;
  const integrals = list.integrals;
  const first = list.first(group);
  const end = list.first(group + 1);
  const alpha = list.alpha(first);
  let wanted = task;
  for (let rest = alpha; v128.any_true(rest); rest = withoutLowest(rest)) wanted ^= getInt(search.keys, lowest(rest));

  for (let i = first; wanted === 0 && i < end; i++) {
    // A determinant of the list stays NaN whatever is added to it.
    accumulate(search, table, alpha, list.beta(i), NaN);
    addBetaSingles(search, table, alpha, list.beta(i), 0, 0, getFloat(search.coefficients, i), cut);
    addDoubles(search, table, i, i + 1, -1, cut);
  }
  addDoubles(search, table, first, end, wanted, cut);

  const empty = v128.andnot(below(integrals.orbitals), alpha);
  for (let holes = alpha; v128.any_true(holes); holes = withoutLowest(holes)) {
    const p = lowest(holes);
    for (let particles = empty; v128.any_true(particles); particles = withoutLowest(particles)) {
      const r = lowest(particles);
      if ((getInt(search.keys, p) ^ getInt(search.keys, r)) !== wanted) continue;
      const reached = moved(alpha, p, r);
      const irrep = search.irrepOf(p) ^ search.irrepOf(r);
      const row = addressOf(integrals.twoBody, pairIndex(p, r) * integrals.pairs);
      for (let i = first; i < end; i++) {
        const coefficient = getFloat(search.coefficients, i);
        const single = irrep ? 0 : coefficient * singleElement(integrals, alpha, list.beta(i), p, r);
        if (abs(single) > cut) accumulate(search, table, reached, list.beta(i), single);
        if (abs(coefficient) * getFloat(search.bounds, pairIndex(p, r)) <= cut) continue;
        addBetaSingles(search, table, reached, list.beta(i), row, irrep, coefficient * moveSign(alpha, p, r), cut);
      }
    }
  }
}

/** Terms H_ai c_i no larger than `cut` are left out. `energy` is that of the list, without the core. */
export function searchClass(task: i32, thread: i32, search: Search, energy: f64, cut: f64): void {
  const table = search.tables + <usize>thread * search.tableBytes;
  for (let group = 0; group < search.list.groups && !search.overflowed; group++)
    addGroup(search, table, group, task, cut);
  if (!search.overflowed) harvest(search, table, task, energy);
}
