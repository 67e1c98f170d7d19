// The second-order energy of the determinants outside an expansion, and those that add most to it.
import { largestMagnitude, range } from "../../numerics/matrix";
import { seededRandom } from "../../numerics/random";
import { Arena } from "../../numerics/runtime/arena";
import { threadCount } from "../../numerics/runtime/thread-pool";
import type { Hamiltonian } from "../hamiltonian";
import { record } from "./ci-kernels";
import type { Determinant } from "./determinant-space";
import type { Expansion } from "./expansion";
import { listKernels, packList } from "./list-operator";
import { highestScoring } from "./ranking";
import { IRREPS } from "./strings";

export interface Perturbation {
  /** Negative, or 0 when nothing outside couples. */
  readonly correction: number;
  /** Most important first. */
  readonly candidates: Determinant[];
}

/** The outside is split into classes, and each must fit a hash table. Both counts are powers of 2. */
export interface Partition {
  classes: number;
  slots: number;
}

/** 25 MB for each thread. Beyond it the classes are made more, for as long as that is cheaper. */
const PREFERRED_SLOTS = 2 ** 20;
const PREFERRED_CLASSES = 256;

/** A determinant's four words, then its lowering of the energy. */
const ENTRY_WORDS = 5;

export function smallestPartition(): Partition {
  return { classes: 32, slots: 2 ** 14 };
}

/** A label for each orbital, and for each label the 128-bit string of the orbitals that have it. */
function labelTables(arena: Arena, labels: readonly number[], count: number): Int32Array[] {
  const strings = arena.int32(4 * count);
  labels.forEach((label, orbital) => (strings[4 * label + (orbital >> 5)] |= 1 << (orbital & 31)));
  return [arena.copyInt32(labels), strings];
}

/**
 * Terms H_ai c_i no larger than `cut` are left out, as in heat-bath CI (Holmes, Tubman and Umrigar,
 * J. Chem. Theory Comput. 12, 3674 (2016)). The partition grows until it is large enough.
 */
export function perturb(
  hamiltonian: Hamiltonian,
  state: Expansion & { readonly energy: number },
  { cut, wanted, partition }: { cut: number; wanted: number; partition: Partition },
): Perturbation {
  using lasting = new Arena();
  const list = packList(lasting, hamiltonian, state.determinants);
  const coefficients = lasting.copyFloat64(Array.from(list.places, (place) => state.coefficients[place]));
  const { rows, data } = hamiltonian.twoBody;
  const bounds = lasting.copyFloat64(
    range(0, rows).map((row) => largestMagnitude(data.subarray(row * rows, (row + 1) * rows))),
  );

  for (;;) {
    using arena = new Arena();
    const { classes, slots } = partition;
    const random = seededRandom(1);
    const keys = range(0, hamiltonian.orbitals).map(() => Math.floor(classes * random()));
    const labels = [...labelTables(arena, hamiltonian.symmetry.irreps, IRREPS), ...labelTables(arena, keys, classes)];
    const tableBytes = listKernels.call("tableBytes", slots);
    const room = Math.ceil((wanted * 16) / classes);
    const [energies, counts] = [arena.float64(classes), arena.int32(classes)];
    const best = arena.float64(ENTRY_WORDS * classes * room);
    const tables = [arena.reserve(threadCount() * tableBytes), tableBytes, slots];
    const search = record(arena, [
      list.record,
      coefficients,
      bounds,
      ...labels,
      ...tables,
      energies,
      counts,
      best,
      room,
      0,
    ]);
    listKernels.parallel("searchClass", classes, search, state.energy - hamiltonian.coreEnergy, cut);
    if (search.at(-1)) {
      if (slots >= PREFERRED_SLOTS && classes < PREFERRED_CLASSES) partition.classes *= 2;
      else partition.slots *= slots < PREFERRED_SLOTS ? 4 : 2;
      continue;
    }

    const words = new BigUint64Array(best.buffer, best.byteOffset, best.length);
    const stringAt = (word: number): bigint => words[word] | (words[word + 1] << 64n);
    const chosen = highestScoring(classes * room, wanted, (slot) =>
      slot % room < counts[Math.floor(slot / room)] ? best[ENTRY_WORDS * slot + 4] : -Infinity,
    );
    return {
      correction: energies.reduce((sum, energy) => sum + energy, 0),
      candidates: chosen.map((slot) => ({
        alpha: stringAt(ENTRY_WORDS * slot),
        beta: stringAt(ENTRY_WORDS * slot + 2),
      })),
    };
  }
}
