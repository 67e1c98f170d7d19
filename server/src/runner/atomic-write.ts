import { randomBytes } from "node:crypto";
import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Readers see the old file or the whole new one, whenever this process dies. Missing folders are made. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const folder = dirname(path);
  const draft = join(folder, `.molgate-${randomBytes(8).toString("hex")}.tmp`);
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(draft, contents, { mode: statSync(path, { throwIfNoEntry: false })?.mode });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
