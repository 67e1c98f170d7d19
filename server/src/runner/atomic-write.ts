import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Windows refuses to replace a file while another process, often a virus scanner, is reading it. */
const ATTEMPTS = process.platform === "win32" ? 10 : 1;

function replace(draft: string, path: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(draft, path);
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 * attempt);
    }
  }
}

/** Text may come in parts, so that all of it is never in memory. */
export type Contents = string | Uint8Array | Iterable<string>;

function write(path: string, contents: Contents, mode: number | undefined): void {
  const file = openSync(path, "w", mode);
  try {
    const parts = typeof contents === "string" || contents instanceof Uint8Array ? [contents] : contents;
    for (const part of parts) writeFileSync(file, part);
  } finally {
    closeSync(file);
  }
}

/** Readers see the old file or the whole new one, whenever this process dies. Missing folders are made. */
export function writeAtomically(path: string, contents: Contents): void {
  const folder = dirname(path);
  const draft = join(folder, `.molgate-${randomBytes(8).toString("hex")}.tmp`);
  mkdirSync(folder, { recursive: true });
  try {
    write(draft, contents, statSync(path, { throwIfNoEntry: false })?.mode);
    replace(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
