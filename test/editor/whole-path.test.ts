import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";
import { patchOf } from "./molecule-view";

const WATER = readFileSync(join(ROOT, "examples", "water.qchem"), "utf8");

describeInEditor("the installed extension", (current) => {
  it("is tested where no Python can be started", async () => {
    const failures = await current().api(() =>
      ["python", "python3"].map((name) => process.getBuiltinModule("child_process").spawnSync(name).error?.message),
    );
    for (const failure of failures) assert.match(failure ?? "It started.", /ENOENT/);
  });

  it("marks an unknown basis on its line, and completes a word", async () => {
    const editor = current();
    const text = "molecule {\n  atoms { H 0 0 0; H 0 0 0.74 }\n}\nbasis sto-9g\n";
    const uri = await editor.open("typing.qchem", text);
    await editor.page.locator(".squiggly-error").waitFor({ state: "attached" });
    const diagnostics = await editor.api(
      (vscode, uri) =>
        vscode.languages.getDiagnostics(vscode.Uri.parse(uri)).map(({ range, message }) => [range.start.line, message]),
      uri,
    );
    assert.equal(diagnostics.length, 1);
    assert.equal(diagnostics[0][0], 3);
    assert.match(String(diagnostics[0][1]), /sto-9g/);

    await editor.command("cursorBottom");
    await editor.command("type", { text: "mapping brav" });
    await editor.command("editor.action.triggerSuggest");
    await editor.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "bravyi_kitaev" }).waitFor();
    await editor.command("acceptSelectedSuggestion");
    await eventually(async () => assert.match(await editor.text(), /\nmapping bravyi_kitaev/));
  });

  it("runs from the palette, and shows the energy, the molecule and the circuit", async () => {
    const editor = current();
    await editor.open("water.qchem", WATER);
    await editor.palette("Molgate: Run Workflow");
    // CASCI(4,4)/cc-pVDZ from PySCF is −76.027319; UCCSD is within 1e-5 of it.
    const results = await editor.view("run");
    await results
      .getByText(/76\.026772/)
      .first()
      .waitFor();
    await results
      .getByText(/76\.027319/)
      .first()
      .waitFor();
    await editor.page.locator(".statusbar-item", { hasText: /VQE .76\.0273/ }).waitFor();

    // A click can miss while the lenses are redrawn with the run's results.
    await eventually(async () => {
      await editor.page.locator(".codelens-decoration a", { hasText: "Preview" }).click();
      await editor.page.locator(".tab", { hasText: "Geometry" }).waitFor({ timeout: 5000 });
    });
    const geometry = await editor.view("geometry");
    await geometry.getByText("H2O").waitFor();
    await eventually(async () => assert.ok((await patchOf(geometry, "red")).pixels > 500));

    await editor.page.locator(".editor-group-container.active .editor-actions").getByLabel("Show Circuit").click();
    const circuit = await editor.view("circuit");
    await circuit
      .getByText(/8 qubits/)
      .first()
      .waitFor();
    await circuit.locator("canvas").first().waitFor();

    await editor.command("molgate.showLog");
    await eventually(async () => {
      const log = await editor.api((vscode) =>
        vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === "output")?.getText(),
      );
      assert.match(log ?? "", /water\.qchem: scf: .*76\.02677/);
    });
  });

  it("opens an example from New Workflow, runs it unsaved, and marks its result stale after an edit", async () => {
    const editor = current();
    await editor.palette("Molgate: New Workflow");
    await editor.pick("Water: from molecule to circuit");
    await eventually(async () => assert.equal((await editor.text()).replaceAll("\r", ""), WATER));
    const status = editor.page.locator('[id="molgate.molgate.molgate.status"]');
    await status.getByText("Molgate").click();
    await status.getByText(/76\.0273/).waitFor();
    await editor.replace("0.1173", "0.12");
    await status.getByText("(stale)").waitFor();
  });

  it("keeps a new workflow's panels when it is first saved", async () => {
    const editor = current();
    await editor.palette("Molgate: New Workflow");
    await editor.page.getByPlaceholder("Start from an example").fill("peroxide");
    await editor.pick("Hydrogen peroxide");
    await eventually(async () => assert.match(await editor.text(), /molecule peroxide/));
    await editor.command("molgate.previewGeometry");
    await editor.view("geometry");
    await editor.command("workbench.action.files.saveAll");
    const view = await eventually(async () => {
      const view = await editor.view("geometry");
      assert.match(
        (await view.locator("#view").getAttribute("data-workflow")) ?? "",
        /^file.*peroxide-zmatrix\.qchem$/,
      );
      return view;
    });
    await editor.replace("molecule peroxide", "molecule renamed");
    await view.getByText("renamed").waitFor();
  });

  it("hands a changed memory setting to the server, also after restarting it", async () => {
    const editor = current();
    const uri = await editor.open(
      "too-large.qchem",
      "molecule { build = ring(H, 16, 1.0) }\nbasis sto-3g\nclassical { methods = [casci] }\n",
    );
    const limitIs = (limit: RegExp) =>
      eventually(async () => {
        const found = await editor.api(
          (vscode, uri) => vscode.languages.getDiagnostics(vscode.Uri.parse(uri)).map(({ message }) => message),
          uri,
        );
        assert.match(found.join(), limit);
      });
    try {
      await limitIs(/limit is 2(\.0)? GB/);
      await editor.configure("molgate.memoryMegabytes", 500);
      await limitIs(/limit is 500 MB/);
      await editor.command("molgate.restartServer");
      await limitIs(/limit is 500 MB/);
    } finally {
      await editor.configure("molgate.memoryMegabytes", undefined);
    }
  });

  it("asks before it downloads the Python workers", async () => {
    const editor = current();
    await editor.palette("Molgate: Set Up Python Workers");
    // On the desktop the developer's own environment may be there already.
    await editor.page
      .getByText(/pip will download .*pytket|already set up/)
      .first()
      .waitFor();
    await editor.page.keyboard.press("Escape");
    await editor.page.locator(".monaco-dialog-box").waitFor({ state: "detached" });
  });

  it("has a walkthrough, whose first step opens an example", async () => {
    const editor = current();
    await editor.palette("Molgate: Get Started");
    await editor.page.locator(".getting-started-step .monaco-button", { hasText: "Open the Water Example" }).click();
    await eventually(async () => assert.match(await editor.text(), /molecule water/));
  });

  it("opens its manual with the pictures, and has a page in the Extensions view", async () => {
    const editor = current();
    const frameWith = (text: string) =>
      eventually(async () => {
        for (const frame of editor.page.frames()) if (await frame.getByText(text).count()) return frame;
        throw new Error(`No page says "${text}".`);
      });
    await editor.palette("Molgate: Open Manual");
    await editor.pick("Tutorial");
    const picture = (await frameWith("the lines of an XYZ file paste")).getByAltText("The orbital browser");
    await eventually(async () => assert.ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)));
    await editor.command("extension.open", "molgate.molgate");
    await frameWith("A two-minute tour");
  });

  it("registers every command that its manifest names", async () => {
    const missing = await current().api(async (vscode) => {
      const extension = vscode.extensions.getExtension("molgate.molgate")!;
      await extension.activate();
      const registered = await vscode.commands.getCommands();
      const named = JSON.stringify(extension.packageJSON.contributes).matchAll(
        /(?:"command":"|[cC]ommand:)(molgate\.\w+)/g,
      );
      return [...named].map(([, id]) => id).filter((id) => !registered.includes(id));
    });
    assert.deepEqual(missing, []);
  });
});
