// The credits and licences of all that ships inside Molgate, gathered from what the bundler took in.
import type { Metafile } from "esbuild";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow, ROOT } from "./project";

/** These come already bundled, so the bundler does not see their dependencies. */
const PREBUNDLED = ["3dmol"];
const LICENCE_FILE = /^(licen[cs]e|notice|credits|copying)/i;

interface Manifest {
  version: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
}

const read = (path: string): string => readFileSync(path, "utf8").trim();
const manifestOf = (folder: string): Manifest => JSON.parse(read(join(folder, "package.json"))) as Manifest;

function withDependencies(name: string): string[] {
  const { dependencies = {} } = manifestOf(join(ROOT, "node_modules", name));
  return [name, ...Object.keys(dependencies).flatMap(withDependencies)];
}

/** Each bundled package's folder, by its name. */
function bundledPackages(metafiles: readonly Metafile[]): Map<string, string> {
  const folders = new Map<string, string>();
  for (const input of metafiles.flatMap(({ inputs }) => Object.keys(inputs))) {
    const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input) ?? [];
    if (folder && !folder.startsWith("(disabled)")) folders.set(name, join(ROOT, folder));
  }
  for (const name of PREBUNDLED.flatMap(withDependencies)) folders.set(name, join(ROOT, "node_modules", name));
  return folders;
}

function libraryNotice(name: string, folder: string): string {
  const { version, license = "see below", author } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => read(join(folder, file)));
  const by = typeof author === "object" ? author.name : author;
  return [`${name} ${version} (${license})${by ? `, by ${by}` : ""}`, ...texts].join("\n\n");
}

export function writeNotices(metafiles: readonly Metafile[]): void {
  const data = filesBelow(join(ROOT, "server", "data"), /(licen[cs]e|notice|credits|readme)[^/\\]*$/i).map(read);
  const libraries = [...bundledPackages(metafiles)].sort(([a], [b]) => a.localeCompare(b, "en"));
  const sections = [
    "Molgate includes the following data and libraries, each under its own licence.",
    ...data,
    ...libraries.map(([name, folder]) => libraryNotice(name, folder)),
  ];
  writeFileSync(join(ROOT, "dist", "THIRD-PARTY-NOTICES.txt"), `${sections.join(`\n\n${"=".repeat(80)}\n\n`)}\n`);
}
