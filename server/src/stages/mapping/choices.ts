import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import type { Scheme } from "../../quantum/mappings/schemes";
import { wordsFor } from "../../quantum/pauli/pauli-sum";
import { InputError } from "../../support/errors";
import { counted, formatBytes, formatCount } from "../../support/quantities";
import { isPastSimulation } from "../algorithm/size";
import type { OrbitalCounts } from "../framework/contexts";
import { type Choice, defineChoice } from "../framework/stage";
import type { MappingProduct } from "./product";
import { smallerSpace } from "./size";

const SETTINGS = {
  taper: {
    type: {
      kind: "word",
      words: {
        none: "One qubit for each spin orbital.",
        spin: "Two qubits fewer, by the parities of the α and the β electrons.",
        all: "One qubit fewer for every Z2 symmetry: the two spin parities and those of the point group.",
      },
    },
    help: "Removes the qubits that symmetry fixes, in the sector of the reference determinant.",
    default: "none",
  },
  order: {
    type: {
      kind: "word",
      words: {
        blocked: "All α spin orbitals, then all β, as in Qiskit.",
        interleaved: "α and β of each orbital together, as in OpenFermion.",
      },
    },
    help: "The order of the spin orbitals.",
    default: "blocked",
  },
} as const;

/** Without symmetry. */
const mostTerms = (orbitals: number): number => 1.5 * orbitals ** 4;

/** Their masks and coefficients, and the scratch space for merging and ranking them. */
const termBytes = ({ orbitals }: OrbitalCounts): number => mostTerms(orbitals) * (8 * wordsFor(2 * orbitals) + 24);

function requireRoom(shape: OrbitalCounts, memoryBytes: number): void {
  const fits = (each: OrbitalCounts): boolean =>
    each.orbitals <= MAX_HAMILTONIAN_ORBITALS && termBytes(each) <= memoryBytes;
  if (fits(shape)) return;
  const { advice, fixes } = smallerSpace(shape, fits);
  const size = `up to ${formatCount(mostTerms(shape.orbitals))} terms in ${formatBytes(termBytes(shape))}`;
  const limit = `the limits are ${formatBytes(memoryBytes)} and ${2 * MAX_HAMILTONIAN_ORBITALS} qubits`;
  const message = `A Hamiltonian on ${2 * shape.orbitals} qubits has ${size}, and ${limit}. ${advice}`;
  throw new InputError({ code: "hamiltonian-too-large", message, fixes });
}

function mapping(scheme: Scheme, summary: string, help: string): Choice<MappingProduct> {
  return defineChoice({
    name: scheme,
    summary,
    help,
    settings: SETTINGS,
    check({ taper }, context) {
      const {
        forecast: { active },
        memoryBytes,
        hint,
      } = context;
      if (!active) return undefined;
      if (!isPastSimulation(context)) requireRoom(active, memoryBytes);
      const qubits = Math.max(1, 2 * active.orbitals - (taper === "none" ? 0 : 2));
      // Which other symmetries there are, only the integrals tell.
      hint(`${taper === "all" ? "at most " : ""}${counted(qubits, "qubit")}`);
      return taper === "all" ? undefined : { qubits };
    },
    async run(settings, context) {
      const { space } = context.product("active_space");
      requireRoom({ ...space, orbitals: space.active.length }, context.memoryBytes);
      const { activeHamiltonian } = await import("../../chemistry/active-space/build");
      const hamiltonian = activeHamiltonian(space, context.optionalProduct("scf")?.system, context.memoryBytes);
      const { mapActiveSpace } = await import("./run");
      return mapActiveSpace({ ...space, hamiltonian }, { scheme, ...settings });
    },
  });
}

export const MAPPINGS = [
  mapping(
    "jordan_wigner",
    "Each qubit is one spin orbital",
    "A qubit is 1 when its spin orbital is occupied. Excitations have the cheapest circuits, but a term may act on every qubit.",
  ),
  mapping(
    "parity",
    "Each qubit holds the parity of the spin orbitals up to it",
    "Qubit q holds the parity of spin orbitals 0 to q. With `taper = spin` it is the usual two-qubit reduction.",
  ),
  mapping(
    "bravyi_kitaev",
    "Partial parities in a binary tree",
    "Terms act on about log₂ n qubits for each spin orbital that they change (Seeley, Richard and Love, J. Chem. Phys. 137, 224109, 2012).",
  ),
  mapping(
    "ternary_tree",
    "Partial parities in a ternary tree: the shortest terms",
    "Terms act on about log₃ 2n qubits for each spin orbital that they change, the least that any mapping reaches (Jiang, Kalev, Mruczkiewicz and Neven, Quantum 4, 276, 2020).",
  ),
];
