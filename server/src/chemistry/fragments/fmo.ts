// The two-body fragment molecular orbital method (Kitaura, Ikeo, Asada, Nakano and Uebayasi, Chem. Phys. Lett. 1999,
// 313, 701): E = Σ E_I + Σ (E_IJ − E_I − E_J). Each energy is that of a fragment or a pair in the exact electrostatic
// field of the others, whose Hartree-Fock densities are self-consistent.
import { Diis } from "../../numerics/diis";
import { at, combine, largestMagnitude, type Matrix, range, submatrix, zeros } from "../../numerics/matrix";
import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { nuclearCharge, nuclearRepulsion } from "../geometry/molecule";
import type { Atom } from "../geometry/molecule";
import { integralsOf, SystemIntegrals } from "../integrals/system-integrals";
import { spinDensities } from "../properties/density";
import type { MeanField } from "../scf/mean-field";
import { orbitalSpace } from "../scf/orbital-space";
import { type EmbeddedField, embeddedScf, type EmbeddedSystem } from "./embedded-scf";
import { functionsOn } from "./functions";
import type { Solution, Solver } from "./problem";

const DENSITY_TOLERANCE = 1e-7;
const MAX_CYCLES = 60;

export interface FmoOptions {
  /** Atoms, from 0. */
  readonly groups: readonly (readonly number[])[];
  readonly charges: readonly number[];
  /** How many of the lowest orbitals of these atoms the solver leaves uncorrelated. */
  readonly frozenOrbitals: (atoms: readonly Atom[]) => number;
  readonly memoryBytes: number;
}

export interface FmoPart<S> {
  /** One group, or two. */
  readonly members: readonly number[];
  readonly orbitals: number;
  readonly electrons: number;
  readonly hartreeFock: number;
  readonly energy: number;
  /** Absent where every electron is frozen, as in a bare Na⁺. */
  readonly solution?: S;
}

export interface Fmo<S> {
  readonly energy: number;
  readonly error: number;
  /** The same expansion in Hartree-Fock, whose distance from the whole molecule's SCF shows what it leaves out. */
  readonly hartreeFock: number;
  readonly cycles: number;
  /** The fragments, then the pairs. */
  readonly parts: readonly FmoPart<S>[];
}

/** One fragment or two, with their own two-electron integrals. */
class Piece implements Disposable {
  readonly functions: number[];
  readonly atoms: Atom[];
  private readonly own: SystemIntegrals;
  private readonly system: EmbeddedSystem;

  constructor(
    whole: SystemIntegrals,
    { groups, charges, memoryBytes }: FmoOptions,
    readonly members: readonly number[],
  ) {
    const { molecule, basis } = whole.system;
    const indices = members.flatMap((group) => groups[group]).sort((a, b) => a - b);
    const shells = basis.shells
      .filter(({ atom }) => indices.includes(atom))
      .map((shell) => ({ ...shell, atom: indices.indexOf(shell.atom) }));
    this.functions = functionsOn(basis, indices);
    this.atoms = indices.map((index) => molecule.atoms[index]);
    const charge = members.reduce((sum, group) => sum + charges[group], 0);
    const pairs = this.atoms.reduce((sum, atom) => sum + nuclearCharge(atom), -charge) / 2;
    const system = {
      molecule: { name: molecule.name, atoms: this.atoms, charge, multiplicity: 1 },
      basis: { name: basis.name, cartesian: basis.cartesian, shells },
      pointCharges: [],
    };
    const own = (this.own = new SystemIntegrals(system, memoryBytes / (2 * groups.length)));
    const label = `${members.length === 1 ? "Fragment" : "Pair"} ${members.map((group) => group + 1).join("–")}`;
    const { vectors } = orbitalSpace(system, own.overlap, false);
    this.system = { label, integrals: own, overlap: own.overlap, vectors, alpha: pairs, beta: pairs };
  }

  /** `field` is that of all nuclei and all fragments' electrons, from which this piece's own electrons are taken out. */
  solve(field: Matrix, density: Matrix): { system: EmbeddedSystem; mean: EmbeddedField } {
    const { own, functions } = this;
    const [outer, inner] = [field, density].map((matrix) => submatrix(matrix, functions, functions));
    const integrals = {
      core: combine([1, outer], [-2, own.coulombExchange([inner])[0].coulomb]),
      nuclearEnergy: nuclearRepulsion(this.atoms),
      coulombExchange: own.coulombExchange.bind(own),
      transform: own.transform.bind(own),
    };
    const system = { ...this.system, integrals };
    return { system, mean: embeddedScf(system, inner) };
  }

