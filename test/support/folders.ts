import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

let root: string | undefined;

/** A new folder with these files in it, which is removed when the tests end. */
export function temporaryFolder(files: Record<string, string | Uint8Array> = {}) {
  if (!root) {
    root = realpathSync.native(mkdtempSync(join(tmpdir(), "molgate-test-")));
    process.on("exit", () => rmSync(root!, { recursive: true, force: true, maxRetries: 3 }));
  }
  const folder = mkdtempSync(join(root, "case-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
