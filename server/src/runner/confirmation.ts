// Consent is never part of a workflow's text, where it would travel to other people. It is given to one run, as a code
// that stands for exactly what was asked.
import type { Confirmation } from "../protocol/result";
import { ComputeError, InputError } from "../support/errors";
import { digestOf } from "./checkpoints/keys";
import { runnerProblem } from "./faults";
import type { RunSettings } from "./jobs";

export class Unconfirmed extends ComputeError {
  constructor(readonly confirmation: Confirmation) {
    const how = `Nothing was sent. To agree in a terminal, add --confirm ${confirmation.code}`;
    super(runnerProblem("needs-confirmation", `${confirmation.question} ${how}`));
  }
}

export function requireConfirmation(question: string, subject: unknown, { cache, confirmed }: RunSettings): void {
  if (!cache) {
    const message = "A remote job needs checkpoints, so that it is never sent twice. Leave out --no-cache.";
    throw new InputError(runnerProblem("command-line", message));
  }
  const code = digestOf(question, subject).slice(0, 10);
  if (!confirmed?.includes(code)) throw new Unconfirmed({ code, question });
}
