import { runOrExit, runTool } from "./lib/project";
import { pythonOf, setUpPython } from "./lib/python";

runTool("prettier", "prettier", ["--check", "--log-level", "warn", "."]);
runTool("eslint", "eslint", ["--max-warnings", "0", "."]);

if (!setUpPython("peers")) throw new Error("Linting the Python scripts needs Python 3.11 or later on the PATH.");
runOrExit(pythonOf("peers"), ["-m", "ruff", "check", "."]);
runOrExit(pythonOf("peers"), ["-m", "ruff", "format", "--check", "."]);
