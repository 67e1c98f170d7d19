import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame } from "playwright-core";
import { ROOT } from "../../scripts/lib/project";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";
import { patchOf } from "./molecule-view";
import { hydrogen, runFile } from "./panel-support";
import reference from "./reference/ethylene.json";

const example = (name: string) => readFileSync(join(ROOT, "examples", name), "utf8");
const drawn = (view: Frame, caption: string | RegExp) =>
  view.locator('.caption[aria-busy="false"]', { hasText: caption }).waitFor();

async function browse(editor: Editor, name: string, text: string, webGl = false) {
  await editor.configure("molgate.webGl", webGl);
  await editor.open(name, text);
  await editor.palette("Molgate: Show Orbitals");
  return editor.view("orbitals", name);
}

describeInEditor("the orbital browser", (current) => {
  afterEach(() => current().configure("molgate.webGl", undefined));

  it("picks the π orbitals of ethylene by clicking, and reruns", async () => {
    const editor = current();
    const view = await browse(editor, "ethylene.qchem", example("ethylene-orbitals.qchem"), true);
    await drawn(view, /Orbital 8 \(B\du\): C\d 2px/);
    const homo = view.locator("#orbital-8");
    assert.match(await homo.innerText(), new RegExp(`HOMO\\s+−${(-reference.homo).toFixed(4)}\\s+2\\s`));
    const lobes = await eventually(async () => {
      const [blue, orange] = [await patchOf(view, "blue"), await patchOf(view, "orange")];
      assert.ok(blue.pixels > 1000 && orange.pixels > 1000);
      return blue.pixels + orange.pixels;
    });
    for (let step = 0; step < 2; step++) await view.getByRole("slider").press("PageUp");
    await eventually(async () =>
      assert.ok((await patchOf(view, "blue")).pixels + (await patchOf(view, "orange")).pixels < 0.9 * lobes),
    );

    await view.locator("#orbital-9").getByRole("checkbox").click();
    await homo.getByRole("checkbox").click();
    await view.getByText("2 electrons in 2 orbitals").waitFor();
    assert.match(await editor.text(), /\nactive_space select \{ orbitals = \[8, 9\] \}/);

    await view.getByRole("button", { name: "Run" }).click();
    await (await editor.view("run")).getByText((-reference.casci).toFixed(6)).first().waitFor();
  });

  it("replaces a rule in one edit that Undo takes back, and will not tick orbitals that are out of date", async () => {
    const editor = current();
    const text = example("water.qchem");
    const view = await browse(editor, "undo.qchem", text);
    await view.getByText("4 electrons in 4 orbitals").waitFor();
    await view.getByRole("grid").press("ArrowUp");
    await view.getByRole("grid").press("Space");
    await view.getByText("2 electrons in 3 orbitals").waitFor();
    assert.match(await editor.text(), /active_space select \{ orbitals = \[5, 6, 7\] \}/);

    await editor.command("workbench.action.focusFirstEditorGroup");
    await editor.command("undo");
    await view.getByText("4 electrons in 4 orbitals").waitFor();
    assert.equal(await editor.text(), text);

    await editor.replace("cc-pVDZ", "STO-3G");
    await view.locator("#orbital-5 input:disabled").waitFor();
    await view.getByRole("button", { name: "Update" }).click();
    await eventually(async () => assert.equal(await view.locator("tbody input:enabled").count(), 7));
  });

  it("computes the orbitals of edited text without touching the results on show or the history", async () => {
    const editor = current();
    await editor.configure("molgate.webGl", false);
    const results = await runFile(editor, "aside.qchem", hydrogen("ansatz uccsd"));
    await editor.replace("STO-3G", "6-31G");
    await editor.command("molgate.showOrbitals");
    const view = await editor.view("orbitals", "aside.qchem");
    await eventually(async () => assert.equal(await view.locator("tbody input:enabled").count(), 4));
    await drawn(view, "Orbital 1");

    await editor.command("molgate.showResults");
    await results.getByText("Stale").waitFor();
    assert.match(await results.locator(".card.answer").innerText(), /VQE\s+−1\.137284/);
    await editor.palette("Molgate: Compare Runs");
    await editor.page.getByText("This workflow has no other run.").first().waitFor();
  });

  it("draws the density and the spin density", async () => {
    const view = await browse(
      current(),
      "imidogen.qchem",
      "molecule { atoms { N 0 0 0; H 0 0 1.04 }\n multiplicity = 3 }\nbasis sto-3g\n",
    );
    for (const label of ["Density", "Spin density"]) {
      await view.getByLabel("What to draw").selectOption({ label });
      await drawn(view, new RegExp(`${label} of the SCF state$`));
    }
  });

  it("says which line keeps it from the orbitals", async () => {
    const view = await browse(current(), "faulty.qchem", "molecule { atoms { He 0 0 0 } }\nbasis sto-9g\n");
    await view
      .getByRole("alert")
      .getByText(/Line 2: .*sto-9g/)
      .waitFor();
  });
});
