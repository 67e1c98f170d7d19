// The stages that a worker can stand in for, and how its answer becomes their product. An answer goes through the
// built-in choice that takes the same data from a user, and so gets the same checks.
import type { StageName } from "../../protocol/stage-names";
import type { CheckContext, RunContext } from "../../stages/framework/contexts";
import type { SettingValues } from "../../stages/framework/settings";
import type { Products } from "../../stages/products";
import { findStage } from "../../stages/registry";
import { InputError } from "../../support/errors";
import { runnerProblem } from "../faults";
import { isNumber, isText, listOf } from "./json";

export interface Answer {
  /** Throws unless the port holds what is expected. */
  port<T>(name: string, fits: (value: unknown) => value is T, expected: string): T;
}

export interface Role {
  readonly outputs: readonly string[];
  readonly check?: (context: CheckContext) => void;
  readonly product: (answer: Answer, context: RunContext) => unknown;
}

/** Runs a built-in choice. If `file` is given, it is the contents of the file that the settings name. */
function delegate(stage: StageName, name: string, given: SettingValues, context: RunContext, file?: string): unknown {
  const choice = findStage(stage)?.choices.find((candidate) => candidate.name === name);
  if (!choice) throw new Error(`${stage} has no choice ${name}`);
  const defaults = Object.entries(choice.settings).map(([key, setting]) => [key, setting.default] as const);
  const settings = { ...Object.fromEntries(defaults), ...given };
  return choice.run(settings, {
    ...context,
    self: { choice: name, settings, written: true, writtenSettings: Object.keys(given) },
    readFile: file === undefined ? context.readFile : () => Buffer.from(file),
    // Its places and fixes speak of settings that the worker does not have.
    warn: ({ code, message }) => context.warn({ code, message }),
  });
}

const isCharge = (value: unknown): value is number[] => listOf(isNumber)(value) && value.length === 4;
const isOrbitalNumber = (value: unknown): value is number => isNumber(value) && Number.isInteger(value) && value >= 1;
const isStandardError = (value: unknown): value is number => isNumber(value) && value >= 0;

function checkBackend({ configuration }: CheckContext): void {
  const algorithm = configuration("algorithm");
  if (algorithm?.choice === "vqe" && algorithm.settings.on_backend !== true && !configuration("mitigation")) return;
  const message =
    "A worker measures the one circuit that VQE ends with. It allows no other algorithm, no on_backend, and no mitigation.";
  throw new InputError(runnerProblem("worker-misplaced", message));
}

export const ROLES: Readonly<Partial<Record<StageName, Role>>> = {
  hamiltonian: {
    outputs: ["fcidump"],
    product(answer, context) {
      const text = answer.port("fcidump", isText, "the text of an FCIDUMP file");
      return delegate("hamiltonian", "fcidump", { file: "fcidump" }, context, text);
    },
  },
  environment: {
    outputs: ["charges"],
    product(answer, context) {
      const charges = answer.port("charges", listOf(isCharge), "a list of [q, x, y, z]");
      // The ports are in angstrom, whatever the molecule's units.
      return delegate("environment", "point_charges", { charges }, { ...context, configuration: () => undefined });
    },
  },
  active_space: {
    outputs: ["active"],
    product(answer, context) {
      const numbers = answer.port("active", listOf(isOrbitalNumber), "a list of orbital numbers, from 1");
      const orbitals = numbers.map((offset) => ({ from: "start", offset }));
      return delegate("active_space", "select", { orbitals }, context);
    },
  },
  ansatz: {
    outputs: ["circuit"],
    product(answer, context) {
      const text = answer.port("circuit", isText, "the text of an OpenQASM or pytket file");
      return delegate("ansatz", "circuit", { file: "circuit" }, context, text);
    },
  },
  backend: {
    outputs: ["energy", "error"],
    check: checkBackend,
    product: (answer): Products["backend"] => ({
      energy: {
        value: answer.port("energy", isNumber, "the total energy in hartree"),
        error: answer.port("error", isStandardError, "the energy's standard error, or 0"),
      },
    }),
  },
};
