// Open Manual. The pages of docs/ are packaged, so that they are there offline and match the installed version.
import * as vscode from "vscode";
import type { Services } from "./services";
import { readText } from "./workflows";

/** These lead the list; the rest follow by title. */
const FIRST_PAGES = ["tutorial.md", "language.md", "language-reference.md", "conventions.md", "limits.md"];

interface Page extends vscode.QuickPickItem {
  uri: vscode.Uri;
  command: "markdown.showPreview" | "vscode.open";
}

/** Its headings stand below its title, where typing finds them. */
async function readPage(uri: vscode.Uri): Promise<Page> {
  const prose = (await readText(uri)).replace(/^```.*?^```/gms, "").replaceAll("`", "");
  const [label, ...headings] = [...prose.matchAll(/^##? (.*)/gm)].map(([, heading]) => heading);
  return { label, detail: headings.join(" · "), uri, command: "markdown.showPreview" };
}

async function readPages(root: vscode.Uri): Promise<Page[]> {
  const folder = vscode.Uri.joinPath(root, "docs");
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const read = (pages: string[]): Promise<Page[]> =>
    Promise.all(pages.map((name) => readPage(vscode.Uri.joinPath(folder, name))));
  const others = await read(names.filter((name) => name.endsWith(".md") && !FIRST_PAGES.includes(name)));
  const notices = vscode.Uri.joinPath(root, "dist", "THIRD-PARTY-NOTICES.txt");
  return [
    ...(await read(FIRST_PAGES)),
    ...others.sort((a, b) => a.label.localeCompare(b.label)),
    {
      label: "Credits and licences",
      detail: "The libraries and data in Molgate",
      uri: notices,
      command: "vscode.open",
    },
  ];
}

export function registerManual({ context }: Services): void {
  async function openManual(): Promise<void> {
    const options = {
      title: "Molgate Manual",
      placeHolder: "Find a page by its title or headings",
      matchOnDetail: true,
    };
    const page = await vscode.window.showQuickPick(readPages(context.extensionUri), options);
    if (page) await vscode.commands.executeCommand(page.command, page.uri);
  }

  context.subscriptions.push(vscode.commands.registerCommand("molgate.openManual", openManual));
}
