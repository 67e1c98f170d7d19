import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project";

/** Copies the tables that OpenChemLib reads at run time to make a geometry: torsions and force-field parameters. */
export function writeSmilesTables(folder: string): void {
  const source = join(ROOT, "node_modules", "openchemlib", "dist", "resources.json");
  const resources = Object.entries(JSON.parse(readFileSync(source, "utf8")) as Record<string, string>);
  const needed = resources.filter(([path]) => /^\/resources\/(cod|forcefield)\//.test(path));
  writeFileSync(join(folder, "smiles-tables.json"), JSON.stringify(Object.fromEntries(needed)));
}
