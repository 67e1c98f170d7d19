import type { Eigenpairs } from "../../numerics/davidson";
import { ComputeError } from "../../support/errors";

/** Many broken bonds crowd states within a millihartree, and take hundreds of iterations. */
export const MAX_ITERATIONS = 2000;

export function requireConvergence(result: Eigenpairs): Eigenpairs {
  if (result.converged) return result;
  throw new ComputeError({
    code: "ci-not-converged",
    message:
      `The CI vector did not converge in ${result.iterations} iterations (residual ${result.residual.toExponential(1)}). ` +
      "Many states lie close together: try localised orbitals (`orbitals pipek_mezey`) or a smaller active space.",
  });
}
