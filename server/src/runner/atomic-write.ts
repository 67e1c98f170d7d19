import { randomBytes } from "node:crypto";
import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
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

/** Readers see the old file or the whole new one, whenever this process dies. Missing folders are made. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const folder = dirname(path);
  const draft = join(folder, `.molgate-${randomBytes(8).toString("hex")}.tmp`);
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(draft, contents, { mode: statSync(path, { throwIfNoEntry: false })?.mode });
    replace(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
