import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame, Locator } from "playwright-core";
import { assertClose } from "../support/assertions";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";
import { click, H2, hydrogen, runFile, saved, suggestedName, untilStatus } from "./panel-support";

const energy = (view: Frame, path: string) => view.locator(`[data-energy="${path}"] .card-value .value`);
const section = (view: Frame, title: string) =>
  view.locator(".section", { has: view.getByRole("heading", { name: title, exact: true, level: 2 }) });
const stage = (view: Frame, name: string) =>
  view.locator(".stage", { has: view.locator(`.stage-name:text-is("${name}")`) });

const exhibit = (view: Frame, title: RegExp) =>
  view.locator(".exhibit", { has: view.getByRole("heading", { name: title, level: 3 }) });

/** Waits until a plot has pixels in the theme's first series colour. */
function untilPlotted(holder: Locator) {
  return eventually(async () => {
    const pixels = await holder.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
      const probe = new OffscreenCanvas(1, 1).getContext("2d")!;
      probe.fillStyle = getComputedStyle(canvas).getPropertyValue("--series-1");
      probe.fillRect(0, 0, 1, 1);
      const [colour] = new Uint32Array(probe.getImageData(0, 0, 1, 1).data.buffer);
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).filter((pixel) => pixel === colour).length;
    });
    assert.ok(pixels > 10, `${pixels} pixels`);
  });
}

const LITHIUM_HYDRIDE =
  "molecule lih { atoms { Li 0 0 0; H 0 0 1.6 } }\nbasis STO-3G\nactive_space frozen_core\nansatz uccsd\n";

