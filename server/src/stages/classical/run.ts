import type { ActiveSpace } from "../../chemistry/active-space/active-space";
import { activeHamiltonian } from "../../chemistry/active-space/build";
import { doubleFactorization } from "../../chemistry/active-space/factorization";
import { activeFilling } from "../../chemistry/active-space/partition";
import { stateDipoles } from "../../chemistry/active-space/state-dipoles";
import { solveCasci } from "../../chemistry/ci/casci";
import { densityMatrices, oneBodyDensity } from "../../chemistry/ci/densities";
import { solveInDeterminants } from "../../chemistry/ci/determinant-list";
import { entanglement, rowsOfExpansion, rowsOfVector } from "../../chemistry/ci/entanglement";
import { leadingTerms, truncated } from "../../chemistry/ci/expansion";
import { selectedCi } from "../../chemistry/ci/selected-ci";
import type { Filling } from "../../chemistry/ci/determinant-space";
import { casciFits, totalDeterminants } from "../../chemistry/ci/size";
import { IRREPS } from "../../chemistry/ci/strings";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { symmetricEigen } from "../../numerics/eigen";
import type { Matrix } from "../../numerics/matrix";
import { CHEMICAL_ACCURACY } from "../../protocol/units";
import { InputError } from "../../support/errors";
import type { RunContext } from "../framework/contexts";
import { exactObstacle, requireCasci } from "./casci-size";
import { sizeObstacles } from "./check";
import { runCorrections } from "./corrections-run";
import { runCorrelation } from "./correlation";
import type { ClassicalProduct } from "./product";
import { casciDemand, type ClassicalValues } from "./settings";
import { listedDeterminants } from "./within";

const GROUND_TERMS = 4096;
const EXCITED_TERMS = 12;

/** Up to these sizes, what was not asked for is still found, as it takes a moment. */
const CHEAP_DENSITY_ORBITALS = 10;
const CHEAP_FACTORIZATION_ORBITALS = 20;

/** Builds the Hamiltonian when a method first asks for it. MP2 and CCSD never do. */
type LazyHamiltonian = () => Hamiltonian;

function lazyHamiltonian({ product, optionalProduct, memoryBytes }: RunContext): LazyHamiltonian {
  let built: Hamiltonian | undefined;
  return () =>
    (built ??= activeHamiltonian(product("active_space").space, optionalProduct("scf")?.system, memoryBytes));
}

function dipolesOf(densities: readonly Matrix[], space: ActiveSpace, context: RunContext): number[][] | undefined {
  const scf = context.optionalProduct("scf");
  return scf && space.orbitals && stateDipoles(scf.system, space.orbitals, space, densities);
}

/** Whether the check could tell that CASCI would not fit: it knew the space, and no symmetry would have been enough. */
function isForeseen(filling: Filling, states: number, { configuration, memoryBytes }: RunContext): boolean {
  const shape = { ...filling, orbitals: filling.symmetry.irreps.length };
  const sizeKnown = !["avas", "occupation", "entropy"].includes(configuration("active_space")?.choice ?? "");
  return sizeKnown && !casciFits(shape, totalDeterminants(shape) / IRREPS, states, memoryBytes);
}

