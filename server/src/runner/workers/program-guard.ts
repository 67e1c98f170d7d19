// Stands between Molgate and an outside program, and ends the program with all its children when Molgate lets go or
// dies. Molgate cannot do that itself after `kill -9`.
import { spawn, spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import type { Ending } from "./program";

const windows = process.platform === "win32";
const [scratch, program, ...args] = process.argv.slice(2);
// That variable makes the editor's executable act as Node; no other program should inherit it.
if (program !== process.execPath) delete process.env.ELECTRON_RUN_AS_NODE;
const child = spawn(program, args, { stdio: "inherit", detached: !windows, windowsHide: true });

function endAll(): never {
  try {
    if (child.pid && !windows) process.kill(-child.pid, "SIGKILL");
    else if (child.pid && child.exitCode === null) spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
  } catch {
    // All have ended already.
  }
  if (scratch && !process.connected) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  process.exit();
}

function report(ending: Ending): void {
  process.send?.(ending, endAll);
}

child.on("error", (error: NodeJS.ErrnoException) => report({ notStarted: error.code ?? error.message }));
child.on("exit", (status, signal) => report({ status, signal }));
for (const event of ["disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) process.on(event, endAll);
if (!process.connected) endAll();
