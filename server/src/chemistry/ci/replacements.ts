// The nonzero elements ⟨target| a†_p a_q |source⟩ = ±1 among the strings of one spin, sorted in the two ways that
// the kernels read them. A channel names the operator: 2 · pairIndex(p, q), plus 1 if p < q.
import { pairCount, pairIndex } from "../hamiltonian";
import { IRREPS, occupiedOrbitals, type StringSet } from "./strings";

export interface Replacements {
  /** Where the links of a target start, at IRREPS · target + the irrep of the pair. */
  readonly linkStarts: Int32Array;
  /** By ascending channel, two numbers each: the source, and 2 · channel plus 1 if the sign is negative. */
  readonly links: Int32Array;
  /** Where the moves of a channel start, at 2 · (IRREPS · pair + the irrep of the target), plus 1 if p < q. */
  readonly moveStarts: Int32Array;
  /** Three numbers each: the target, the source and the sign. */
  readonly moves: Int32Array;
}

const known = new WeakMap<StringSet, Replacements>();

export function channelOf(p: number, q: number): number {
  return 2 * pairIndex(p, q) + (p < q ? 1 : 0);
}

export function replacementsOf(strings: StringSet): Replacements {
  let replacements = known.get(strings);
  if (!replacements) {
    const byTarget = linksOf(strings);
    known.set(strings, (replacements = { ...byTarget, ...movesOf(strings, byTarget) }));
  }
  return replacements;
}

type Links = Pick<Replacements, "linkStarts" | "links">;

function linksOf({ masks, indexOf, electrons, orbitalIrreps }: StringSet): Links {
  const orbitals = orbitalIrreps.length;
  const pairsByIrrep = Array.from({ length: IRREPS }, (): { high: number; low: number; flip: bigint }[] => []);
  for (let high = 0; high < orbitals; high++) {
    for (let low = 0; low <= high; low++) {
      const flip = (1n << BigInt(high)) ^ (1n << BigInt(low));
      pairsByIrrep[orbitalIrreps[high] ^ orbitalIrreps[low]].push({ high, low, flip });
    }
  }

  const linkStarts = new Int32Array(IRREPS * masks.length + 1);
  const links = new Int32Array(2 * masks.length * electrons * (orbitals - electrons + 1));
  const filled = new Uint8Array(orbitals);
  const filledBelow = new Int32Array(orbitals);
  let count = 0;
  for (const [target, mask] of masks.entries()) {
    filled.fill(0);
    for (const orbital of occupiedOrbitals(mask)) filled[orbital] = 1;
    for (let p = 1; p < orbitals; p++) filledBelow[p] = filledBelow[p - 1] + filled[p - 1];
    for (let irrep = 0; irrep < IRREPS; irrep++) {
      for (const { high, low, flip } of pairsByIrrep[irrep]) {
        if (high === low ? !filled[high] : filled[high] === filled[low]) continue;
        const passed = high === low ? 0 : filledBelow[high] - filledBelow[low + 1];
        links[2 * count] = indexOf.get(mask ^ flip)!;
        links[2 * count + 1] = 2 * (filled[high] ? channelOf(high, low) : channelOf(low, high)) + (passed & 1);
        count++;
      }
      linkStarts[IRREPS * target + irrep + 1] = count;
    }
  }
  return { linkStarts, links };
}

/** A counting sort of the links. */
function movesOf(strings: StringSet, { linkStarts, links }: Links): Omit<Replacements, keyof Links> {
  const forEachLink = (visit: (group: number, target: number, link: number) => void): void => {
    for (let target = 0; target < strings.masks.length; target++) {
      for (let link = linkStarts[IRREPS * target]; link < linkStarts[IRREPS * (target + 1)]; link++) {
        const channel = links[2 * link + 1] >> 1;
        visit(2 * (IRREPS * (channel >> 1) + strings.irreps[target]) + (channel & 1), target, link);
      }
    }
  };
  const moveStarts = new Int32Array(2 * IRREPS * pairCount(strings.orbitalIrreps.length) + 1);
  forEachLink((group) => moveStarts[group + 1]++);
  for (let group = 1; group < moveStarts.length; group++) moveStarts[group] += moveStarts[group - 1];

  const moves = new Int32Array((3 * links.length) / 2);
  const next = moveStarts.slice();
  forEachLink((group, target, link) => {
    const place = 3 * next[group]++;
    moves[place] = target;
    moves[place + 1] = links[2 * link];
    moves[place + 2] = links[2 * link + 1] & 1 ? -1 : 1;
  });
  return { moveStarts, moves };
}
