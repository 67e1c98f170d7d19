// Builds, and writes the extension as molgate-VERSION.vsix.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageExtension } from "./lib/package-extension";
import { ROOT } from "./lib/project";

await import("./build");

const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as Record<string, string>;
const fileName = `${name}-${version}.vsix`;
const bytes = packageExtension(ROOT, join(ROOT, fileName));

console.log(`
Wrote ${fileName} (${(bytes / 1e6).toFixed(1)} MB). To install it:

  code --install-extension ${fileName}

or, in VS Code, run "Extensions: Install from VSIX..." from the Command Palette.
Then run "Molgate: New Workflow".`);
