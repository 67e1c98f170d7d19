import { type Matrix, matrixOf, range, transpose } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { type Hamiltonian, repulsionIntegral } from "../hamiltonian";
import { type CoulombExchange, transformPairs } from "./repulsion";

/** The integrals of a system in its basis functions, or those of a bare Hamiltonian in its orbitals. */
export interface IntegralSource {
  readonly core: Matrix;
  readonly nuclearEnergy: number;
  /** True when a smaller density makes a cheaper build. */
  readonly screensByDensity?: boolean;
  /** For symmetric densities. Contributions below `threshold` may be left out. */
  coulombExchange(densities: readonly Matrix[], threshold?: number): CoulombExchange[];
  transform(first: Matrix, second: Matrix, third: Matrix, fourth: Matrix): Matrix;
}

export function hamiltonianIntegrals(hamiltonian: Hamiltonian): IntegralSource {
  const size = hamiltonian.orbitals;
  const field = ({ data }: Matrix, integral: (p: number, q: number, r: number, s: number) => number): Matrix => {
    const nonzero = range(0, data.length).filter((index) => data[index] !== 0);
    const term = (p: number, q: number, index: number): number =>
      data[index] * integral(p, q, Math.floor(index / size), index % size);
    return matrixOf(size, size, (p, q) => nonzero.reduce((sum, index) => sum + term(p, q, index), 0));
  };
  return {
    core: hamiltonian.oneBody,
    nuclearEnergy: hamiltonian.coreEnergy,
    coulombExchange: (densities) =>
      densities.map((density) => ({
        coulomb: field(density, (p, q, r, s) => repulsionIntegral(hamiltonian, p, q, r, s)),
        exchange: field(density, (p, q, r, s) => repulsionIntegral(hamiltonian, p, r, q, s)),
      })),
    transform(first, second, third, fourth) {
      using arena = new Arena();
      const shared = (matrix: Matrix): Matrix => ({ ...matrix, data: arena.share(matrix.data) });
      const half = transpose(transformPairs(arena, shared(hamiltonian.twoBody), third, fourth));
      const whole = transformPairs(arena, shared(half), first, second);
      return { ...whole, data: whole.data.slice() };
    },
  };
}
