// Starts either VS Code with the extensions installed, and gives its window as a Playwright page.
import { resolveCliPathFromVSCodeExecutablePath } from "@vscode/test-electron";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { _electron, chromium, type Page } from "playwright-core";
import { CODE_SERVER } from "../../../scripts/lib/code-server";

export interface Launch {
  /** Holds the profile, and stands in for the home folder. */
  folder: string;
  workspace: string;
  extensions: string[];
  env: Record<string, string>;
  size: { width: number; height: number };
}

export interface Window {
  page: Page;
  close(): Promise<void>;
}

/** WebGL in software, and only WebGL: sending the whole window through it would cost far more. */
const SOFTWARE_GL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"];

export const userDataIn = (folder: string) => join(folder, "user-data");

const profileFlags = (folder: string) => [
  `--user-data-dir=${userDataIn(folder)}`,
  `--extensions-dir=${join(folder, "extensions")}`,
];

/** The window finds no Python. With VSCODE_CLI set, it does not ask a login shell for the PATH that was taken away. */
function withoutPython(env: Launch["env"]) {
  const hasPython = (folder: string) =>
    ["python", "python3", "python.exe", "python3.exe"].some((name) => existsSync(join(folder, name)));
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => !hasPython(folder));
  const others = Object.entries(env).filter(([name]) => !/^(PATH|MOLGATE_PYTHON)$/i.test(name));
  return { ...Object.fromEntries(others), PATH: folders.join(delimiter), VSCODE_CLI: "1" };
}

function install(program: string, first: string[], { folder, extensions, env }: Launch, shell = false) {
  const args = [...first, ...profileFlags(folder), ...extensions.map((file) => `--install-extension=${file}`)];
  const quote = (word: string) => (shell ? `"${word}"` : word);
  const { status, stdout, stderr } = spawnSync(quote(program), args.map(quote), { env, shell, encoding: "utf8" });
  if (status !== 0) throw new Error(`The extensions could not be installed.\n${stdout}${stderr}`);
}

export async function startDesktop(executablePath: string, launch: Launch): Promise<Window> {
  // On Windows the command line is a .cmd file, which only a shell can start.
  install(resolveCliPathFromVSCodeExecutablePath(executablePath), [], launch, process.platform === "win32");
  const flags = ["--no-sandbox", "--disable-updates", "--skip-welcome", "--skip-release-notes", ...SOFTWARE_GL];
  const args = [...flags, ...profileFlags(launch.folder), launch.workspace];
  const application = await _electron.launch({ executablePath, args, env: withoutPython(launch.env) });
  const page = await application.firstWindow();
  await page.setViewportSize(launch.size);
  return { page, close: () => application.close() };
}

async function addressOf(output: NodeJS.ReadableStream) {
  for await (const line of createInterface(output)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error("code-server ended before it listened.");
}

export async function startCodeServer(executablePath: string, launch: Launch): Promise<Window> {
  const { folder } = launch;
  const env = { ...launch.env, HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder, EXTENSIONS_GALLERY: "{}" };
  install(CODE_SERVER.node, [CODE_SERVER.entry], { ...launch, env });
  const flags = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check"];
  const args = [CODE_SERVER.entry, ...flags, "--disable-proxy", ...profileFlags(folder)];
  // A process group of its own, so that the extension hosts end with it.
  const server = spawn(CODE_SERVER.node, args, {
    env: withoutPython(env),
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  const stopServer = () => void (server.exitCode === null && process.kill(-server.pid!, "SIGKILL"));
  process.once("exit", stopServer);

  const offline = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const [address, browser] = await Promise.all([
    addressOf(server.stdout),
    chromium.launch({ executablePath, args: [...SOFTWARE_GL, ...offline] }),
  ]);
  server.stdout.resume();
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: launch.size, reducedMotion: "reduce", permissions });
  await page.goto(`${address}?folder=${encodeURIComponent(launch.workspace)}`, { waitUntil: "commit", timeout: 0 });
  const close = async () => {
    await browser.close();
    process.off("exit", stopServer);
    stopServer();
    await ended;
  };
  return { page, close };
}
