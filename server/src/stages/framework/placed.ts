import { InputError } from "../../support/errors";
import type { Place } from "../../support/problem";

/** Gives a place to the InputError of code that knows nothing of the workflow. One that has a place keeps it. */
export function placed<Result>(at: Place, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error.problem, at: error.problem.at ?? at }) : error;
  }
}