describeInEditor("the run panel", (current) => {
  it("shows the energies side by side, copies every digit, and saves the result", async () => {
    const editor = current();
    const view = await runFile(editor, "energies.qchem", hydrogen("ansatz uccsd"));
    const shown = ["scf.energy", "classical.casci", "energy.value"].map((path) => energy(view, path).innerText());
    assert.deepEqual(await Promise.all(shown), ["−1.116759", "−1.137284", "−1.137284"]);
    assert.match(await view.locator(".verdict").innerText(), /Within chemical accuracy[^]*VQE − CASCI = 0\.000 mHa/);
    assert.match(await view.locator(".size").innerText(), /2 electrons in 2 orbitals/);

    await energy(view, "scf.energy").press("Enter");
    await eventually(async () =>
      assertClose(Number(await editor.api((vscode) => vscode.env.clipboard.readText())), H2.hf, 2e-8),
    );
    await click(view, "Save as JSON");
    assertClose(JSON.parse(await saved(editor, "energies-result.json")).points[0].energy.value, H2.fci, 1e-7);
  });

  it("draws convergence, levels with the active space, and a searchable Hamiltonian, also when narrow", async () => {
    const view = await runFile(current(), "exhibits.qchem", LITHIUM_HYDRIDE);
    await section(view, "Convergence").locator("canvas").waitFor();
    assert.equal(await view.locator(".level.active").count(), 5);
    assert.equal(await view.locator(".level:not(.active)").count(), 1);
    assert.equal(await view.locator(".level-row", { has: view.locator(".level + .level") }).count(), 1, "the π pair");

    const mapping = section(view, "mapping");
    for (const folded of await mapping.locator(".exhibit:not([open]) > summary").elementHandles()) await folded.click();
    const terms = mapping.locator(".table.long");
    assert.ok((await terms.locator("tbody tr").count()) < 30, "only the rows in view are in the page");
    await terms.getByRole("searchbox").fill("Z0 Z9");
    await terms
      .getByRole("status")
      .getByText(/^\d+ of 276$/)
      .waitFor();
    for (const row of await terms.locator("tbody tr:not([aria-hidden])").allInnerTexts()) assert.match(row, /Z0 .*Z9/);

    const overflow = await view.locator(".results").evaluate(async (results) => {
      results.style.width = "320px";
      await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
      return results.scrollWidth - results.clientWidth;
    });
    assert.equal(overflow, 0);
  });

  it("shows a noisy, routed run from passes to extrapolation, also in high contrast", async () => {
    const editor = current();
    const stages = [
      "ansatz adapt",
      "compile { coupling = line }",
      "backend sampler { shots = 20000, seed = 1, depolarizing_2q = 0.002 }",
      "mitigation { methods = [zne] }",
    ];
    const view = await runFile(editor, "noisy.qchem", hydrogen(stages.join("\n")));
    const labels = await view.locator(".card-label").allInnerTexts();
    assert.deepEqual(labels, ["HF", "CASCI", "VQE, noiseless", "VQE, raw", "VQE, mitigated"]);
    await exhibit(view, /each pass/)
      .getByRole("cell", { name: "route", exact: true })
      .waitFor();
    assert.equal(
      await exhibit(view, /coupling map/)
        .locator("svg circle")
        .count(),
      4,
    );
    for (const title of [/ADAPT/, /Measurement groups/, /extrapolation/]) await untilPlotted(exhibit(view, title));
    await editor.setTheme("high-contrast");
    await untilPlotted(exhibit(view, /extrapolation/));
    await editor.setTheme("dark");

    await exhibit(view, /Measurement groups/)
      .getByRole("button", { name: "Show its circuit" })
      .last()
      .click();
    await (await editor.view("circuit", "noisy.qchem")).locator(".counts", { hasText: "Measure" }).waitFor();
  });

  it("shows a selector's entropies with their cut, and a resource summary", async () => {
    const stages = "active_space entropy\nclassical { states = 2 }\nansatz uccsd\nalgorithm resources";
    const view = await runFile(current(), "resources.qchem", hydrogen(stages, "h2", "2.0"));
    await untilPlotted(exhibit(view, /Single-orbital entropies/));
    assert.match(
      await exhibit(view, /Single-orbital entropies/)
        .locator("figcaption")
        .innerText(),
      /Cut/,
    );
    assert.match(await exhibit(view, /Resources/).innerText(), /Qubits\s+4\s+Terms\s+15/);
    // PySCF, for the second singlet.
    assert.match(await view.locator(".size").innerText(), /Excited states\s+14\.759 eV above the lowest/);
  });

  it("links an error to its line", async () => {
    const editor = current();
    const view = await runFile(
      editor,
      "wrong.qchem",
      hydrogen("active_space cas { electrons = 2, orbitals = 9 }"),
      "invalid",
    );
    assert.equal(await view.locator(".card").count(), 0);
    await click(view, "line 8");
    await eventually(async () =>
      assert.equal(await editor.api((vscode) => vscode.window.activeTextEditor?.selection.start.line), 7),
    );
  });

  it("marks a result stale, keeps two workflows apart, and runs an untitled file, whose result survives saving it", async () => {
    const editor = current();
    const first = await runFile(editor, "first.qchem", hydrogen());
    await editor.replace("0.74", "0.75");
    await first.getByText("Stale").waitFor();
    await editor.replace("0.75", "0.74");
    await first.getByText("Stale").waitFor({ state: "detached" });

    await editor.api(
      async (vscode, content) => {
        await vscode.window.showTextDocument(
          await vscode.workspace.openTextDocument({ language: "qchem", content }),
          1,
        );
      },
      hydrogen("", "stretched", "1.5"),
    );
    await editor.palette("Molgate: Run Workflow");
    const second = await editor.view("run", "Untitled-1");
    await untilStatus(second);
    assert.equal(await energy(second, "scf.energy").innerText(), "−0.910874");
    assert.equal(await energy(first, "scf.energy").textContent(), "−1.116759");

    await editor.api((vscode) => void vscode.commands.executeCommand("workbench.action.files.save"));
    const name = await suggestedName(editor, ".qchem");
    await editor.saveAs(name);
    await energy(await editor.view("run", name), "scf.energy")
      .getByText("−0.910874")
      .waitFor();
  });

  it("is stale while a file that the workflow names differs from the one that ran", async () => {
    const editor = current();
    const path = join(editor.workspace, "named.xyz");
    const write = (length: string) => writeFileSync(path, `2\n\nH 0 0 0\nH 0 0 ${length}\n`);
    write("0.74");
    const view = await runFile(editor, "named.qchem", 'molecule { file = "named.xyz" }\nbasis STO-3G\n');
    write("1.0");
    await view.getByText("Stale: named.xyz has changed since this run.").waitFor();
    for (const place of [".statusbar-item", ".codelens-decoration"])
      await editor.page.locator(place, { hasText: "(stale)" }).waitFor();
    write("0.74");
    await view.getByText("Stale").waitFor({ state: "detached" });

    await editor.api(async (vscode, path) => {
      const other = await vscode.window.showTextDocument(vscode.Uri.file(path), { viewColumn: 1 });
      await other.edit((edit) => edit.insert(new vscode.Position(1, 0), "A title"));
    }, path);
    await view.getByText("named.xyz has unsaved changes").waitFor();
  });

  it("shows progress and convergence while it runs, and cancels", async () => {
    const editor = current();
    const chain = "molecule chain { build = chain(H, 8, 1.8) }\nbasis STO-3G\n";
    const slow = `${chain}ansatz uccsd\nalgorithm vqe { starts = 1000 }\n`;
    const view = await runFile(editor, "slow.qchem", slow, "running");
    await stage(view, "algorithm").getByRole("img", { name: "Running" }).waitFor();
    await section(view, "Convergence").locator("figcaption", { hasText: "CASCI" }).waitFor();
    await energy(view, "classical.casci").waitFor();
    await click(view, "Cancel");
    await untilStatus(view, "cancelled");
    await stage(view, "algorithm").getByRole("img", { name: "Cancelled" }).waitFor();
    await stage(view, "scf").getByRole("img", { name: "Done" }).waitFor();
  });

  it("restarts from a stage, whose log it shows", async () => {
    const view = await runFile(current(), "restart.qchem", hydrogen("ansatz uccsd", "h2", "0.81"));
    await stage(view, "scf").locator("summary").click();
    assert.match(await stage(view, "scf").locator(".log").innerText(), /1\.1\d{5}/);
    await click(view, "Restart from here");
    await stage(view, "basis").getByText("cached").waitFor();
    await untilStatus(view);
    for (const name of ["scf", "algorithm"])
      assert.match(await stage(view, name).locator(".stage-time").innerText(), /^\d/);
  });

  it("saves a report that stands alone, and keeps a name that looks like HTML as text", async () => {
    const editor = current();
    const name = "<img src=x onerror=alert(1)>";
    const view = await runFile(editor, "report.qchem", hydrogen("ansatz uccsd", `"${name}"`));
    assert.equal(await view.locator(".run-name").innerText(), name);
    assert.equal(await view.locator("img").count(), 0);

    await click(view, "Save as HTML report");
    const html = await saved(editor, "report-report.html");
    for (const part of ["−1.137284", "ansatz uccsd", "Node.js", "<table", "&lt;img src=x"])
      assert.ok(html.includes(part), part);
    assert.match(html, /<img src="data:image\/png;base64,[^"]{5000}/);
    assert.doesNotMatch(html, /<script|<link|<img src=x|url\(|https?:/);
  });

  it("draws a scan, shows a clicked point's geometry and circuit, and saves CSV", async () => {
    const editor = current();
    const view = await runFile(editor, "scan.qchem", hydrogen("ansatz uccsd\nscan r = [0.74, 1.0, 1.5]", "h2", "r"));
    const scan = section(view, "Scan");
    assert.deepEqual(
      (await scan.locator("figcaption button").allInnerTexts()).map((text) => text.trim()),
      ["HF", "CASCI", "VQE"],
    );
    await eventually(async () => assert.equal(await scan.locator("canvas").count(), 2));
    const curves = scan.locator(".u-over").first();
    await curves.click({ position: { x: (await curves.boundingBox())!.width - 12, y: 40 } });
    await energy(view, "energy.value").getByText("−0.998149").waitFor();
    await view.locator(".level.active").first().waitFor();
    await scan.getByRole("slider").press("ArrowLeft");
    await energy(view, "energy.value").getByText("−1.101150").waitFor();

    await click(view, "Save as CSV");
    const [heading, ...rows] = (await saved(editor, "scan-scan.csv"))
      .trim()
      .split("\r\n")
      .map((row) => row.split(","));
    assert.deepEqual(
      rows.map(([r]) => r),
      ["0.74", "1", "1.5"],
    );
    assertClose(Number(rows[0][heading.indexOf("energy.value")]), H2.fci, 1e-7);

    await click(view, "Circuit");
    await (await editor.view("circuit", "scan.qchem")).getByText("r = 1", { exact: true }).waitFor();
    await editor.command("molgate.showResults");
    await click(view, "Geometry");
    await (await editor.view("geometry", "scan.qchem")).getByText(/r = 1\b/).waitFor();
  });

  it("lists fragments with their circuits", async () => {
    const editor = current();
    const pair = "molecule pair { atoms { H 0 0 0; H 0 0 0.74; H 0 50 0; H 0 50 0.74 } }\nbasis STO-3G\n";
    const view = await runFile(
      editor,
      "fmo.qchem",
      `${pair}fragments fmo { groups = [[1, 2], [3, 4]], solver = quantum }\n`,
    );
    assert.equal(await energy(view, "fragments.energy").innerText(), (2 * H2.fci).toFixed(6).replace("-", "−"));
    await section(view, "fragments").getByRole("button", { name: "Show its circuit" }).nth(1).click();
    const circuit = await editor.view("circuit", "fmo.qchem");
    await eventually(async () =>
      assert.equal(await circuit.getByLabel("Circuit", { exact: true }).inputValue(), "fragment-2"),
    );
  });

  it("reruns on save when asked to, and after a reload shows, lists and compares earlier runs", async () => {
    const editor = current();
    let view = await runFile(editor, "history.qchem", hydrogen());
    await editor.configure("molgate.runOnSave", true);
    await editor.replace("0.74", "1.0");
    await editor.command("workbench.action.files.saveAll");
    await energy(view, "scf.energy").getByText("−1.066109").waitFor();
    await untilStatus(view);
    await editor.configure("molgate.runOnSave", undefined);

    await editor.reloadWindow();
    view = await editor.view("run", "history.qchem");
    await energy(view, "scf.energy").getByText("−1.066109").waitFor();
    await click(view, "Compare with another run");
    await editor.pick("1.116759");
    await section(view, "Energies").getByRole("row", { name: "HF −1.066109 −1.116759 50.651" }).waitFor();
    assert.equal(await view.getByLabel("Lines only in B").innerText(), "H 0 0 0.74");
    await click(view, "Close");

    await click(view, "Run history");
    await editor.pick("1.116759");
    await energy(view, "scf.energy").getByText("−1.116759").waitFor();
    await click(view, "Show latest");
    await energy(view, "scf.energy").getByText("−1.066109").waitFor();

    await editor.palette("Molgate: Clear Run History");
    await editor.page.getByRole("dialog").getByRole("button", { name: "Clear", exact: true }).click();
    await click(view, "Run history");
    await editor.page.getByText("This workflow has no finished run.").first().waitFor();
  });
});
