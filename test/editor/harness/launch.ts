import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageExtension } from "../../../scripts/lib/package-extension";
import { ROOT } from "../../../scripts/lib/project";
import { findTestEditor, NO_TEST_EDITOR } from "../../../scripts/lib/test-editor";
import { DriverLink } from "./driver-link";
import { Editor } from "./editor";
import { PATIENCE } from "./eventually";
import { startCodeServer, startDesktop, userDataIn } from "./hosts";

/** A quiet window, whose dialogs are part of the page in both hosts. */
const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.simpleDialog.enable": true,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "window.dialogStyle": "custom",
  "workbench.colorTheme": "Dark Modern",
  "workbench.reduceMotion": "on",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

/** Packages what `npm run build` last built, installs it in a fresh profile without Python, and opens an empty folder. */
export async function launchEditor(size = { width: 1440, height: 900 }): Promise<Editor> {
  const found = findTestEditor();
  if (!found) throw new Error(NO_TEST_EDITOR);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "molgate-editor-")));
  const workspace = join(folder, "chemistry");
  mkdirSync(workspace);
  // code-server reads machine-scoped settings from a file of their own; the desktop has only the user's.
  const machine = { "molgate.cacheFolder": join(folder, "checkpoints") };
  for (const [scope, settings] of Object.entries({ User: { ...SETTINGS, ...machine }, Machine: machine })) {
    mkdirSync(join(userDataIn(folder), scope), { recursive: true });
    writeFileSync(join(userDataIn(folder), scope, "settings.json"), JSON.stringify(settings, null, 2));
  }

  const extensions = [join(folder, "molgate.vsix"), join(folder, "driver.vsix")];
  packageExtension(ROOT, extensions[0]);
  packageExtension(join(ROOT, "test", "editor", "harness", "driver"), extensions[1]);

  const link = new DriverLink(folder);
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VSCODE_|ELECTRON_|NODE_OPTIONS)/.test(name));
  const env = { ...Object.fromEntries(inherited), MOLGATE_DRIVER_PIPE: link.pipe };
  const launch = { folder, workspace, extensions, env, size };
  const [window] = await Promise.all([
    found.host === "desktop" ? startDesktop(found.executable, launch) : startCodeServer(found.browser, launch),
    link.nextConnection(),
  ]);
  window.page.setDefaultTimeout(PATIENCE);

  const editor = new Editor(window.page, workspace, link, async () => {
    link.close();
    await window.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  await editor.command("workbench.action.closeSidebar");
  return editor;
}
