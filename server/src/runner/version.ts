import { readFileSync } from "node:fs";
import { packageFile } from "../support/package-files";

export function molgateVersion(): string {
  return (JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string }).version;
}
