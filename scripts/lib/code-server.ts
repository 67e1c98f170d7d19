// A real VS Code for machines that cannot download it: code-server, which npm carries, with the Node that it needs.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { TOOL_CACHE } from "./project";

const VERSION = "4.139.1";
const NODE_VERSION = "24.21.0";
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;

const FOLDER = join(TOOL_CACHE, `code-server-${VERSION}`);
const NODE_FOLDER = join(FOLDER, "node_modules", NODE_PACKAGE);
const PACKAGE = join(FOLDER, "node_modules", "code-server");
const STAMP = join(FOLDER, "installed.txt");

export const CODE_SERVER = {
  node: join(NODE_FOLDER, "bin", "node"),
  entry: join(PACKAGE, "out", "node", "entry.js"),
  isInstalled: (): boolean => existsSync(STAMP),
};

/** Runs npm with code-server's own Node first on the path, so that native modules are built against its headers. */
function npm(cwd: string, args: readonly string[]): boolean {
  const env = {
    ...process.env,
    PATH: join(NODE_FOLDER, "bin") + delimiter + process.env.PATH,
    npm_config_nodedir: NODE_FOLDER,
  };
  const quiet = ["--no-audit", "--no-fund", "--loglevel=error", "--prefix", cwd];
  return spawnSync("npm", [...args, ...quiet], { cwd, env, stdio: "inherit" }).status === 0;
}

/** Installs code-server unless it is there. False if that fails, as on Windows, which it does not support. */
export function setUpCodeServer(): boolean {
  if (CODE_SERVER.isInstalled()) return true;
  if (process.platform === "win32") return false;

  console.log(`Installing code-server ${VERSION} in ${FOLDER}`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "package.json"), '{ "private": true }\n');
  const vscode = join(PACKAGE, "lib", "vscode");
  const install = ["install", "--omit=dev", "--ignore-scripts"];
  const installed =
    npm(FOLDER, [...install, "--save-exact", `${NODE_PACKAGE}@${NODE_VERSION}`, `code-server@${VERSION}`]) &&
    npm(vscode, install) &&
    npm(join(vscode, "extensions"), install) &&
    npm(vscode, ["rebuild", "@vscode/spdlog", "@vscode/native-watchdog"]);
  if (installed) writeFileSync(STAMP, VERSION);
  return installed;
}
