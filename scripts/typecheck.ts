// Kernels are type-checked by their own compiler, in the build.
import { runTool } from "./lib/project";

for (const project of ["tsconfig.json", "client/webview/tsconfig.json"]) runTool("typescript", "tsc", ["-p", project]);
