// The tables from which the kernels turn pairs of determinants (kernels/ansatz/determinants.ts).
import type { DeterminantSpace } from "../../../chemistry/ci/determinant-space";
import { IRREPS } from "../../../chemistry/ci/strings";
import { Arena } from "../../../numerics/runtime/arena";
import type { Excitation } from "../../ansatz/ansatz";
import { signRule } from "../../ansatz/excitations";
import type { SpinOrder } from "../../mappings/spin-orbitals";
import { bit, maskOf, paritySign } from "../../pauli/bits";

/** The pairs of determinants that one generator joins. */
export interface Planes {
  /** The addresses of each spin's moves. */
  readonly alpha: number;
  readonly beta: number;
  /** A factor of the generator that the moves leave out. */
  readonly sign: number;
  readonly pairs: number;
  /** The alpha orbitals that it fills or empties, as a mask of the known ones. */
  readonly changed: number;
}

/** It acts on determinants that hold `from` and lack the rest of `to`. */
interface Change {
  readonly from: bigint;
  readonly to: bigint;
  readonly parity: bigint;
}

interface Moves {
  readonly address: number;
  readonly counts: readonly number[];
}

/** The orbitals whose occupations the kernels can read. */
export const KNOWN_ORBITALS = 30;
const firstOrbitals = (mask: bigint): number => Number(BigInt.asUintN(KNOWN_ORBITALS, mask));

const BOUNDS_BYTES = 48;
const MOVE_BYTES = 24;
const CHUNK_BYTES = 1 << 18;

/** Many excitations do the same to one spin, so the tables are kept by spin and shared. */
export class PlaneTables implements Disposable {
  private readonly arena = new Arena();
  private readonly known = new Map<string, Moves>();
  private free: Int32Array = new Int32Array(0);

  constructor(
    private readonly space: DeterminantSpace,
    private readonly order: SpinOrder,
  ) {}

  ofExcitation(excitation: Excitation): Planes {
    const { sign, parity } = signRule(excitation, this.space.orbitals, this.order);
    return this.planes({ from: maskOf(excitation.from), to: maskOf(excitation.to), parity }, sign);
  }

  /** Joins each determinant that holds these spin orbitals to itself. */
  ofOccupation(spinOrbitals: readonly number[]): Planes {
    return this.planes({ from: maskOf(spinOrbitals), to: maskOf(spinOrbitals), parity: 0n }, 1);
  }

  private planes({ from, to, parity }: Change, sign: number): Planes {
    const low = bit(this.space.orbitals) - 1n;
    const shift = BigInt(this.space.orbitals);
    const alpha = this.moves("alpha", { from: from & low, to: to & low, parity: parity & low });
    const beta = this.moves("beta", { from: from >> shift, to: to >> shift, parity: parity >> shift });
    const pairs = alpha.counts.reduce((sum, count, irrep) => sum + count * beta.counts[irrep], 0);
    return { alpha: alpha.address, beta: beta.address, sign, pairs, changed: firstOrbitals((from ^ to) & low) };
  }

  private moves(spin: "alpha" | "beta", change: Change): Moves {
    const key = `${spin} ${change.from} ${change.to} ${change.parity}`;
    const moves = this.known.get(key) ?? this.buildMoves(spin, change);
    this.known.set(key, moves);
    return moves;
  }

  private buildMoves(spin: "alpha" | "beta", { from, to, parity }: Change): Moves {
    const { masks, starts, indexOf } = this.space[spin];
    const [touched, flipped] = [from | to, from ^ to];
    const groups = Array.from({ length: IRREPS }, (_, alphaIrrep) => {
      const irrep = spin === "alpha" ? alphaIrrep : alphaIrrep ^ this.space.irrep;
      const sources: number[] = [];
      for (let string = starts[irrep]; string < starts[irrep + 1]; string++) {
        if ((masks[string] & touched) === from) sources.push(string);
      }
      return sources;
    });

    const sources = groups.flat();
    const table = this.reserve(BOUNDS_BYTES + MOVE_BYTES * sources.length);
    const signs = new Float64Array(table.buffer, table.byteOffset + BOUNDS_BYTES, 3 * sources.length);
    table[0] = table.byteOffset + BOUNDS_BYTES;
    groups.forEach(({ length }, irrep) => (table[irrep + 1] = table[irrep] + MOVE_BYTES * length));
    const placeOf = (string: number): number => (spin === "alpha" ? this.space.offsets[string] : string);
    sources.forEach((string, move) => {
      const record = (BOUNDS_BYTES + MOVE_BYTES * move) / 4;
      table[record] = placeOf(string);
      table[record + 1] = placeOf(indexOf.get(masks[string] ^ flipped)!);
      table[record + 4] = firstOrbitals(masks[string]);
      signs[3 * move + 1] = paritySign(masks[string] & parity);
    });
    return { address: table.byteOffset, counts: groups.map(({ length }) => length) };
  }

  /** Thousands of small tables are cut from a few blocks. */
  private reserve(bytes: number): Int32Array {
    if (this.free.byteLength < bytes) this.free = this.arena.int32(Math.max(bytes, CHUNK_BYTES) / 4);
    const table = this.free.subarray(0, bytes / 4);
    this.free = this.free.subarray(bytes / 4);
    return table;
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
