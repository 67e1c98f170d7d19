// Kernels are type-checked by their own compiler, in the build.
import { existsSync } from "node:fs";
import { privatePython } from "../server/src/runner/python/environment";
import { runOrExit, runTool } from "./lib/project";
import { pythonOf, setUpPython } from "./lib/python";

for (const project of ["tsconfig.json", "client/webview/tsconfig.json"]) runTool("typescript", "tsc", ["-p", project]);

if (!existsSync(privatePython()) || !setUpPython("types")) {
  throw new Error("Checking the Python workers needs their environment, which npm test sets up.");
}
runOrExit(pythonOf("types"), ["-m", "mypy", "--python-executable", privatePython()]);