async function runCasci(
  settings: ClassicalValues,
  hamiltonian: LazyHamiltonian,
  context: RunContext,
): Promise<ClassicalProduct> {
  const { space: active, levels, casscf } = context.product("active_space");
  const demand = casciDemand(settings, context);
  if (demand === "no") return {};
  const count = settings.states ?? casscf?.energies.length ?? 1;
  const whole = { alpha: active.alpha + active.core.length, beta: active.beta + active.core.length };
  const filling = activeFilling(whole, levels.symmetry, active.active);
  if (demand === "required") requireCasci(filling, count, context);
  const obstacle = exactObstacle(filling, count, context.memoryBytes);
  if (obstacle) {
    const skipped = `CASCI was skipped. ${obstacle.message}`;
    if (!isForeseen(filling, count, context))
      context.warn({ code: "casci-skipped", message: skipped, at: { stage: "active_space" } });
    return { skipped };
  }

  const states = solveCasci(hamiltonian(), { states: count, monitor: context });
  context.progress({ message: "Densities and entropies" });
  const densities = states.map(({ space, vector }) => oneBodyDensity(space, vector));
  const dipoles = dipolesOf(densities, active, context);
  const [{ space, vector }] = states;
  const requested = settings.density_matrices ?? false;
  const wanted = settings.density_matrices ?? space.orbitals <= CHEAP_DENSITY_ORBITALS;
  return {
    casci: states.map((state, k) => ({
      energy: state.energy,
      irrep: state.space.irrep,
      leading: leadingTerms(state.space, state.vector, k === 0 ? GROUND_TERMS : EXCITED_TERMS),
      density: densities[k],
      dipole: dipoles?.[k],
    })),
    corrections: await runCorrections(settings.methods ?? [], states, context),
    entanglement: entanglement(rowsOfVector(space, vector)),
    densities: wanted ? { ...densityMatrices(space, vector), requested } : undefined,
  };
}

function runSelectedCi(
  { determinants, precision }: ClassicalValues,
  hamiltonian: Hamiltonian,
  context: RunContext,
): ClassicalProduct {
  const { space } = context.product("active_space");
  const { irrep, expansion, steps } = selectedCi(hamiltonian, { determinants, precision, monitor: context });
  const { energy, correction } = steps.at(-1)!;
  if (-correction > Math.max(precision, CHEMICAL_ACCURACY)) {
    const more = Math.min(1e6, 4 * determinants);
    context.warn({
      code: "sci-inexact",
      message:
        `Selected CI stopped with a second-order correction of ${(1000 * correction).toFixed(1)} mHa, so its energy may be ` +
        "off by a good part of that. Allow more determinants, or use `orbitals mp2_natural`, which need fewer.",
      fixes: [{ title: `Set determinants = ${more}`, settings: { determinants: String(more) } }],
    });
  }
  const entangled = entanglement(rowsOfExpansion(space.active.length, expansion));
  const { density } = entangled;
  const dipole = dipolesOf([density], space, context)?.[0];
  return {
    sci: { energy, irrep, leading: truncated(expansion, GROUND_TERMS), density, dipole, steps },
    entanglement: entangled,
  };
}

function solveWithin(labels: readonly string[], hamiltonian: Hamiltonian): ClassicalProduct["within"] {
  const determinants = listedDeterminants(labels, hamiltonian);
  const { energy, coefficients } = solveInDeterminants(hamiltonian, determinants);
  const order = [...determinants.keys()].sort((a, b) => Math.abs(coefficients[b]) - Math.abs(coefficients[a]));
  const leading = {
    determinants: order.map((k) => determinants[k]),
    coefficients: Float64Array.from(order, (k) => coefficients[k]),
  };
  return { energy, leading };
}

export async function runClassical(settings: ClassicalValues, context: RunContext): Promise<ClassicalProduct> {
  const { space } = context.product("active_space");
  const shape = { ...space, orbitals: space.active.length };
  const [obstacle] = sizeObstacles(
    settings,
    shape,
    context.memoryBytes,
    context.optionalProduct("scf")?.method === "uhf",
  );
  if (obstacle) throw new InputError(obstacle);

  const hamiltonian = lazyHamiltonian(context);
  const casci = await runCasci(settings, hamiltonian, context);
  const solved = {
    ...(settings.methods?.includes("sci") && runSelectedCi(settings, hamiltonian(), context)),
    ...casci,
  };
  const density = solved.entanglement?.density;
  const factorize = settings.double_factorization ?? shape.orbitals <= CHEAP_FACTORIZATION_ORBITALS;
  return {
    ...solved,
    ...runCorrelation(settings.methods ?? [], context),
    within: settings.within && solveWithin(settings.within, hamiltonian()),
    naturalOccupations:
      density &&
      symmetricEigen(density)
        .values.reverse()
        .map((value) => Math.max(0, Math.min(2, value))),
    factorization: factorize ? doubleFactorization(hamiltonian(), settings.factorization_threshold) : undefined,
  };
}
