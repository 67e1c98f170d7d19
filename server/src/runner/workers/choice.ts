// A declared worker, as one more choice of its stage.
import { statSync } from "node:fs";
import { isAbsolute, posix } from "node:path";
import type { StageName } from "../../protocol/stage-names";
import type { RunContext } from "../../stages/framework/contexts";
import type { SettingValues } from "../../stages/framework/settings";
import type { Choice } from "../../stages/framework/stage";
import { InputError } from "../../support/errors";
import { runnerProblem } from "../faults";
import type { WorkflowFiles } from "../files";
import { stagesBefore } from "../stage-order";
import type { Declaration } from "./declaration";
import { PORTS } from "./ports";
import type { Answer, Role } from "./roles";

export type WorkerHome = Pick<WorkflowFiles, "trusted" | "resolve" | "readFile">;

/** Its answer may depend on any earlier stage, and need not be the same twice. */
export function isWorker(choice: object | undefined): boolean {
  return choice !== undefined && "declaration" in choice;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Reading a file makes it part of the checkpoint's key, so that editing the program runs it again. */
function readSources({ path, command, files }: Declaration, home: WorkerHome, read: RunContext["readFile"]): void {
  const beside = (name: string): string => (isAbsolute(name) ? name : posix.join(posix.dirname(path), name));
  const named = command.filter((word) => !isAbsolute(word) && isFile(home.resolve(beside(word))));
  for (const source of [path, ...[...named, ...files].map(beside)]) read(source);
}

async function perform(
  worker: Declaration,
  role: Role,
  home: WorkerHome,
  settings: SettingValues,
  context: RunContext,
): Promise<unknown> {
  const [{ WorkerCall }, { workerFailure }] = await Promise.all([import("./call"), import("./program")]);
  readSources(worker, home, context.readFile);
  const earlier = stagesBefore(worker.stage as StageName);
  const products = Object.fromEntries(earlier.map((name) => [name, context.optionalProduct(name)]));
  const inputs = { ...settings };
  for (const port of worker.inputs) inputs[port] = await PORTS.get(port)?.value(products);

  const folder = home.resolve(posix.dirname(worker.path));
  const ports = await new WorkerCall(worker, folder, context.log).perform(inputs, role.outputs);
  const answer: Answer = {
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
    settings: worker.settings,
    check(_settings, context) {
      requireTrust();
      readSources({ ...worker, command: [] }, home, context.readFile);
      role.check?.(context);
      return undefined;
    },
    run(settings, context) {
      requireTrust();
      return perform(worker, role, home, settings, context);
    },
  };
}
