// Which VS Code the editor tests run in: the desktop build where it can be had, and code-server elsewhere.
import { downloadAndUnzipVSCode } from "@vscode/test-electron";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CODE_SERVER, setUpCodeServer } from "./code-server";
import { TOOL_CACHE } from "./project";

export type TestEditor = { host: "desktop"; executable: string } | { host: "code-server"; browser: string };

const DOWNLOADS = join(TOOL_CACHE, "vscode");
const DOWNLOADED = join(DOWNLOADS, "executable.txt");
const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];

export const NO_TEST_EDITOR =
  "there is no VS Code to test in: `npm test` sets one up, given a display and a network, or Chromium on the PATH";

const wanted = process.env.MOLGATE_TEST_EDITOR;
const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const mayUseDesktop = wanted ? wanted === "desktop" : hasDisplay;

function findBrowser(): string | undefined {
  if (wanted === "desktop") return undefined;
  const folders = (process.env.PATH ?? "").split(delimiter);
  return BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The editor that has been set up, if one has. */
export function findTestEditor(): TestEditor | undefined {
  const executable = mayUseDesktop && existsSync(DOWNLOADED) ? readFileSync(DOWNLOADED, "utf8") : "";
  if (existsSync(executable)) return { host: "desktop", executable };
  const browser = findBrowser();
  return browser && CODE_SERVER.isInstalled() ? { host: "code-server", browser } : undefined;
}

export async function setUpTestEditor(): Promise<TestEditor | undefined> {
  if (mayUseDesktop && findTestEditor()?.host !== "desktop") {
    try {
      mkdirSync(DOWNLOADS, { recursive: true });
      writeFileSync(DOWNLOADED, await downloadAndUnzipVSCode({ cachePath: DOWNLOADS }));
    } catch (error) {
      console.log(`VS Code could not be downloaded: ${(error as Error).message}`);
    }
  }
  if (!findTestEditor() && findBrowser()) setUpCodeServer();
  return findTestEditor();
}
