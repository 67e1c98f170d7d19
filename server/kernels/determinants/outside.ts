// A hash table of the determinants outside a list, each with its coupling to the state.
import { getFloat, getInt, setFloat, setInt } from "../shared/memory";
import { determinantEnergy, List } from "./slater-condon";
import { equal, scrambled } from "./strings";

/** A determinant and a number. */
const ENTRY_BYTES: usize = 40;

/** Magnitudes are counted by their exponent and two more bits. */
const BINS = 8192;

// A table is the count of its entries, the bins, the slots, then room for half as many entries. A slot holds an
// entry's number plus 1.
const FIRST_BIN: usize = 64;
const FIRST_SLOT: usize = FIRST_BIN + 4 * BINS;

/** Written by chemistry/ci/perturbation.ts. */
@unmanaged
export class Search {
  list!: List;
  /** In the order of the list. */
  coefficients!: usize;
  /** For each pair pq, the largest |(pq|rs)|. */
  bounds!: usize;
  /** Of each orbital, and the string of the orbitals that have each value. */
  irreps!: usize;
  irrepStrings!: usize;
  keys!: usize;
  keyStrings!: usize;
  /** One for each thread. */
  tables!: usize;
  tableBytes!: usize;
  slots!: i32;
  /** For each task: its energy, the count of its best determinants, and room for so many of them. */
  energies!: usize;
  counts!: usize;
  best!: usize;
  room!: i32;
  overflowed!: i32;

  irrepOf(orbital: i32): i32 {
    return getInt(this.irreps, orbital);
  }

  ofIrrep(irrep: i32): v128 {
    return v128.load(this.irrepStrings + 16 * <usize>irrep);
  }

  ofKey(key: i32): v128 {
    return v128.load(this.keyStrings + 16 * <usize>key);
  }
}

function entryOffset(slots: i32, entry: i32): usize {
  return FIRST_SLOT + 4 * <usize>slots + <usize>entry * ENTRY_BYTES;
}

export function tableBytes(slots: i32): usize {
  return entryOffset(slots, slots / 2);
}

export function accumulate(search: Search, table: usize, alpha: v128, beta: v128, value: f64): void {
  const slots = search.slots;
  let slot = (<i32>scrambled(beta, scrambled(alpha, 0))) & (slots - 1);
  for (; getInt(table + FIRST_SLOT, slot) !== 0; slot = (slot + 1) & (slots - 1)) {
    const entry = table + entryOffset(slots, getInt(table + FIRST_SLOT, slot) - 1);
    if (!equal(v128.load(entry), alpha) || !equal(v128.load(entry, 16), beta)) continue;
    setFloat(entry, 4, getFloat(entry, 4) + value);
    return;
  }
  const count = getInt(table, 0);
  if (2 * count === slots) {
    search.overflowed = 1;
    return;
  }
  const added = table + entryOffset(slots, count);
  v128.store(added, alpha);
  v128.store(added, beta, 16);
  setFloat(added, 4, value);
  setInt(table + FIRST_SLOT, slot, count + 1);
  setInt(table, 0, count + 1);
}

function binOf(entry: usize): i32 {
  return (<i32>(load<u64>(entry, 32) >> 50)) & (BINS - 1);
}

/** Turns the couplings into energies, hands over their sum and the best determinants, and empties the table. */
export function harvest(search: Search, table: usize, task: i32, energy: f64): void {
  const bins = table + FIRST_BIN;
  const first = table + entryOffset(search.slots, 0);
  const end = table + entryOffset(search.slots, getInt(table, 0));
  let total: f64 = 0;
  for (let entry = first; entry < end; entry += ENTRY_BYTES) {
    const coupling = getFloat(entry, 4);
    setFloat(entry, 4, 0);
    if (!(abs(coupling) > 0)) continue;
    // The lowering in a two-state problem: Epstein-Nesbet's V²/Δ when Δ is large, and finite when it is not.
    const gap = determinantEnergy(search.list.integrals, v128.load(entry), v128.load(entry, 16)) - energy;
    const root = sqrt(gap * gap + 4 * coupling * coupling);
    const lowering = gap > 0 ? (2 * coupling * coupling) / (root + gap) : abs(coupling);
    total += lowering;
    setFloat(entry, 4, lowering);
    setInt(bins, binOf(entry), getInt(bins, binOf(entry)) + 1);
  }
  setFloat(search.energies, task, -total);

  let lowestBin = BINS - 1;
  let spare = search.room;
  for (; lowestBin > 1 && getInt(bins, lowestBin) < spare; lowestBin--) spare -= getInt(bins, lowestBin);
  let kept = 0;
  for (let entry = first; entry < end; entry += ENTRY_BYTES) {
    if (binOf(entry) < lowestBin || (binOf(entry) === lowestBin && spare-- <= 0)) continue;
    memory.copy(search.best + <usize>(task * search.room + kept++) * ENTRY_BYTES, entry, ENTRY_BYTES);
  }
  setInt(search.counts, task, kept);
  memory.fill(table, 0, first - table);
}
