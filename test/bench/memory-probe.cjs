// Preloaded into a process, its children and their threads. Each answers a question that appears in a folder: see memory.ts.
/* eslint-disable @typescript-eslint/no-require-imports -- Node preloads it as CommonJS. */
const { existsSync, writeFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const { threadId } = require("node:worker_threads");

require("node:v8").setFlagsFromString("--expose-gc");
const collect = require("node:vm").runInNewContext("gc");

let question = 1;
setInterval(() => {
  const folder = join(process.env.MOLGATE_PROBE_FOLDER, String(question));
  if (!existsSync(folder)) return;
  question++;
  collect();
  collect();
  const { heapUsed, external, rss } = process.memoryUsage();
  const peak = 1024 * process.resourceUsage().maxRSS;
  const answer = { script: basename(process.argv[1], ".js"), live: heapUsed + external, rss, peak };
  writeFileSync(join(folder, `${process.pid}-${threadId}.json`), JSON.stringify(answer));
}, 200).unref();
