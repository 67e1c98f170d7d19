// A declared worker, as one more choice of its stage.
import { statSync } from "node:fs";
import { isAbsolute, posix } from "node:path";
import type { StageName } from "../../protocol/stage-names";
import type { Configuration, RunContext } from "../../stages/framework/contexts";
import type { Settings } from "../../stages/framework/settings";
import type { Choice } from "../../stages/framework/stage";
import { InputError } from "../../support/errors";
import { runnerProblem } from "../faults";
import type { WorkflowFiles } from "../files";
import { stagesBefore } from "../stage-order";
import type { Declaration } from "./declaration";
import { portValue } from "./ports";
import { type Answer, builtInChoice, configured, type Role } from "./role";

export type WorkerHome = Pick<WorkflowFiles, "trusted" | "resolve" | "readFile">;

/** Its answer may depend on any earlier stage, and need not be the same twice. */
export function isWorker(choice: object | undefined): boolean {
  return choice !== undefined && "declaration" in choice;
}

/** Checks run on each keystroke, so of the files in a command they read scripts, but not large programs. */
const LARGEST_CHECKED_BYTES = 1e6;

function isFile(path: string, mostBytes: number): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= mostBytes;
  } catch {
    return false;
  }
}

/** Reading a file makes it part of the checkpoint's key, so that editing the program runs it again. */
function readSources(
  { path, command, files }: Declaration,
  home: WorkerHome,
  read: RunContext["readFile"],
  mostBytes = Infinity,
): void {
  const beside = (name: string): string => (isAbsolute(name) ? name : posix.join(posix.dirname(path), name));
  const named = command.filter((word) => !isAbsolute(word) && isFile(home.resolve(beside(word)), mostBytes));
  for (const source of [path, ...[...named, ...files].map(beside)]) read(source);
}

/** The built-in settings that the worker takes too. Its own come first, so no later release can take a name from it. */
function inheritedSettings(worker: Declaration, { base }: Role): Settings {
  const all = base ? Object.entries(builtInChoice(worker.stage as StageName, base.choice).settings) : [];
  const isTaken = (name: string): boolean =>
    base?.settings?.includes(name) !== false && !Object.hasOwn(worker.settings, name);
  return Object.fromEntries(all.filter(([name]) => isTaken(name)));
}

/** The role's built-in choice, as the workflow configures it through the worker. */
function baseOf(
  worker: Declaration,
  role: Role,
  self: Configuration,
): { choice: Choice<unknown>; self: Configuration } | undefined {
  if (!role.base) return undefined;
  const choice = builtInChoice(worker.stage as StageName, role.base.choice);
  const given = Object.entries(self.settings).filter(([name]) => !Object.hasOwn(worker.settings, name));
  return { choice, self: configured(choice, Object.fromEntries(given), self) };
}

/** The warning says that there is no correlated energy, and a worker gives one. */
function withoutSkipWarning<Context extends Pick<RunContext, "warn">>(context: Context): Context {
  return { ...context, warn: (problem) => problem.code !== "casci-skipped" && context.warn(problem) };
}

async function perform(worker: Declaration, role: Role, home: WorkerHome, context: RunContext): Promise<unknown> {
  const [{ WorkerCall }, { workerFailure }] = await Promise.all([import("./call"), import("./program")]);
  readSources(worker, home, context.readFile);
  const settings = baseOf(worker, role, context.self)?.self.settings ?? {};
  const draft = await role.draft?.(settings, context);
  const earlier = stagesBefore(worker.stage as StageName).map((name) => [name, context.optionalProduct(name)] as const);
  const products = { ...Object.fromEntries(earlier), [worker.stage]: draft };
  const inputs = Object.fromEntries(Object.keys(worker.settings).map((name) => [name, context.self.settings[name]]));
  for (const port of worker.inputs) inputs[port] = await portValue(port, products, context.memoryBytes);

  const folder = home.resolve(posix.dirname(worker.path));
  const ports = await new WorkerCall(worker, folder, context.log).perform(inputs, role.outputs);
  const answer: Answer = {
    settings,
    draft,
    has: (name) => ports[name] !== undefined && ports[name] !== null,
    port(name, fits, expected) {
      const value = ports[name];
      if (fits(value)) return value;
      const given = value === undefined ? "nothing" : JSON.stringify(value).slice(0, 80);
      throw workerFailure(`The worker ${worker.name} must answer "${name}" with ${expected}, and gave ${given}.`);
    },
  };
  try {
    return await role.product(answer, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw workerFailure(`The answer of the worker ${worker.name} cannot be used. ${error.message}`);
  }
}

export function workerChoice(
  worker: Declaration,
  role: Role,
  home: WorkerHome,
): Choice<unknown> & { declaration: Declaration } {
  function requireTrust(): void {
    if (home.trusted) return;
    const message = `${worker.name} is an outside program, which starts only in a trusted workspace.`;
    throw new InputError(runnerProblem("untrusted-workspace", message));
  }
  return {
    declaration: worker,
    name: worker.name,
    summary: worker.summary,
    help: `A worker, declared in \`${worker.path}\`.`,
    settings: { ...worker.settings, ...inheritedSettings(worker, role) },
    check(_settings, context) {
      requireTrust();
      readSources(worker, home, context.readFile, LARGEST_CHECKED_BYTES);
      const forecast = role.check?.(context);
      const base = baseOf(worker, role, context.self);
      return base
        ? base.choice.check?.(base.self.settings, withoutSkipWarning({ ...context, self: base.self }))
        : forecast;
    },
    run(_settings, context) {
      requireTrust();
      return perform(worker, role, home, withoutSkipWarning(context));
    },
  };
}
