import { ac0 } from "../../chemistry/ac0/ac0";
import type { CiState } from "../../chemistry/ci/casci";
import { densityMatrices } from "../../chemistry/ci/densities";
import { combinations, type StringSet } from "../../chemistry/ci/strings";
import { spinCounts } from "../../chemistry/geometry/molecule";
import { integralsOf } from "../../chemistry/integrals/system-integrals";
import { type Matrix, matrixOf, range, selectColumns } from "../../numerics/matrix";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { RunContext } from "../framework/contexts";
import { correctionObstacle, isCorrection, needsMolecule } from "./corrections";

type State = Pick<CiState, "space" | "vector">;

/** What to add to a state's energy. */
export interface Corrections {
  /** One for each state. */
  readonly nevpt2?: readonly number[];
  /** For the first state only: the adiabatic connection holds for a ground state. */
  readonly ac0?: number;
}

/** PySCF's layout: every alpha string by every beta string, by ascending mask. */
function wholeMatrix({ space, vector }: State): Matrix {
  const ascending = ({ electrons, indexOf }: StringSet): number[] =>
    Array.from(combinations(space.orbitals, electrons), (mask) => indexOf.get(mask)!);
  const [rows, columns] = [ascending(space.alpha), ascending(space.beta)];
  return matrixOf(rows.length, columns.length, (i, j) =>
    (space.alpha.irreps[rows[i]] ^ space.beta.irreps[columns[j]]) === space.irrep
      ? vector[space.offsets[rows[i]] + columns[j]]
      : 0,
  );
}

/** For normalised states of the active space. The stage must need `scf` and `active_space`. Other methods are passed over. */
export async function runCorrections(
  methods: readonly string[],
  states: readonly State[],
  context: RunContext,
): Promise<Corrections> {
  const wanted = methods.filter(isCorrection);
  if (wanted.length === 0) return {};
  const { space } = context.product("active_space");
  const system = context.optionalProduct("scf")?.system;
  if (!system || !space.orbitals) throw new InputError(needsMolecule(wanted[0]));
  const { coefficients } = space.orbitals;
  const { core, active, alpha, beta } = space;
  for (const method of wanted) {
    const whole = { ...spinCounts(system.molecule), orbitals: coefficients.columns };
    const obstacle = correctionObstacle(method, whole, { alpha, beta, orbitals: active.length }, context.memoryBytes);
    if (obstacle) throw new InputError(obstacle);
  }
  const virtual = range(0, coefficients.columns).filter((p) => !core.includes(p) && !active.includes(p));

  const nevpt2 = async (): Promise<number[]> => {
    if (core.length + virtual.length === 0) return states.map(() => 0);
    const { corrections } = await context.python<{ corrections: number[] }>("pyscf", "correlation.nevpt2", {
      system,
      orbitals: selectColumns(coefficients, [...core, ...active, ...virtual]),
      ...{ core: core.length, active: active.length, electrons: [alpha, beta] },
      states: states.map(wholeMatrix),
      memory: context.memoryBytes,
    });
    return corrections;
  };
  const connected = (): number => {
    context.progress({ message: "AC0" });
    const densities = densityMatrices(states[0].space, states[0].vector);
    const { correction, unstableModes } = ac0(integralsOf(system, context.memoryBytes), coefficients, space, densities);
    if (unstableModes > 0) {
      context.warn({
        code: "ac0-unstable",
        message:
          `AC0 left out ${counted(unstableModes, "excitation")} that would lower the state's energy, so its correction is in doubt. ` +
          "Optimise the orbitals, enlarge the active space, or compare with nevpt2.",
      });
    }
    return correction;
  };
  return {
    ac0: wanted.includes("ac0") ? connected() : undefined,
    nevpt2: wanted.includes("nevpt2") ? await nevpt2() : undefined,
  };
}
