// A string is the set of orbitals that the electrons of one spin occupy: a bit mask with bit p for orbital p.

/** D2h has the most irreps. Tables always have room for all eight. */
export const IRREPS = 8;

/** Every string of so many electrons, ordered by irrep and then by mask. */
export interface StringSet {
  readonly electrons: number;
  readonly orbitalIrreps: readonly number[];
  readonly masks: readonly bigint[];
  readonly irreps: Uint8Array;
  /** The first string of each irrep, then the number of strings. */
  readonly starts: readonly number[];
  readonly indexOf: ReadonlyMap<bigint, number>;
}

export function maskOf(orbitals: Iterable<number>): bigint {
  let mask = 0n;
  for (const orbital of orbitals) mask |= 1n << BigInt(orbital);
  return mask;
}

/** Ascending. */
export function occupiedOrbitals(mask: bigint): number[] {
  const occupied: number[] = [];
  for (let rest = mask, first = 0; rest > 0n; rest >>= 30n, first += 30) {
    for (let word = Number(rest & 0x3fffffffn); word; word &= word - 1) {
      occupied.push(first + 31 - Math.clz32(word & -word));
    }
  }
  return occupied;
}

/** The string that fills the first orbitals. */
export function lowestString(electrons: number): bigint {
  return (1n << BigInt(electrons)) - 1n;
}

export function stringIrrep(mask: bigint, orbitalIrreps: readonly number[]): number {
  return occupiedOrbitals(mask).reduce((irrep, orbital) => irrep ^ orbitalIrreps[orbital], 0);
}

/** All masks with so many of the first `orbitals` bits set, ascending (Gosper's step to the next one). */
export function* combinations(orbitals: number, electrons: number): Generator<bigint> {
  const end = 1n << BigInt(orbitals);
  for (let mask = lowestString(electrons); mask < end;) {
    yield mask;
    if (mask === 0n) return;
    const lowest = mask & -mask;
    const carried = mask + lowest;
    mask = carried | ((mask ^ carried) / lowest / 4n);
  }
}

export function stringSet(orbitalIrreps: readonly number[], electrons: number): StringSet {
  const groups = Array.from({ length: IRREPS }, (): bigint[] => []);
  for (const mask of combinations(orbitalIrreps.length, electrons)) groups[stringIrrep(mask, orbitalIrreps)].push(mask);

  const masks = groups.flat();
  const starts = [0];
  const irreps = new Uint8Array(masks.length);
  for (const [irrep, group] of groups.entries()) {
    starts.push(starts[irrep] + group.length);
    irreps.fill(irrep, starts[irrep]);
  }
  const indexOf = new Map(masks.map((mask, index) => [mask, index]));
  return { electrons, orbitalIrreps, masks, irreps, starts, indexOf };
}

/** The number of strings of each irrep, without listing them. */
export function stringCounts(orbitalIrreps: readonly number[], electrons: number): number[] {
  const counts = Array.from({ length: Math.max(0, electrons) + 1 }, () => new Array<number>(IRREPS).fill(0));
  if (electrons < 0) return counts[0];
  counts[0][0] = 1;
  for (const added of orbitalIrreps) {
    for (let filled = electrons; filled > 0; filled--) {
      for (let irrep = 0; irrep < IRREPS; irrep++) counts[filled][irrep] += counts[filled - 1][irrep ^ added];
    }
  }
  return counts[electrons];
}

/** The most strings that one irrep has. */
export function largestGroup({ starts }: StringSet): number {
  return Math.max(...starts.slice(1).map((end, irrep) => end - starts[irrep]));
}
