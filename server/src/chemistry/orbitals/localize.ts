// Localised orbitals by Jacobi sweeps. Both criteria maximise Σ_k Σ_i (Q^k_ii)² over some matrices Q^k: the three
// position matrices (Foster and Boys, Rev. Mod. Phys. 32, 300 (1960)), or the Mulliken populations of each atom
// (Pipek and Mezey, J. Chem. Phys. 90, 4916 (1989)).
import { diagonal, fromRows, type Matrix, range, selectColumns, transpose } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { shellOffsets } from "../basis/basis-set";
import { dipoleMatrices } from "../integrals/one-electron";
import type { ElectronicSystem } from "../system";
import { replaced } from "./rotate";
import type { StartingPoint } from "./starting-point";

export type Localization = "boys" | "pipek_mezey";

interface Criterion {
  /** Calls `add` with Q^k_ij and Q^k_ii − Q^k_jj for each k. */
  readonly measure: (i: number, j: number, add: (coupling: number, difference: number) => void) => void;
  readonly rotate: (i: number, j: number, cos: number, sin: number) => void;
}

/** Flat directions, as among the empty orbitals of one atom, converge slowly and change nothing that matters. */
const MAX_SWEEPS = 300;
const SMALLEST_GAIN = 1e-14;

function rowsOf({ rows, columns, data }: Matrix): Float64Array[] {
  return range(0, rows).map((row) => data.slice(row * columns, (row + 1) * columns));
}

function rotateRows(first: Float64Array, second: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < first.length; k++) {
    const old = first[k];
    first[k] = cos * old + sin * second[k];
    second[k] = cos * second[k] - sin * old;
  }
}

function boys({ basis }: ElectronicSystem, columns: Matrix): Criterion {
  const positions = dipoleMatrices(basis).map((operator) => rowsOf(project(operator, columns)));
  return {
    measure: (i, j, add) => positions.forEach((matrix) => add(matrix[i][j], matrix[i][i] - matrix[j][j])),
    rotate(i, j, cos, sin) {
      for (const matrix of positions) {
        rotateRows(matrix[i], matrix[j], cos, sin);
        for (const row of matrix) {
          const old = row[i];
          row[i] = cos * old + sin * row[j];
          row[j] = cos * row[j] - sin * old;
        }
      }
    },
  };
}

/** `orbitals` are the rows that the sweeps rotate. */
function pipekMezey({ basis }: ElectronicSystem, orbitals: readonly Float64Array[], overlapped: Matrix): Criterion {
  const duals = rowsOf(transpose(overlapped));
  const offsets = shellOffsets(basis);
  const atomEnds = offsets.slice(1).filter((_, shell) => basis.shells[shell].atom !== basis.shells[shell + 1]?.atom);
  return {
    measure(i, j, add) {
      const first = orbitals[i];
      const second = orbitals[j];
      const firstDual = duals[i];
      const secondDual = duals[j];
      let mu = 0;
      for (const end of atomEnds) {
        let coupling = 0;
        let difference = 0;
        for (; mu < end; mu++) {
          coupling += first[mu] * secondDual[mu] + second[mu] * firstDual[mu];
          difference += first[mu] * firstDual[mu] - second[mu] * secondDual[mu];
        }
        add(coupling / 2, difference);
      }
    },
    rotate: (i, j, cos, sin) => rotateRows(duals[i], duals[j], cos, sin),
  };
}

/** Turning a pair by θ gains A (1 − cos 4θ) + B sin 4θ. Returns the whole gain. */
function sweep(orbitals: readonly Float64Array[], criterion: Criterion): number {
  const sums = new Float64Array(2);
  const add = (coupling: number, difference: number): void => {
    sums[0] += coupling ** 2 - difference ** 2 / 4;
    sums[1] += coupling * difference;
  };
  let gained = 0;
  for (let j = 1; j < orbitals.length; j++) {
    for (let i = 0; i < j; i++) {
      sums.fill(0);
      criterion.measure(i, j, add);
      // Symmetry makes B zero but for rounding, whose sign must not choose the direction.
      const [a, b] = [sums[0], Math.abs(sums[1]) < 1e-11 ? 0 : sums[1]];
      const gain = a < 0 ? b ** 2 / (Math.hypot(a, b) - a) : a + Math.hypot(a, b);
      if (gain < SMALLEST_GAIN) continue;
      const angle = Math.atan2(b, -a) / 4;
      rotateRows(orbitals[i], orbitals[j], Math.cos(angle), Math.sin(angle));
      criterion.rotate(i, j, Math.cos(angle), Math.sin(angle));
      gained += gain;
    }
  }
  return gained;
}

/** Localises a block of orbitals among themselves, and orders them by energy. */
export function localized(
  start: StartingPoint,
  system: ElectronicSystem,
  block: readonly number[],
  method: Localization,
): StartingPoint {
  if (block.length < 2) return start;
  const columns = selectColumns(start.orbitals.coefficients, block);
  const orbitals = rowsOf(transpose(columns));
  const criterion =
    method === "boys" ? boys(system, columns) : pipekMezey(system, orbitals, multiply(start.overlap, columns));
  for (let count = 0; count < MAX_SWEEPS && sweep(orbitals, criterion) > 0; count++);

  const local = transpose(fromRows(orbitals));
  const energies = diagonal(project(start.fock(), local)).map((energy) => Math.round(1e6 * energy));
  const order = range(0, block.length).sort((a, b) => energies[a] - energies[b]);
  return replaced(start, block, selectColumns(local, order));
}
