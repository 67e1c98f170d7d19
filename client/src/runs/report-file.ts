// Wraps what the run panel drew in one HTML file that loads nothing and runs nothing.
import * as vscode from "vscode";
import { escapeMarkup } from "../../../server/src/protocol/drawing/markup";
import { RESULT_FORMAT } from "../../../server/src/protocol/result";
import { saveFile } from "../views/save-file";
import { readText } from "../workflows";
import type { Run } from "./run-state";

export function versions({ extension }: vscode.ExtensionContext): Record<string, string> {
  return {
    Molgate: (extension.packageJSON as { version: string }).version,
    "Result format": String(RESULT_FORMAT),
    [vscode.env.appName]: vscode.version,
    "Node.js": process.versions.node,
    Platform: `${process.platform} ${process.arch}`,
  };
}

async function panelStyles({ extensionUri }: vscode.ExtensionContext): Promise<string> {
  const styles = await readText(vscode.Uri.joinPath(extensionUri, "dist", "webview", "run.css"));
  const iconFont = /@font-face\{[^}]*\}|\.codicon-[\w-]+:before\{[^}]*\}/g;
  return styles.replace(iconFont, "");
}

export async function saveReport(
  context: vscode.ExtensionContext,
  workflow: vscode.Uri,
  run: Run,
  body: string,
): Promise<void> {
  const contents = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(run.name)}: Molgate report</title>
<style>${await panelStyles(context)}</style>
</head>
<body>${body}</body>
</html>
`;
  await saveFile(workflow, { type: "HTML page", suffix: "-report.html", contents });
}
