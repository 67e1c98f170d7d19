// From a fresh clone to an energy and an installable extension.
import { join } from "node:path";
import { runOrExit } from "./lib/project";

console.log("Building Molgate…");
await import("./build");

console.log("Running examples/water.qchem…\n");
runOrExit(process.execPath, [join("dist", "server", "cli.js"), "run", join("examples", "water.qchem")]);

await import("./package");
