import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";

const HYDROGEN = "2\n\nH 0 0 0\nH 0 0 0.7414\n";

describeInEditor("an untrusted workspace", (current) => {
  async function askForTrust(enabled: boolean) {
    await current().configure("security.workspace.trust.enabled", enabled);
    await current().reloadWindow();
    assert.equal(await current().api((vscode) => vscode.workspace.isTrusted), !enabled);
  }

  beforeEach(() => askForTrust(true));
  afterEach(() => askForTrust(false));

  it("runs workflows, but reads and writes nothing outside its folder", async () => {
    const editor = current();
    writeFileSync(join(editor.workspace, "inside.xyz"), HYDROGEN);
    writeFileSync(join(editor.workspace, "..", "outside.xyz"), HYDROGEN);
    await editor.open("restricted.qchem", 'molecule { file = "../outside.xyz" }\nbasis sto-3g\n');
    await editor.command("molgate.previewGeometry");
    const geometry = await editor.view("geometry");
    await geometry.getByText(/trust/i).waitFor();
    await eventually(async () => {
      const fixes = await editor.api(async (vscode) => {
        const { uri } = vscode.window.visibleTextEditors[0].document;
        const actions = await vscode.commands.executeCommand<{ title: string }[]>(
          "vscode.executeCodeActionProvider",
          uri,
          new vscode.Range(0, 0, 1, 0),
        );
        return actions.map(({ title }) => title);
      });
      assert.ok(fixes.includes("Manage Workspace Trust"));
    });

    await editor.replace("../outside.xyz", "inside.xyz");
    await geometry.getByText("H2 ·").waitFor();
    await editor.command("molgate.run");
    await editor.page.locator(".statusbar-item", { hasText: "1.116684" }).waitFor();

    await editor.replace("sto-3g", 'sto-3g\nexport { xyz = "../written.xyz" }');
    await editor.command("molgate.run");
    await (await editor.view("run")).getByText(/trust/i).first().waitFor();
    await eventually(async () => assert.match(await editor.page.locator(".statusbar").innerText(), /Failed/));
    assert.equal(existsSync(join(editor.workspace, "..", "written.xyz")), false);
  });
});
