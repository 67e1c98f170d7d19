// The energy and Fock matrices of a determinant, in the orthonormal functions of an OrbitalSpace.
import { combine, dot, type Matrix } from "../../numerics/matrix";
import { expand, project } from "../../numerics/multiply";
import type { SpinCounts } from "../geometry/molecule";
import type { IntegralSource } from "../integrals/integral-source";
import type { SystemIntegrals } from "../integrals/system-integrals";
import type { ScfMethod } from "./mean-field";
import type { OrbitalSpace } from "./orbital-space";
import { densityOf, diagonalizeBetween, type Orbitals } from "./spin-orbitals";

/** The electrons of one spin, or of both in RHF. They fill the first orbitals of one of the determinant's sets. */
export interface Channel {
  readonly set: number;
  readonly count: number;
  readonly spins: 1 | 2;
}

/** One set of orbitals, or two in UHF. */
export type Determinant = readonly Orbitals[];

export interface ScfState {
  readonly determinant: Determinant;
  /** One for each channel. */
  readonly densities: readonly Matrix[];
  readonly focks: readonly Matrix[];
  readonly energy: number;
}

/** Direct builds go by the change in the density, and start afresh this often so that screening errors do not add up. */
const FRESH_BUILD_EVERY = 20;

export class HartreeFock<Source extends IntegralSource = IntegralSource> {
  readonly channels: readonly Channel[];
  private readonly core: Matrix;
  private builds = 0;

  constructor(
    readonly integrals: Source,
    readonly method: ScfMethod,
    readonly spins: SpinCounts,
    readonly space: OrbitalSpace,
  ) {
    this.core = project(integrals.core, space.vectors);
    this.channels =
      method === "rhf"
        ? [{ set: 0, count: spins.alpha, spins: 2 }]
        : [
            { set: 0, count: spins.alpha, spins: 1 },
            { set: method === "uhf" ? 1 : 0, count: spins.beta, spins: 1 },
          ];
  }

  /** G = J[all electrons] − K[own spin] for each channel. It is linear in the densities. */
  fields(densities: readonly Matrix[], threshold?: number): Matrix[] {
    const { vectors } = this.space;
    const parts = this.integrals.coulombExchange(
      densities.map((density) => expand(density, vectors)),
      threshold,
    );
    const coulomb = combine(...parts.map((part, c) => [this.channels[c].spins, part.coulomb] as const));
    return parts.map(({ exchange }) => project(combine([1, coulomb], [-1, exchange]), vectors));
  }

  focks(densities: readonly Matrix[], threshold?: number): Matrix[] {
    return this.fields(densities, threshold).map((field) => combine([1, this.core], [1, field]));
  }

  /** A state nearby makes a direct build cheaper. */
  evaluate(determinant: Determinant, nearby?: ScfState): ScfState {
    const densities = this.channels.map(({ set, count }) => densityOf(determinant[set].coefficients, count));
    let focks: Matrix[];
    if (nearby && this.integrals.screensByDensity && ++this.builds % FRESH_BUILD_EVERY !== 0) {
      const changes = densities.map((density, c) => combine([1, density], [-1, nearby.densities[c]]));
      focks = this.fields(changes).map((change, c) => combine([1, nearby.focks[c]], [1, change]));
    } else {
      focks = this.focks(densities);
    }
    // E = ½ Σ_spin tr D (h + F)
    const energy = this.channels.reduce(
      (sum, { spins }, c) =>
        sum + (spins / 2) * (dot(densities[c].data, this.core.data) + dot(densities[c].data, focks[c].data)),
      this.integrals.nuclearEnergy,
    );
    return { determinant, densities, focks, energy };
  }

  /** The same state in canonical orbitals. ROHF takes those of (Fα + Fβ) / 2 in each shell, as Roothaan's operator does. */
  canonical(state: ScfState): ScfState {
    const determinant = state.determinant.map((orbitals, set) => {
      if (this.method !== "rohf") return diagonalizeBetween(orbitals, [this.channels[set].count], state.focks[set]);
      return diagonalizeBetween(orbitals, [this.spins.beta, this.spins.alpha], spinAverage(state.focks));
    });
    return { ...state, determinant };
  }
}

export type MolecularScf = HartreeFock<SystemIntegrals>;

export function spinAverage(matrices: readonly Matrix[]): Matrix {
  return combine(...matrices.map((matrix) => [1 / matrices.length, matrix] as const));
}
