import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { ROOT } from "../../scripts/lib/project";

function cacheRejected(flags: string[]) {
  const code = 'console.log((await import("./server/src/support/bundle.ts")).compileBundle().cachedDataRejected)';
  const args = [...flags, "--import", "tsx", "--input-type=module", "--eval", code];
  return execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).trim();
}

describe("the server's bundle", () => {
  it("takes the build's code cache in a new process", () => assert.equal(cacheRejected([]), "false"));

  it("compiles without it under other V8 flags", () => assert.equal(cacheRejected(["--no-opt"]), "true"));
});
