// What it takes for a worker to stand in for one stage.
import type { StageName } from "../../protocol/stage-names";
import type { CheckContext, Configuration, Forecast, RunContext } from "../../stages/framework/contexts";
import type { SettingValues } from "../../stages/framework/settings";
import type { Choice } from "../../stages/framework/stage";
import { findStage } from "../../stages/registry";
import { InputError } from "../../support/errors";
import { runnerProblem } from "../faults";
import type { ReadPort } from "./json";

export interface Answer {
  readonly port: ReadPort;
  /** Whether the worker gave a port that it may leave out. */
  readonly has: (name: string) => boolean;
  /** The values of the built-in settings that the worker takes over, and the defaults of the rest. */
  readonly settings: SettingValues;
  /** What the role's `draft` gave. */
  readonly draft: unknown;
}

export interface Role {
  readonly outputs: readonly string[];
  /** The built-in choice whose check runs for the worker, and whose settings it takes too: these, or else all. */
  readonly base?: { readonly choice: string; readonly settings?: readonly string[] };
  readonly check?: (context: CheckContext) => Forecast | undefined;
  /** A product for the worker to improve on. The ports of its own stage then exist too. */
  readonly draft?: (settings: SettingValues, context: RunContext) => unknown;
  /** Throws an InputError if the answer cannot be used. */
  readonly product: (answer: Answer, context: RunContext) => unknown;
}

export function builtInChoice(stage: StageName, name: string): Choice<unknown> {
  const choice = findStage(stage)?.choices.find((candidate) => candidate.name === name);
  if (!choice) throw new Error(`${stage} has no choice ${name}`);
  return choice;
}

/** How a built-in choice sees itself when it works for a worker. */
export function configured(choice: Choice<unknown>, given: SettingValues, self: Configuration): Configuration {
  const defaults = Object.entries(choice.settings).map(([key, setting]) => [key, setting.default] as const);
  const writtenSettings = self.writtenSettings.filter((name) => name in given);
  return { ...self, choice: choice.name, settings: { ...Object.fromEntries(defaults), ...given }, writtenSettings };
}

/** Runs a built-in choice. If `file` is given, it is the contents of the file that the settings name. */
export function delegate(
  stage: StageName,
  name: string,
  given: SettingValues,
  context: RunContext,
  file?: string,
): unknown {
  const choice = builtInChoice(stage, name);
  const self = configured(choice, given, context.self);
  return choice.run(self.settings, {
    ...context,
    self,
    readFile: file === undefined ? context.readFile : () => Buffer.from(file),
    // Its places and fixes may speak of settings that the worker does not have.
    warn: ({ code, message }) => context.warn({ code, message }),
  });
}

export function unusable(message: string): never {
  throw new InputError(runnerProblem("worker-failed", message));
}

export function misplaced(message: string): never {
  throw new InputError(runnerProblem("worker-misplaced", message));
}
