import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

/** The page of a view: one script, one style sheet, and a policy that lets nothing else load or run. */
export function pageHtml(webview: vscode.Webview, assets: vscode.Uri, name: string, workflow: vscode.Uri): string {
  const asset = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const nonce = randomBytes(16).toString("base64");
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${asset(`${name}.css`)}">
</head>
<body>
<div id="view" data-view="${name}" data-workflow="${encodeURIComponent(workflow.toString())}"></div>
<script nonce="${nonce}" src="${asset(`${name}.js`)}"></script>
</body>
</html>`;
}
