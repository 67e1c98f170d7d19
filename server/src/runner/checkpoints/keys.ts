import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { packageFile } from "../../support/package-files";
import { readInput } from "../files";
import { molgateVersion } from "../version";
import { cloneBytes } from "./encoding";

export function digestOfBytes(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 40);
}

/** Records are sorted, so that the order of settings in the text does not matter. */
function canonical(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function digestOf(...parts: unknown[]): string {
  return digestOfBytes(JSON.stringify(parts, canonical));
}

/** By path. A file that cannot be read is left out. */
export function digestsOfFiles(paths: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    paths.flatMap((path) => {
      try {
        return [[path, digestOfBytes(readInput(path))]];
      } catch {
        return [];
      }
    }),
  );
}

function namesIn(...folder: string[]): string[] {
  return existsSync(packageFile(...folder)) ? readdirSync(packageFile(...folder)).sort() : [];
}

let version: string | undefined;

/** Differs between any two builds that could give different numbers, or store them differently. */
export function engineVersion(): string {
  return (version ??= digestOf(
    molgateVersion(),
    namesIn("dist", "kernels")
      .filter((name) => name.endsWith(".wasm"))
      .map((name) => digestOfBytes(readFileSync(packageFile("dist", "kernels", name)))),
    readFileSync(packageFile("dist", "server", "assets.sha256"), "utf8"),
    cloneBytes(null).toString("hex"),
  ));
}
