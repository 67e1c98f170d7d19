// Σ_i H_ai c_i for the determinants a outside a list, and what each would add to the energy.
// A task takes one class of alpha strings, the XOR of the keys of their orbitals, and sums into a hash table.
import { addressOf, getFloat, getInt, setFloat, setInt } from "../shared/memory";
import { antisymmetrized, determinantEnergy, doubleSign, List, pairIndex, singleElement } from "./slater-condon";
import { below, equal, lowest, moved, moveSign, scrambled, withoutLowest } from "./strings";

/** A determinant and a number. An empty slot has no alpha electron. */
const SLOT_BYTES: usize = 40;

/** Magnitudes are counted by their exponent and two more bits. */
const BINS = 8192;

@unmanaged
class Search {
  list!: List;
  /** In the order of the list. */
  coefficients!: usize;
  /** For each pair pq, the largest |(pq|rs)|. */
  bounds!: usize;
  keys!: usize;
  /** For each thread: the count of used slots, the bins, then the slots. */
  tables!: usize;
  tableBytes!: usize;
  slots!: i32;
  /** For each task: its energy, the count of its best determinants, and room for so many of them. */
  energies!: usize;
  counts!: usize;
  best!: usize;
  room!: i32;
  overflowed!: i32;
}

function slotsOf(table: usize): usize {
  return table + 64 + 4 * BINS;
}

function accumulate(search: Search, table: usize, alpha: v128, beta: v128, value: f64): void {
  const last = search.slots - 1;
  for (let index = (<i32>scrambled(beta, scrambled(alpha, 0))) & last; ; index = (index + 1) & last) {
    const slot = slotsOf(table) + <usize>index * SLOT_BYTES;
    if (equal(v128.load(slot), alpha) && equal(v128.load(slot, 16), beta)) {
      setFloat(slot, 4, getFloat(slot, 4) + value);
      return;
    }
    if (v128.any_true(v128.load(slot))) continue;
    if (4 * getInt(table, 0) >= 3 * search.slots) {
      search.overflowed = 1;
      return;
    }
    setInt(table, 0, getInt(table, 0) + 1);
    v128.store(slot, alpha);
    v128.store(slot, beta, 16);
    setFloat(slot, 4, value);
    return;
  }
}

/** Beta replacements q → s beside a fixed alpha one whose integrals are `row`, or beta singles if that is 0. */
// prettier-ignore
function addBetaSingles(search: Search, table: usize, alpha: v128, beta: v128, row: usize, weight: f64, cut: f64): void {
  const integrals = search.list.integrals;
  const empty = v128.andnot(below(integrals.orbitals), beta);
  for (let holes = beta; v128.any_true(holes); holes = withoutLowest(holes)) {
    const q = lowest(holes);
    for (let particles = empty; v128.any_true(particles); particles = withoutLowest(particles)) {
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
        for (let later = withoutLowest(particles); v128.any_true(later); later = withoutLowest(later)) {
          const s = lowest(later);
          if (wanted >= 0 && getInt(search.keys, s) !== key) continue;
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
    addBetaSingles(search, table, alpha, list.beta(i), 0, getFloat(search.coefficients, i), cut);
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
      const row = addressOf(integrals.twoBody, pairIndex(p, r) * integrals.pairs);
      for (let i = first; i < end; i++) {
        const coefficient = getFloat(search.coefficients, i);
        const single = coefficient * singleElement(integrals, alpha, list.beta(i), p, r);
        if (abs(single) > cut) accumulate(search, table, reached, list.beta(i), single);
        if (abs(coefficient) * getFloat(search.bounds, pairIndex(p, r)) <= cut) continue;
        addBetaSingles(search, table, reached, list.beta(i), row, coefficient * moveSign(alpha, p, r), cut);
      }
    }
  }
}

function binOf(slot: usize): i32 {
  return (<i32>(load<u64>(slot, 32) >> 50)) & (BINS - 1);
}

export function tableBytes(slots: i32): usize {
  return slotsOf(0) + <usize>slots * SLOT_BYTES;
}

/** Terms H_ai c_i no larger than `cut` are left out. `energy` is that of the list, without the core. */
export function searchClass(task: i32, thread: i32, search: Search, energy: f64, cut: f64): void {
  const table = search.tables + <usize>thread * search.tableBytes;
  for (let group = 0; group < search.list.groups && !search.overflowed; group++)
    addGroup(search, table, group, task, cut);
  if (search.overflowed) return;

  const bins = table + 64;
  const end = table + search.tableBytes;
  let total: f64 = 0;
  for (let slot = slotsOf(table); slot < end; slot += SLOT_BYTES) {
    const coupling = getFloat(slot, 4);
    setFloat(slot, 4, 0);
    if (!(abs(coupling) > 0)) continue;
    // The lowering in a two-state problem: Epstein-Nesbet's V²/Δ when Δ is large, and finite when it is not.
    const gap = determinantEnergy(search.list.integrals, v128.load(slot), v128.load(slot, 16)) - energy;
    const root = sqrt(gap * gap + 4 * coupling * coupling);
    const lowering = gap > 0 ? (2 * coupling * coupling) / (root + gap) : abs(coupling);
    total += lowering;
    setFloat(slot, 4, lowering);
    setInt(bins, binOf(slot), getInt(bins, binOf(slot)) + 1);
  }
  setFloat(search.energies, task, -total);

  let lowestBin = BINS - 1;
  let spare = search.room;
  for (; lowestBin > 1 && getInt(bins, lowestBin) < spare; lowestBin--) spare -= getInt(bins, lowestBin);
  let kept = 0;
  for (let slot = slotsOf(table); slot < end; slot += SLOT_BYTES) {
    if (binOf(slot) < lowestBin || (binOf(slot) === lowestBin && spare-- <= 0)) continue;
    memory.copy(search.best + <usize>(task * search.room + kept++) * SLOT_BYTES, slot, SLOT_BYTES);
  }
  setInt(search.counts, task, kept);
  memory.fill(table, 0, search.tableBytes);
}
