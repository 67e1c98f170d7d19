// Imports point down the list of layers, the client shares only the protocol, and the registry loads no engine.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { filesBelow, ROOT } from "./lib/project";

const LAYERS = ["cli", "lsp", "runner", "language", "stages", "formats", "quantum", "chemistry", "numerics"].concat([
  "support",
  "protocol",
]);
const REGISTRY = "server/src/stages/registry.ts";
const ENGINE = "server/src/numerics/runtime/heap.ts";

interface Import {
  target: string;
  /** False for `import type` and `import()`, which load nothing when the module is read. */
  eager: boolean;
}

const nameOf = (path: string): string => relative(ROOT, path).replaceAll(sep, "/");

function importsOf(file: string): Import[] {
  const statements = /^(?:import|export)( type)?\s(?:[^;"]*?from )?"(\.[^"]*)"|\bimport\(\s*"(\.[^"]*)"/gm;
  return [...readFileSync(join(ROOT, file), "utf8").matchAll(statements)].map(([, typeOnly, named, lazy]) => {
    const base = resolve(ROOT, dirname(file), named ?? lazy);
    const path = [`${base}.ts`, `${base}.tsx`, join(base, "index.ts")].find(existsSync) ?? base;
    return { target: nameOf(path), eager: !typeOnly && !lazy };
  });
}

function isAllowed(file: string, target: string): boolean {
  if (file.startsWith("client/")) return target.startsWith("client/") || target.startsWith("server/src/protocol/");
  const [from, to] = [file, target].map((path) => LAYERS.findIndex((name) => path.startsWith(`server/src/${name}/`)));
  return from >= 0 && to >= from;
}

/** A chain of eager imports from one file to another, if there is one. */
function eagerChain(file: string, goal: string, seen = new Set<string>()): string[] | undefined {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const { target, eager } of importsOf(file)) {
    const rest = eager ? eagerChain(target, goal, seen) : undefined;
    if (rest) return [file, ...rest];
  }
  return undefined;
}

const files = ["client", "server/src"].flatMap((folder) => filesBelow(join(ROOT, folder), /\.tsx?$/)).map(nameOf);
const faults = files.flatMap((file) =>
  importsOf(file)
    .filter(({ target }) => !isAllowed(file, target))
    .map(({ target }) => `${file} may not import ${target}`),
);
const chain = eagerChain(REGISTRY, ENGINE);
if (chain) faults.push(`The registry loads the engine; use import() inside run:\n  ${chain.join("\n  -> ")}`);

console.log(faults.length > 0 ? faults.join("\n") : `Imports point the right way in ${files.length} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;
