// Loaded into a process with --require, it prints that process's peak memory at its exit.
/* eslint-disable @typescript-eslint/no-require-imports */
const { readFileSync, writeSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

/** On Linux, maxRSS starts at the size of the parent process, so the kernel's own mark is read there. */
function peakMegabytes() {
  const kibibytes =
    process.platform === "linux"
      ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1])
      : process.resourceUsage().maxRSS;
  return (1024 * kibibytes) / 1e6;
}

if (isMainThread) process.on("exit", () => writeSync(2, `peak=${peakMegabytes()}\n`));
module.exports = { peakMegabytes };
