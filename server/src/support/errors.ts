import type { Problem } from "./problem";

/** A fault that the user can read and act on. Any other exception is a bug in Molgate. */
export abstract class ReportedError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** The workflow, or a file that it names, is wrong: exit status 2. */
export class InputError extends ReportedError {}

/** The input is valid but the calculation failed, as when an SCF does not converge: exit status 1. */
export class ComputeError extends ReportedError {}

/** For a calculation that only tries to do better, so that its failure is no error. */
export function attempt<Result>(calculate: () => Result): Result | undefined {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof ComputeError) return undefined;
    throw error;
  }
}
