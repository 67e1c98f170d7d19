import { parameterName } from "../../formats/circuits/numbers";
import type { Circuit } from "../../quantum/circuit/circuit";
import { InputError } from "../../support/errors";
import type { RunContext } from "../framework/contexts";
import { fromPytket, toPytket } from "./circuit-json";
import { withReplay } from "./replay";

async function applyPass(name: string, circuit: Circuit, context: RunContext): Promise<Circuit> {
  context.progress({ message: `Running ${name}` });
  const parameters = Array.from({ length: circuit.parameters }, (_, index) => parameterName(index, circuit.parameters));
  const inputs = { name, circuit: toPytket(circuit), parameters };
  const answer = await context.python<{ circuit: unknown }>("pytket", "passes.apply", inputs);
  try {
    return { ...circuit, gates: fromPytket(name, answer.circuit).gates.slice(parameters.length) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `${name} made a circuit that Molgate cannot hold; remove the pass. (${error.message})`;
    throw new InputError({ code: "pass-misplaced", message, at: { setting: "passes" } });
  }
}

/** Runs a compilation that may call on TKET's passes. */
export function withTketPasses<Result>(
  context: RunContext,
  compile: (tketPass: (name: string, circuit: Circuit) => Circuit) => Result,
): Promise<Result> {
  return withReplay<[string, Circuit], Circuit, Result>(
    (ask) => compile((name, circuit) => ask([name, circuit])),
    ([name, circuit]) => applyPass(name, circuit, context),
    context,
  );
}
