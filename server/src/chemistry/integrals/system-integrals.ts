// All integrals of a system, in its own basis functions.
import { isDeepStrictEqual } from "node:util";
import { addScaled, combine, type Matrix, matrixOf } from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import { Arena } from "../../numerics/runtime/arena";
import { setReclaimer } from "../../numerics/runtime/heap";
import { distance, nuclearCharge, nuclearRepulsion, type PointCharge } from "../geometry/molecule";
import { pairCount, pairIndex } from "../hamiltonian";
import type { ElectronicSystem } from "../system";
import { type Slab, writeSlabs } from "./bras";
import { tabulate } from "./engine";
import { ExactRepulsion } from "./exact-repulsion";
import { FittedRepulsion } from "./fitted-repulsion";
import type { IntegralSource } from "./integral-source";
import { writeChargeGroup } from "./kets";
import { storageBudget } from "./memory";
import { kineticMatrix, overlapMatrix } from "./one-electron";
import { RecordSpace } from "./record-space";
import type { CoulombExchange, Repulsion } from "./repulsion";
import { type ShellPair, shellPair } from "./shell-pairs";
import { type WorkingBasis, workingBasis } from "./working-basis";

function nuclei({ molecule }: ElectronicSystem): PointCharge[] {
  return molecule.atoms.map((atom) => ({ charge: nuclearCharge(atom), position: atom.position }));
}

/** Nuclei with each other and with the point charges; not the point charges with each other. And any fixed constant. */
function nuclearEnergyOf(system: ElectronicSystem): number {
  let energy = nuclearRepulsion(system.molecule.atoms) + (system.fixedPotential?.energy ?? 0);
  for (const nucleus of nuclei(system).filter(({ charge }) => charge !== 0)) {
    for (const { charge, position } of system.pointCharges) {
      energy += (nucleus.charge * charge) / distance(nucleus.position, position);
    }
  }
  return energy;
}

/** For each shell, its pairs with the shells up to itself that overlap it. */
function overlappingPairs({ shells }: WorkingBasis): ShellPair[][] {
  return shells.map((first) =>
    shells
      .slice(0, first.index + 1)
      .map((second) => shellPair(first, second))
      .filter((pair) => pair.primitives.length > 0),
  );
}

function writePairSlabs(arena: Arena, pairs: readonly (readonly ShellPair[])[]): Slab[] {
  const space = new RecordSpace(arena);
  return pairs.flatMap((ofShell) => writeSlabs(space, ofShell, (i, j) => (j > i ? -1 : pairIndex(i, j))));
}

/** The electrostatic potential of charges, between working functions. */
function potentialMatrix(size: number, slabs: readonly Slab[], charges: readonly PointCharge[]): Matrix {
  using arena = new Arena();
  const packed = { rows: pairCount(size), columns: 1, data: arena.float64(pairCount(size)) };
  tabulate(packed, { slabs, groups: [writeChargeGroup(new RecordSpace(arena), charges)] }, 0);
  return matrixOf(size, size, (i, j) => packed.data[pairIndex(i, j)]);
}

export class SystemIntegrals implements IntegralSource, Disposable {
  readonly overlap: Matrix;
  /** Kinetic energy and attraction to nuclei and point charges, and any fixed potential. */
  readonly core: Matrix;
  readonly nuclearEnergy: number;
  private readonly working: WorkingBasis;
  private readonly pairs: ShellPair[][];
  /** Made on first use, and again if it had to give way to another calculation. */
  private held?: { readonly arena: Arena; readonly repulsion: Repulsion };
  private busy = false;

  constructor(
    readonly system: ElectronicSystem,
    readonly memoryBytes: number,
  ) {
    this.working = workingBasis(system.basis);
    this.pairs = overlappingPairs(this.working);
    this.overlap = overlapMatrix(system.basis);
    this.nuclearEnergy = nuclearEnergyOf(system);
    using arena = new Arena();
    const charges = [...nuclei(system), ...system.pointCharges];
    const potential = potentialMatrix(this.working.size, writePairSlabs(arena, this.pairs), charges);
    this.core = combine([1, kineticMatrix(system.basis)], [-1, project(potential, this.working.expansion)]);
    if (system.fixedPotential) addScaled(this.core.data, 1, system.fixedPotential.matrix.data);
  }

  get description(): string {
    return this.use((repulsion) => repulsion.description);
  }

  get screensByDensity(): boolean {
    return this.use((repulsion) => repulsion.screensByDensity);
  }

  coulombExchange(densities: readonly Matrix[], threshold?: number): CoulombExchange[] {
    const { expansion } = this.working;
    const inWorking = densities.map((density) => expand(density, expansion));
    return this.use((repulsion) => repulsion.coulombExchange(inWorking, threshold)).map(({ coulomb, exchange }) => ({
      coulomb: project(coulomb, expansion),
      exchange: project(exchange, expansion),
    }));
  }

  /** (pq|rs) at row p · n₂ + q and column r · n₄ + s, for orbitals in the columns of the four matrices. */
  transform(...orbitals: [Matrix, Matrix, Matrix, Matrix]): Matrix {
    const inWorking = new Map(orbitals.map((set) => [set, multiply(this.working.expansion, set)]));
    const [first, second, third, fourth] = orbitals.map((set) => inWorking.get(set)!);
    return this.use((repulsion) => repulsion.transform(first, second, third, fourth));
  }

  /** Frees the two-electron integrals, unless they are in use. They come back when needed. */
  [Symbol.dispose](): void {
    if (this.busy) return;
    this.held?.arena[Symbol.dispose]();
    this.held = undefined;
  }

  private use<T>(work: (repulsion: Repulsion) => T): T {
    this.busy = true;
    try {
      return work((this.held ??= this.build()).repulsion);
    } finally {
      this.busy = false;
    }
  }

  private build(): { arena: Arena; repulsion: Repulsion } {
    const { working, pairs, system } = this;
    const arena = new Arena();
    try {
      const slabs = writePairSlabs(arena, pairs);
      const repulsion = system.fittingBasis
        ? new FittedRepulsion(arena, working.size, slabs, system.fittingBasis)
        : new ExactRepulsion(arena, working, pairs, slabs, storageBudget(working.size, this.memoryBytes));
      return { arena, repulsion };
    } catch (error) {
      arena[Symbol.dispose]();
      throw error;
    }
  }
}

let latest: SystemIntegrals | undefined;

/** The integrals of the system last asked for are kept, so that later stages share those of the SCF. */
export function integralsOf(system: ElectronicSystem, memoryBytes: number): SystemIntegrals {
  if (latest?.memoryBytes !== memoryBytes || !isDeepStrictEqual(latest.system, system)) {
    latest?.[Symbol.dispose]();
    latest = new SystemIntegrals(system, memoryBytes);
    setReclaimer(() => latest?.[Symbol.dispose]());
  }
  return latest;
}
