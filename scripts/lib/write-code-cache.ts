// Runs a workflow in the server's bundle, and saves what V8 compiled for it. The build starts this as a process.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CODE_CACHE, compileBundle, runEntry } from "../../server/src/support/bundle";
import { ROOT } from "./project";

const script = compileBundle();
process.argv.splice(2, Infinity, "run", join(ROOT, "examples", "water.qchem"), "--no-cache");
process.on("exit", () => writeFileSync(CODE_CACHE, script.createCachedData()));
await runEntry("cli", script);
