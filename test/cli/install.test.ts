// The command must work away from the checkout, with nothing but what the package holds.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/lib/project";
import { H2_ENERGIES, H2_VQE } from "../runner/samples";
import { assertClose } from "../support/assertions";
import { temporaryFolder } from "../support/folders";
import { requireTool } from "../support/outside-tools";

const NPM = process.env.npm_execpath?.replace(/npx-cli\.js$/, "npm-cli.js");

function output(cwd: string, program: string, ...args: string[]) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
}

const npm = (cwd: string, ...args: string[]) => output(cwd, process.execPath, NPM!, ...args);

/** The files of the checkout that git would commit. */
function copyOfSources() {
  const copy = temporaryFolder();
  const names = output(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const name of names.filter((file) => file && existsSync(join(ROOT, file))))
    cpSync(join(ROOT, name), join(copy, name));
  return copy;
}

function assertInstalls(source: string) {
  const home = temporaryFolder({ "package.json": "{}", "h2.qchem": H2_VQE });
  npm(home, "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  const printed = npm(
    home,
    "exec",
    "--no",
    "--",
    "molgate",
    "run",
    "h2.qchem",
    "--json",
    "--no-cache",
    "--threads",
    "2",
  );
  assertClose(JSON.parse(printed).points[0].energy.value, H2_ENERGIES.fci, 1e-7);
  const installed = (name: string) => existsSync(join(home, "node_modules", "molgate", name));
  assert.deepEqual(["LICENSE", "server/src", "test", "dist/client"].map(installed), [true, false, false, false]);
}

describe("the installed command", function () {
  this.timeout(600_000);
  before(function () {
    requireTool(this, NPM !== undefined && existsSync(join(ROOT, ".git")), "these tests need npm and a git checkout");
  });

  it("runs from the archive of npm pack", () => {
    // Packing builds, which in the checkout would pull the bundles from under the other tests.
    const copy = copyOfSources();
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    assertInstalls(join(copy, npm(copy, "pack", "--silent").trim().split("\n").at(-1)!));
  });

  it("runs from a git URL", () => {
    const copy = copyOfSources();
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Sources"]]) output(copy, "git", ...args);
    assertInstalls(`git+${pathToFileURL(copy)}`);
  });
});
