import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { decodeText } from "../../formats/text";
import type { StageName } from "../../protocol/stage-names";
import type { Setting } from "../../stages/framework/settings";
import type { Choice, Stage } from "../../stages/framework/stage";
import { STAGES } from "../../stages/registry";
import { InputError } from "../../support/errors";
import { reasonOf, runnerProblem } from "../faults";
import { workerChoice, type WorkerHome } from "./choice";
import { DECLARATION_SUFFIX, parseDeclaration, workerName } from "./declaration";
import { portsFor } from "./ports";
import { ROLES } from "./roles";

interface Offer {
  readonly stages: readonly string[];
  readonly choice: Choice<unknown>;
}

function declarationPaths(home: WorkerHome): string[] {
  return [".", "workers"].flatMap((folder) => {
    try {
      const names = readdirSync(home.resolve(folder)).filter((name) => name.endsWith(DECLARATION_SUFFIX));
      return names.sort().map((name) => posix.join(folder, name));
    } catch {
      return [];
    }
  });
}

function declaredOffer(path: string, text: string, home: WorkerHome): Offer {
  const worker = parseDeclaration(path, text);
  const stage = worker.stage as StageName;
  const role = Object.hasOwn(ROLES, stage) ? ROLES[stage] : undefined;
  if (!role) throw new Error(`"stage" must be one of ${Object.keys(ROLES).join(", ")}`);
  const ports = portsFor(stage, role.draft !== undefined);
  for (const port of worker.inputs) {
    if (!ports.includes(port)) throw new Error(`${stage} has no input "${port}"; it has ${ports.join(", ") || "none"}`);
    if (Object.hasOwn(worker.settings, port)) throw new Error(`"${port}" is both an input and a setting`);
  }
  return { stages: [stage], choice: workerChoice(worker, role, home) };
}

/**
 * A wrong declaration still gives a choice, so that a workflow that uses it hears what is wrong, and no other workflow
 * is bothered. It accepts whatever in the text looks like a setting.
 */
function brokenOffer(path: string, text: string, reason: string): Offer {
  const problem = runnerProblem("worker-declaration", `The declaration ${path} is wrong: ${reason}.`);
  const fail = (): never => {
    throw new InputError(problem);
  };
  const plain = [{ kind: "number" }, { kind: "boolean" }, { kind: "text" }] as const;
  const words = Object.fromEntries([...text.matchAll(/"(\w{1,64})"/g)].map(([, word]) => [word, ""]));
  const anything: Setting = {
    type: { kind: "either", options: [...plain, { kind: "word", words }, { kind: "list", item: plain[0] }] },
    help: "",
  };
  const settings = Object.fromEntries([...text.matchAll(/"(\w{1,64})"\s*:\s*\{/g)].map(([, name]) => [name, anything]));
  const named = /"stage"\s*:\s*"(\w+)"/.exec(text)?.[1] ?? "";
  return {
    // Any word may be a molecule's name, so that stage is never guessed.
    stages: Object.hasOwn(ROLES, named) ? [named] : Object.keys(ROLES).filter((name) => name !== "molecule"),
    choice: { name: workerName(path), summary: problem.message, help: "", settings, check: fail, run: fail },
  };
}

function offerOf(path: string, home: WorkerHome): Offer {
  let text = "";
  try {
    text = decodeText(home.readFile(path));
    return declaredOffer(path, text, home);
  } catch (error) {
    return brokenOffer(path, text, reasonOf(error).replace(/\.$/, ""));
  }
}

/** The registry, with the workers that are declared beside a workflow. A built-in choice keeps its name. */
export function stagesWithWorkers(home: WorkerHome): readonly Stage[] {
  const offers = declarationPaths(home).map((path) => offerOf(path, home));
  if (offers.length === 0) return STAGES;
  return STAGES.map((stage) => {
    const added = offers.filter(({ stages }) => stages.includes(stage.name)).map(({ choice }) => choice);
    const choices = [...stage.choices, ...added];
    const distinct = choices.filter(({ name }, index) => choices.findIndex((other) => other.name === name) === index);
    return { ...stage, choices: distinct as Stage["choices"] };
  });
}
