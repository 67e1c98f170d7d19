// From the earlier stages to a selector, and from its selection to the product.
import { buildActiveSpace } from "../../chemistry/active-space/build";
import { activeFilling, activeShape, partitionOf } from "../../chemistry/active-space/partition";
import { type Casscf, casscf, type CasscfOptions, type CasscfSummary } from "../../chemistry/casscf/casscf";
import { totalDeterminants } from "../../chemistry/ci/size";
import { fromHamiltonian, fromMeanField, type StartingPoint } from "../../chemistry/orbitals/starting-point";
import { crossingWarning } from "../../chemistry/scf/warnings";
import type { Matrix } from "../../numerics/matrix";
import { isDeepStrictEqual } from "node:util";
import { ComputeError, InputError } from "../../support/errors";
import { warningsOnly } from "../../support/monitor";
import { requireCasci } from "../classical/casci-size";
import type { RunContext } from "../framework/contexts";
import type { ActiveSpaceProduct } from "./product";
import { type CasscfValues, type Selection, spaceName } from "./selector";

export function startingPoint({ optionalProduct, product, memoryBytes }: RunContext): StartingPoint {
  const hamiltonian = optionalProduct("hamiltonian");
  if (hamiltonian) return fromHamiltonian(hamiltonian);
  const scf = product("scf");
  return scf.crystal
    ? fromHamiltonian(scf.crystal.hamiltonian!)
    : fromMeanField(scf, memoryBytes, optionalProduct("orbitals"));
}

/** The optimised orbitals of the neighbouring point of a scan, if it has the same functions, electrons and space. */
function neighbouringOrbitals({ start, active }: Selection, { neighbour }: RunContext): Matrix | undefined {
  const nearby = neighbour("active_space");
  const [ours, theirs] = [start.meanField, neighbour("scf")].map((scf) => {
    const { molecule, basis } = scf?.system ?? {};
    return [
      molecule?.charge,
      molecule?.multiplicity,
      basis?.cartesian,
      basis?.shells.map(({ atom, exponents }) => [atom, exponents]),
    ];
  });
  const fits = nearby?.casscf && isDeepStrictEqual(ours, theirs) && isDeepStrictEqual(nearby.space.active, active);
  return fits ? nearby.space.orbitals?.coefficients : undefined;
}

/** Carried orbitals can stay in a minimum that is no longer the lowest. */
function compareWithFreshStart(carried: Casscf, solveAfresh: () => Casscf, { warn }: RunContext): void {
  const average = ({ casscf: { energies } }: Casscf): number =>
    energies.reduce((sum, energy) => sum + energy) / energies.length;
  try {
    const gap = average(carried) - average(solveAfresh());
    if (gap > 1e-5) warn({ ...crossingWarning("a CASSCF", gap), code: "casscf-not-lowest" });
  } catch (error) {
    if (!(error instanceof ComputeError)) throw error;
  }
}

function optimized(selection: Selection, settings: CasscfValues, context: RunContext): Casscf {
  const { start, active } = selection;
  const { states, stability, max_iterations: maxIterations } = settings;
  requireCasci(activeFilling(start, start.orbitals.symmetry, active), states, context, "CASSCF");
  const guess = neighbouringOrbitals(selection, context);
  const solve = (options: Pick<CasscfOptions, "guess" | "monitor">): Casscf =>
    casscf(start, partitionOf(start, active), { states, stability, maxIterations, ...options });
  const carried = solve({ guess, monitor: context });
  if (guess)
    compareWithFreshStart(carried, () => solve({ monitor: { ...warningsOnly(context), warn: () => {} } }), context);
  return carried;
}

function review({ start, active }: Selection, context: RunContext): void {
  const shape = activeShape(start, active);
  if (shape.alpha === 0) {
    const message =
      "No occupied orbital was kept, so no electron is active. Lower the threshold, or allow more qubits.";
    throw new InputError({ code: "active-space-does-not-fit", message });
  }
  if (totalDeterminants(shape) === 1 && start.alpha < start.orbitals.energies.length) {
    context.warn({
      code: "one-determinant",
      message: `With ${spaceName(shape)} there is a single determinant, so this space adds no correlation. Add an empty orbital.`,
    });
  }
  if (context.configuration("orbitals")?.choice === "lowdin" && active.length < start.orbitals.energies.length) {
    context.warn({
      code: "lowdin-truncated",
      message:
        "Löwdin orbitals are neither full nor empty, so freezing or dropping some may put the energy far above even " +
        "Hartree-Fock. Use `active_space full`, or localised orbitals.",
      fixes: [{ title: "Use Pipek-Mezey orbitals", stage: "orbitals", choice: "pipek_mezey" }],
    });
  }
}

/** `lostGroup` is the point group that the orbitals had before, if they have it no more. */
function reviewCasscf(
  { stability, saddle }: CasscfSummary,
  lostGroup: string | undefined,
  { self, warn }: RunContext,
): void {
  const fixes = ["follow", "off"].map((value) => ({
    title: `Set stability = ${value}`,
    settings: { stability: value },
  }));
  if (stability === "unstable") {
    const message =
      "CASSCF stopped at a saddle point: other orbitals, perhaps of other irreps, give a lower energy. " +
      "Set stability = follow to find them, or stability = off if these are the orbitals you mean.";
    warn({ code: "casscf-unstable", message, fixes });
  }
  if (saddle === undefined || self.writtenSettings.includes("stability")) return;
  const namedOrbitals = self.choice === "select" || self.choice === "avas";
  if (lostGroup) {
    const message =
      `In ${lostGroup} symmetry CASSCF stops at a saddle point, ${saddle.toFixed(6)} Ha. It went on down to orbitals that break the symmetry, ` +
      "which suggests too small a space. Enlarge it, set stability = off to keep the symmetry, or stability = follow to accept this.";
    warn({ code: "casscf-symmetry-broken", message, fixes });
  } else if (namedOrbitals) {
    const message =
      `The chosen orbitals lead to a saddle point at ${saddle.toFixed(6)} Ha, and CASSCF went on down to orbitals of another ` +
      "character. Set stability = off to keep to the chosen ones, or stability = follow to accept the new ones.";
    warn({ code: "casscf-left-selection", message, fixes });
  }
}

export function finish(selection: Selection, settings: CasscfValues, context: RunContext): ActiveSpaceProduct {
  const active = selection.active.toSorted((a, b) => a - b);
  review(selection, context);
  const { start, casscf: summary } =
    settings.optimize && !selection.casscf ? optimized({ ...selection, active }, settings, context) : selection;
  const { group } = (selection.before ?? selection.start).orbitals.symmetry;
  if (summary) reviewCasscf(summary, group === start.orbitals.symmetry.group ? undefined : group, context);
  context.progress({ message: "Integrals of the active space" });
  const { energies, occupations, symmetry } = start.orbitals;
  return {
    space: buildActiveSpace(start, active),
    levels: { energies, occupations, symmetry },
    canonical: isDeepStrictEqual(start.orbitals, start.meanField?.orbitals),
    reasons: active.map(selection.reason),
    evidence: selection.evidence,
    casscf: summary,
  };
}
