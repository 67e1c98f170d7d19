// Every name that users' workflows and programs can rely on, one to a line.
import type { Command } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../../scripts/lib/project";
import { program } from "../../server/src/cli/program";
import { LANGUAGE_CODES } from "../../server/src/language/codes";
import { typesWithin } from "../../server/src/language/values/describe-type";
import { CONSTANTS, FUNCTIONS } from "../../server/src/language/values/functions";
import type { StageName } from "../../server/src/protocol/stage-names";
import { RUNNER_CODES } from "../../server/src/runner/faults";
import { portsFor } from "../../server/src/runner/workers/ports";
import { ROLES } from "../../server/src/runner/workers/roles";
import type { ValueType } from "../../server/src/stages/framework/value-types";
import { STAGES } from "../../server/src/stages/registry";

const read = (...path: string[]) => readFileSync(join(ROOT, ...path), "utf8");
const namesOf = (table: object) => (table instanceof Map ? [...table.keys()] : Object.keys(table));

/** A line for the head, and one for each name under it. */
const under = (head: string, names: readonly string[]) => [head, ...names.map((name) => `${head} ${name}`)];

function commandLine(command: Command): string[] {
  const flags = command.options
    .filter(({ hidden }) => !hidden)
    .flatMap(({ long, short, argChoices = [] }) => [...under(long!, argChoices), ...(short ? [short] : [])]);
  return under(command.name(), [...flags, ...command.createHelp().visibleCommands(command).flatMap(commandLine)]);
}

function wordsOf(type: ValueType): string[] {
  return typesWithin(type).flatMap((each) => {
    if (each.kind === "call") return Object.keys(each.functions).map((name) => `= ${name}()`);
    return each.kind === "word" ? Object.keys(each.words).map((word) => `= ${word}`) : [];
  });
}

function language(): string[] {
  const stages = STAGES.flatMap(({ name: stage, choices }) =>
    choices.flatMap(({ name, settings }) => {
      const lines = Object.entries(settings).flatMap(([setting, { type }]) => under(setting, wordsOf(type)));
      return under(`stage ${stage} ${name}`, lines);
    }),
  );
  const codes = [LANGUAGE_CODES, RUNNER_CODES, ...STAGES.map((stage) => stage.codes)].flatMap(namesOf);
  return [...stages, ...under("expression", [FUNCTIONS, CONSTANTS].flatMap(namesOf)), ...under("diagnostic", codes)];
}

function resultFields(): string[] {
  const path = join(ROOT, "server", "src", "protocol", "result.ts");
  const project = ts.createProgram([path], { lib: ["lib.es5.d.ts"], types: [], strict: true });
  const checker = project.getTypeChecker();
  function fields(given: ts.Type, at: string): string[] {
    const type = checker.getNonNullableType(given);
    if (checker.isArrayType(type)) return fields(checker.getTypeArguments(type as ts.TypeReference)[0], `${at}[]`);
    if (!(type.flags & ts.TypeFlags.Object))
      return [`${at}: ${checker.typeToString(checker.getBaseTypeOfLiteralType(type))}`];
    return [
      at,
      ...type.getProperties().flatMap((field) => fields(checker.getTypeOfSymbol(field), `${at}.${field.name}`)),
    ];
  }
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(project.getSourceFile(path)!)!);
  return fields(checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === "RunResult")!), "result");
}

function workers(): string[] {
  const roles = Object.entries(ROLES).flatMap(([stage, { outputs, draft }]) => [
    ...portsFor(stage as StageName, draft !== undefined).map((port) => `worker ${stage} input ${port}`),
    ...outputs.map((port) => `worker ${stage} output ${port}`),
  ]);
  const declared = [...read("server", "workers", "molgate.tsp").matchAll(/^ +(.*);$/gm)].map(([, line]) => line);
  return [...roles, ...under("tierkreis", declared)];
}

function editor(): string[] {
  const { commands, configuration } = JSON.parse(read("package.json")).contributes;
  const settings = [configuration].flat().flatMap(({ properties }) => Object.entries<{ enum?: string[] }>(properties));
  return [
    ...commands.map(({ command }: { command: string }) => `editor command ${command}`),
    ...settings.flatMap(([name, setting]) => under(`editor setting ${name}`, setting.enum ?? [])),
  ];
}

export function publicSurface(): string[] {
  return [...new Set([commandLine(program), language(), resultFields(), workers(), editor()].flat())];
}
