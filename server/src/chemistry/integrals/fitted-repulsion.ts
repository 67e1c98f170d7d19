// Density fitting in the Coulomb metric: (ij|kl) ≈ Σ_P B_ijP B_klP, with B = (ij|Q) L⁻ᵀ and (P|Q) = L Lᵀ.
import { whitenRows } from "../../numerics/cholesky";
import { symmetricEigen } from "../../numerics/eigen";
import { addScaled, at, type Matrix, matrixOf, range } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import { Arena } from "../../numerics/runtime/arena";
import { counted, formatBytes } from "../../support/quantities";
import type { BasisSet } from "../basis/basis-set";
import { pairCount, pairIndex } from "../hamiltonian";
import { type Slab, writeSlabs } from "./bras";
import { integralKernels, PARTS, tabulate } from "./engine";
import { type KetGroup, writeKetGroup } from "./kets";
import { RecordSpace } from "./record-space";
import { type CoulombExchange, type Repulsion, threadSpace, transformPairs } from "./repulsion";
import { type ShellPair, shellPair, UNIT_SHELL } from "./shell-pairs";
import { workingBasis } from "./working-basis";

const SHELLS_PER_GROUP = 32;

/** K goes through the fitting functions in batches. Wide ones read memory in longer runs. */
const BATCH_ELEMENTS = 4e6;
const NARROWEST_BATCH = 64;

/** Rows of K in one task. */
const BAND = 32;

/** Eigenvalues of a density below this share of the largest are rounding noise. */
const NOISE = 1e-13;

function writeFittingGroups(space: RecordSpace, singles: readonly ShellPair[]): KetGroup[] {
  return range(0, Math.ceil(singles.length / SHELLS_PER_GROUP)).map((index) => {
    const members = singles.slice(index * SHELLS_PER_GROUP, (index + 1) * SHELLS_PER_GROUP);
    const start = members[0].second.firstFunction;
    const width = members.reduce((sum, { second }) => sum + second.size, 0);
    return writeKetGroup(space, members, { start, width, column: (_, l) => l - start });
  });
}

export class FittedRepulsion implements Repulsion {
  readonly description: string;
  readonly screensByDensity = false;
  /** B, with a row for each i ≥ j. */
  private readonly fitted: Matrix;

  constructor(
    arena: Arena,
    private readonly size: number,
    slabs: readonly Slab[],
    fittingBasis: BasisSet,
  ) {
    const fitting = workingBasis(fittingBasis);
    const singles = fitting.shells.map((shell) => shellPair(UNIT_SHELL, shell));
    this.fitted = { rows: pairCount(size), columns: fitting.size, data: arena.float64(pairCount(size) * fitting.size) };
    using scratch = new Arena();
    const space = new RecordSpace(scratch);
    const groups = writeFittingGroups(space, singles);
    const metric = { rows: fitting.size, columns: fitting.size, data: scratch.float64(fitting.size ** 2) };
    tabulate(metric, { slabs: writeSlabs(space, singles, (_, j) => j), groups });
    tabulate(this.fitted, { slabs, groups });
    whitenRows(this.fitted, metric);
    const functions = counted(fitting.size, "function");
    this.description = `fitted in ${fittingBasis.name}, ${functions}, ${formatBytes(this.fitted.data.byteLength)}`;
  }

  coulombExchange(densities: readonly Matrix[]): CoulombExchange[] {
    return densities.map((density) => ({ coulomb: this.coulomb(density), exchange: this.exchange(density) }));
  }

  transform(first: Matrix, second: Matrix, third: Matrix, fourth: Matrix): Matrix {
    using arena = new Arena();
    const bra = transformPairs(arena, this.fitted, first, second);
    const ket = first === third && second === fourth ? bra : transformPairs(arena, this.fitted, third, fourth);
    return multiply(bra, ket, { transposeRight: true });
  }

  private coulomb(density: Matrix): Matrix {
    const { rows, columns, data } = this.fitted;
    using arena = new Arena();
    const packed = arena.float64(rows);
    for (let i = 0; i < this.size; i++) {
      for (let j = 0; j <= i; j++) packed[pairIndex(i, j)] = (i === j ? 1 : 2) * at(density, i, j);
    }
    const fits = arena.float64(PARTS * columns);
    integralKernels.parallel("sumRows", PARTS, PARTS, data, rows, columns, packed, fits);
    const fit = fits.subarray(0, columns);
    for (let part = 1; part < PARTS; part++) addScaled(fit, 1, fits.subarray(part * columns));
    integralKernels.parallel("dotRows", PARTS, PARTS, data, rows, columns, fit, packed);
    return matrixOf(this.size, this.size, (i, j) => packed[pairIndex(i, j)]);
  }

  /** Through D = Σ ± v vᵀ, which has few terms for the densities that arise. */
  private exchange(density: Matrix): Matrix {
    const { size, fitted } = this;
    const { values, vectors } = symmetricEigen(density);
    const floor = NOISE * Math.max(-values[0], values[size - 1]);
    const kept = range(0, size)
      .filter((index) => Math.abs(values[index]) > floor)
      .reverse();
    const factors = matrixOf(
      size,
      kept.length,
      (i, p) => at(vectors, i, kept[p]) * Math.sqrt(Math.abs(values[kept[p]])),
    );
    const positive = kept.filter((index) => values[index] > 0).length;

    using arena = new Arena();
    const orbitals = [arena.share(factors.data), kept.length] as const;
    const batches = Math.ceil(fitted.columns / Math.max(NARROWEST_BATCH, BATCH_ELEMENTS / (size * kept.length)));
    const widest = 4 * Math.ceil(fitted.columns / Math.max(1, batches) / 4);
    const half = arena.float64(size * kept.length * widest);
    const space = threadSpace(arena, size * widest);
    const sum = arena.float64(size * size);
    for (let first = 0; first < fitted.columns; first += widest) {
      const width = Math.min(widest, fitted.columns - first);
      const source = [size, fitted.data, fitted.columns, first, width] as const;
      integralKernels.parallel("halfTransformFitted", size, ...source, ...orbitals, half, ...space);
      const terms = [half, kept.length * width, positive * width] as const;
      integralKernels.parallel("addFittedExchange", Math.ceil(size / BAND), BAND, size, ...terms, sum, ...space);
    }
    return matrixOf(size, size, (i, j) => sum[Math.max(i, j) * size + Math.min(i, j)]);
  }
}
