// Warns where a scan's active space stops being the same space, which puts a kink or a step in its curve.
import { overlapMatrix } from "../../chemistry/integrals/one-electron";
import type { ElectronicSystem } from "../../chemistry/system";
import { matrixFunction, symmetricEigen } from "../../numerics/eigen";
import { at, type Matrix, selectColumns } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import type { RunContext } from "../../stages/framework/contexts";
import type { Products } from "../../stages/products";
import { runnerProblem } from "../faults";

/** An orbital that left for another keeps a share near 0; a coarse but smooth step keeps over a half. */
const SMALLEST_SHARE = 0.3;

function sameFunctions(a: ElectronicSystem, b: ElectronicSystem): boolean {
  const layout = ({ basis }: ElectronicSystem): string =>
    JSON.stringify([basis.cartesian, basis.shells.map(({ center: _moves, ...shell }) => shell)]);
  return layout(a) === layout(b);
}

/** S^½ C: coefficients in Löwdin's orthonormal functions, which move with their atoms and so suit any geometry. */
function inLowdinBasis({ basis }: ElectronicSystem, coefficients: Matrix): Matrix {
  const root = matrixFunction(overlapMatrix(basis), (value) => Math.sqrt(Math.max(value, 0)));
  return multiply(root, coefficients);
}

export function reviewActiveSpace(product: unknown, context: RunContext): void {
  const [now, before] = [(product as Products["active_space"]).space, context.neighbour("active_space")?.space];
  const [system, systemBefore] = [context.optionalProduct("scf")?.system, context.neighbour("scf")?.system];
  if (!now.orbitals || !before?.orbitals || !system || !systemBefore || !sameFunctions(system, systemBefore)) return;
  const warn = (change: string): void =>
    context.warn(
      runnerProblem(
        "active-space-changed",
        `${change}, so the curve may jump here. Enlarge the active space, choose it with avas, or take smaller steps.`,
      ),
    );
  if (now.active.length !== before.active.length) {
    return warn(
      `The active space has ${now.active.length} orbitals, and had ${before.active.length} at the point before`,
    );
  }
  if (now.active.length === 0 || now.active.length === now.orbitals.coefficients.columns) return;

  // The eigenvalues of MᵀM, for the overlap M of the two spaces, are the squared cosines of the angles between them.
  const overlap = multiply(
    inLowdinBasis(systemBefore, selectColumns(before.orbitals.coefficients, before.active)),
    inLowdinBasis(system, selectColumns(now.orbitals.coefficients, now.active)),
    { transposeLeft: true },
  );
  const { values, vectors } = symmetricEigen(multiply(overlap, overlap, { transposeLeft: true }));
  if (values[0] >= SMALLEST_SHARE) return;
  const weights = now.active.map((_, row) => Math.abs(at(vectors, row, 0)));
  const newcomer = now.active[weights.indexOf(Math.max(...weights))] + 1;
  const share = `${Math.round(100 * Math.abs(values[0]))}%`;
  warn(
    `The active orbitals change character: orbital ${newcomer} lies only ${share} in the active space of the point before`,
  );
}
