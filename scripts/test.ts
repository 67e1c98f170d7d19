// Builds, sets up the outside tools that can be had, and runs every test. Arguments go to mocha in place of the files.
import { join } from "node:path";
import { filesBelow, ROOT, runTool } from "./lib/project";
import { setUpPython } from "./lib/python";
import { setUpPythonWorkers } from "./lib/python-workers";
import { setUpTestEditor } from "./lib/test-editor";

await import("./build");
if (!setUpPython("peers")) console.log("No Python environment: the tests against PySCF, pytket and Qiskit will skip.");
if (!(await setUpPythonWorkers())) console.log("No Python workers: their tests will skip.");
if (!(await setUpTestEditor())) console.log("No VS Code: the editor tests will skip.");

const chosen = process.argv.slice(2);
runTool("mocha", "mocha", chosen.length > 0 ? chosen : filesBelow(join(ROOT, "test"), /\.test\.ts$/));
