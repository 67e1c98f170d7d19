// A state of an active space in the orbitals that AC0 works in: canonical core, natural active, canonical virtual.
import { symmetricEigen } from "../../numerics/eigen";
import { at, combine, diagonal, joinColumns, type Matrix, range, selectColumns } from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import { contract, type Tensor, tensorOf } from "../../numerics/tensor";
import type { Partition } from "../active-space/partition";
import type { Densities } from "../ci/densities";
import type { IntegralSource } from "../integrals/integral-source";
import { frozenCore } from "../integrals/orbital-hamiltonian";
import { meanFields } from "../orbitals/starting-point";

export interface NaturalBasis {
  readonly coefficients: Matrix;
  readonly core: number;
  /** Of the active orbitals, largest first. */
  readonly occupations: readonly number[];
  readonly density: Tensor;
  /** The Fock matrices of the core, and of all electrons, between the orbitals. */
  readonly coreFock: Matrix;
  readonly fock: Matrix;
}

export function naturalBasis(
  integrals: IntegralSource,
  given: Matrix,
  { core, active }: Partition,
  densities: Densities,
): NaturalBasis {
  const virtual = range(0, given.columns).filter((p) => !core.includes(p) && !active.includes(p));
  const [coreOrbitals, activeOrbitals, virtualOrbitals] = [core, active, virtual].map((block) =>
    selectColumns(given, block),
  );
  const coreFock = frozenCore(integrals, coreOrbitals).fock;
  const fock = combine([1, coreFock], [1, meanFields(integrals, [expand(densities.oneBody, activeOrbitals)])[0]]);
  const canonical = (block: Matrix): Matrix =>
    block.columns > 0 ? multiply(block, symmetricEigen(project(fock, block)).vectors) : block;

  const { vectors } = symmetricEigen(combine([-1, densities.oneBody]));
  const coefficients = joinColumns([
    canonical(coreOrbitals),
    multiply(activeOrbitals, vectors),
    canonical(virtualOrbitals),
  ]);
  // Each step turns the first index and moves it to the end.
  const density = range(0, 4).reduce(
    (turned) => contract("pqrs,pt->qrst", turned, tensorOf(vectors)),
    tensorOf(densities.twoBody, new Array<number>(4).fill(active.length)),
  );
  return {
    ...{ coefficients, core: core.length, density },
    occupations: diagonal(project(densities.oneBody, vectors)),
    coreFock: project(coreFock, coefficients),
    fock: project(fock, coefficients),
  };
}

/** Γ over core and active orbitals. Where the core takes part, it is the product of occupations. */
export function withCore({ core, occupations, density }: NaturalBasis): Tensor {
  const [n, size] = [occupations.length, core + occupations.length];
  const filled = [...new Array<number>(core).fill(2), ...occupations];
  const data = new Float64Array(size ** 4);
  const place = (p: number, q: number, r: number, s: number): number => ((p * size + q) * size + r) * size + s;
  for (let p = 0; p < size; p++) {
    for (let r = 0; r < size; r++) {
      data[place(p, p, r, r)] += filled[p] * filled[r];
      data[place(p, r, r, p)] -= (filled[p] * filled[r]) / 2;
    }
  }
  const active = { rows: n * n, columns: n * n, data: density.data };
  for (let tu = 0; tu < n * n; tu++) {
    for (let vw = 0; vw < n * n; vw++) {
      const [t, u, v, w] = [Math.floor(tu / n), tu % n, Math.floor(vw / n), vw % n];
      data[place(core + t, core + u, core + v, core + w)] = at(active, tu, vw);
    }
  }
  return { shape: [size, size, size, size], data };
}