  [Symbol.dispose](): void {
    this.own[Symbol.dispose]();
  }
}

function blockDiagonal(size: number, pieces: readonly Piece[], block: (piece: Piece) => Matrix): Matrix {
  const result = zeros(size);
  for (const piece of pieces) {
    const values = block(piece);
    for (const [i, row] of piece.functions.entries()) {
      for (const [j, column] of piece.functions.entries()) result.data[row * size + column] = at(values, i, j);
    }
  }
  return result;
}

/** Iterates the fragments' densities in one another's fields, from their blocks of the whole molecule's density. */
function polarize(
  whole: SystemIntegrals,
  monomers: readonly Piece[],
  guess: Matrix,
  monitor: Monitor,
): { field: Matrix; density: Matrix; cycles: number } {
  const diis = new Diis(8);
  let density = blockDiagonal(guess.rows, monomers, ({ functions }) => submatrix(guess, functions, functions));
  for (let cycles = 1; cycles <= MAX_CYCLES; cycles++) {
    const field = combine([1, whole.core], [2, whole.coulombExchange([density])[0].coulomb]);
    const next = blockDiagonal(guess.rows, monomers, (piece) => piece.solve(field, density).mean.density);
    const change = combine([1, next], [-1, density]).data;
    const message = `Fragment densities: cycle ${cycles}, change ${largestMagnitude(change).toExponential(1)}`;
    monitor.progress({ message });
    monitor.log(message);
    if (largestMagnitude(change) < DENSITY_TOLERANCE) return { field, density, cycles };
    density = { ...next, data: diis.extrapolate(next.data, change) };
  }
  const message = `The fragments' densities did not settle in ${MAX_CYCLES} cycles. Check their charges, or join close fragments.`;
  throw new ComputeError({ code: "fragments-not-converged", message });
}

export async function solveFmo<S extends Solution>(
  meanField: MeanField,
  options: FmoOptions,
  solver: Solver<S>,
  monitor: Monitor,
): Promise<Fmo<S>> {
  // A piece's own field is subtracted exactly, so the whole one must be exact too.
  const system = meanField.system.fittingBasis ? { ...meanField.system, fittingBasis: undefined } : meanField.system;
  const whole = integralsOf(system, options.memoryBytes);
  const count = options.groups.length;
  const monomers = range(0, count).map((group) => new Piece(whole, options, [group]));
  let polarized;
  try {
    polarized = polarize(whole, monomers, spinDensities(meanField)[0], monitor);
  } finally {
    for (const monomer of monomers) monomer[Symbol.dispose]();
  }

  const tasks = [
    ...range(0, count).map((i) => [i]),
    ...range(0, count).flatMap((i) => range(i + 1, count).map((j) => [i, j])),
  ];
  const parts: FmoPart<S>[] = [];
  for (const members of tasks) {
    using piece = new Piece(whole, options, members);
    const { system: embedded, mean } = piece.solve(polarized.field, polarized.density);
    const { label, integrals, alpha, beta } = embedded;
    monitor.progress({ message: label, fraction: parts.length / tasks.length });
    const frozen = Math.min(options.frozenOrbitals(piece.atoms), beta);
    const problem = { label, integrals, orbitals: mean.orbitals, alpha, beta, frozen };
    const solution = frozen < alpha ? await solver({ ...problem, goal: "energy", observables: [] }) : undefined;
    parts.push({
      members,
      orbitals: mean.orbitals.columns - frozen,
      electrons: 2 * (alpha - frozen),
      hartreeFock: mean.energy,
      energy: solution?.values[0] ?? mean.energy,
      solution,
    });
  }

  const weight = ({ members }: FmoPart<S>): number => (members.length === 2 ? 1 : 2 - count);
  const surroundings = whole.nuclearEnergy - nuclearRepulsion(system.molecule.atoms);
  const total = (energyOf: (part: FmoPart<S>) => number): number =>
    parts.reduce((sum, part) => sum + weight(part) * energyOf(part), surroundings);
  return {
    energy: total((part) => part.energy),
    error: Math.hypot(...parts.map((part) => weight(part) * (part.solution?.error ?? 0))),
    hartreeFock: total((part) => part.hartreeFock),
    cycles: polarized.cycles,
    parts,
  };
}
