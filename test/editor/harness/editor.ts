// A running VS Code with Molgate installed, driven as a user would and through the extension API.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { Frame, Page } from "playwright-core";
import type * as VSCode from "vscode";
import type { DriverLink } from "./driver-link";
import { eventually } from "./eventually";

const THEMES = {
  light: { id: "Light Modern", className: "vs" },
  dark: { id: "Dark Modern", className: "vs-dark" },
  "high-contrast": { id: "Default High Contrast", className: "hc-black" },
};

export type Theme = keyof typeof THEMES;

export class Editor {
  constructor(
    readonly page: Page,
    /** The folder that is open. */
    readonly workspace: string,
    private readonly link: DriverLink,
    readonly close: () => Promise<void>,
  ) {}

  /** Calls a function in the extension host. It travels as text, so it can use only its arguments; JSON comes back. */
  api<T, A = undefined>(action: (vscode: typeof VSCode, argument: A) => T, argument?: A) {
    return this.link.call(action.toString(), argument) as Promise<Awaited<T>>;
  }

  /** Runs a command by its id and waits for it to end. */
  async command(id: string, ...args: unknown[]) {
    await this.api(async (vscode, { id, args }) => void (await vscode.commands.executeCommand(id, ...args)), {
      id,
      args,
    });
  }

  /** Runs a command as a user does, by its title: "Molgate: Run Workflow". */
  async palette(title: string) {
    await this.command("workbench.action.quickOpen", `>${title}`);
    await this.pick(title);
  }

  /** Chooses from the open quick pick. */
  async pick(label: string) {
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }

  /** Answers the open save dialog with a file in the workspace, and gives that file's path. */
  async saveAs(name: string) {
    const path = join(this.workspace, name);
    // The box keeps its last text while hidden, and the dialog writes its suggestion after it opens.
    const input = this.page.locator(".quick-input-box input:visible");
    await eventually(async () => assert.equal(extname(await input.inputValue()), extname(name)));
    await input.fill(path);
    await eventually(async () => {
      if (await input.isVisible()) await input.press("Enter", { timeout: 5000 });
      await input.waitFor({ state: "hidden", timeout: 2000 });
    });
    return path;
  }

  /** Writes a file in the workspace, under a name that no other text has had, and opens it in the first column. Gives its URI. */
  open(name: string, text: string) {
    const path = join(this.workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return this.api(async (vscode, path) => {
      const editor = await vscode.window.showTextDocument(vscode.Uri.file(path), { viewColumn: 1, preview: false });
      return editor.document.uri.toString();
    }, path);
  }

  /** The text of the first editor in sight. */
  text() {
    return this.api((vscode) => vscode.window.visibleTextEditors[0].document.getText());
  }

  /** Changes the first place where a text stands, in the first editor in sight, without saving. */
  async replace(from: string, to: string) {
    await this.api(
      async (vscode, { from, to }) => {
        const { document } = vscode.window.visibleTextEditors[0];
        const start = document.getText().indexOf(from);
        if (start < 0) throw new Error(`The document has no "${from}".`);
        const edit = new vscode.WorkspaceEdit();
        const range = new vscode.Range(document.positionAt(start), document.positionAt(start + from.length));
        edit.replace(document.uri, range, to);
        await vscode.workspace.applyEdit(edit);
      },
      { from, to },
    );
  }

  /** The page of a view ("geometry", "run"), once it has loaded. Name the file if several have that view open. */
  view(name: string, file = ""): Promise<Frame> {
    const ofFile = file && `[data-workflow$="${encodeURIComponent(encodeURIComponent(file))}"]`;
    const selector = `#view[data-view="${name}"]${ofFile} > *`;
    return eventually(async () => {
      for (const frame of this.page.frames()) {
        if (frame.parentFrame()?.parentFrame() && (await frame.locator(selector).first().isVisible())) return frame;
      }
      throw new Error(`No ${name} view is open ${file && `for ${file}`}`);
    });
  }

  /** Changes a user setting; `undefined` restores its default. */
  async configure(key: string, value: unknown) {
    await this.api((vscode, { key, value }) => vscode.workspace.getConfiguration().update(key, value, true), {
      key,
      value,
    });
  }

  /** Restarts the language server, which with its Python workers takes these from the extension host. */
  async restartServerWith(variables: Record<string, string>) {
    await this.api(async (vscode, variables) => {
      await vscode.extensions.getExtension("molgate.molgate")!.activate();
      Object.assign(process.env, variables);
      await vscode.commands.executeCommand("molgate.restartServer");
    }, variables);
  }

  async setTheme(theme: Theme) {
    await this.configure("workbench.colorTheme", THEMES[theme].id);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
    const kind = `vscode-${theme}`;
    for (const frame of this.page.frames()) {
      // VS Code replaces its own pages with the theme, so a frame may be gone by now.
      const views = await frame
        .locator("#view")
        .count()
        .catch(() => 0);
      if (views > 0) await frame.locator(`body.${kind}`).waitFor({ state: "attached" });
    }
  }

  /** Saves PREFIX-light.png, PREFIX-dark.png and PREFIX-high-contrast.png, or those of the themes named. */
  async screenshots(prefix: string, themes = Object.keys(THEMES) as Theme[]) {
    for (const theme of themes) {
      await this.setTheme(theme);
      await this.screenshot(`${prefix}-${theme}.png`);
    }
  }

  /** Waits until the window, or a part of it, stops changing, within reason, and saves it. */
  async screenshot(path: string, clip?: { x: number; y: number; width: number; height: number }) {
    let [previous, current] = [Buffer.alloc(0), await this.page.screenshot({ clip })];
    for (let tries = 0; tries < 5 && !current.equals(previous); tries++) {
      [previous, current] = [current, await this.page.screenshot({ clip })];
    }
    writeFileSync(path, current);
  }

  async reloadWindow() {
    const connected = this.link.nextConnection();
    await this.api(
      (vscode) => void setImmediate(() => vscode.commands.executeCommand("workbench.action.reloadWindow")),
    );
    await connected;
  }

  /** Closes every editor, panel and message, dropping unsaved changes. */
  async reset() {
    await this.api(async (vscode) => {
      const run = vscode.commands.executeCommand;
      await run("workbench.action.closeQuickOpen");
      for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await vscode.window.showTextDocument(document);
        await run("workbench.action.revertAndCloseActiveEditor");
      }
      await run("workbench.action.closeAllGroups");
      await run("workbench.action.closePanel");
      await run("notifications.clearAll");
    });
  }
}
