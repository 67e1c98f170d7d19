import type { Checkpoint } from "../../quantum/algorithms/checkpoint";
import type { RunContext } from "../framework/contexts";

/** The runner gives a saved step back only to the very calculation that saved it, so it has that type. */
export function checkpointOf<State>(context: RunContext): Checkpoint<State> {
  return { saved: context.savedStep() as State | undefined, save: (state) => context.saveStep(() => state) };
}
