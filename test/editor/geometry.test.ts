import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame } from "playwright-core";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";
import { patchOf } from "./molecule-view";

// Nitrogen is blue and oxygen red, so each can be found in the picture.
const NITROXYL = `molecule nitroxyl {
  atoms {
    N  0    0    0
    O  1.2  0    0
    H  0    1.05 0
  }
}
basis sto-3g
`;

/** WebGL in software is slow, so only the tests that depend on the painter ask for it. */
async function preview(editor: Editor, name: string, text: string, webGl = false) {
  await editor.configure("molgate.webGl", webGl);
  await editor.open(name, text);
  await editor.command("molgate.previewGeometry");
  return editor.view("geometry", name);
}

function atomOf(view: Frame, color: "red" | "blue") {
  return eventually(async () => {
    const { pixels, x, y } = await patchOf(view, color);
    assert.ok(pixels > 300, `${pixels} ${color} pixels`);
    return { x, y };
  });
}

const selectedLine = (editor: Editor) =>
  editor.api((vscode) => vscode.window.visibleTextEditors[0].selection.start.line);
const readout = (view: Frame, text: string) => view.locator(".readout", { hasText: text }).waitFor();
const distance = (a: { x: number; y: number }, b: { x: number; y: number }) => Math.hypot(a.x - b.x, a.y - b.y);

describeInEditor("the geometry preview", (current) => {
  afterEach(() => current().configure("molgate.webGl", undefined));

  for (const painter of ["webgl", "flat"]) {
    it(`measures between clicked atoms and selects their lines, with the ${painter} painter`, async () => {
      const editor = current();
      const view = await preview(editor, `${painter}.qchem`, NITROXYL, painter === "webgl");
      const molecule = view.locator(`.molecule[data-painter="${painter}"]`);
      await molecule.click({ position: await atomOf(view, "red") });
      await eventually(async () => assert.equal(await selectedLine(editor), 3));
      await molecule.click({ position: await atomOf(view, "blue") });
      await readout(view, "O2–N1 1.2000 Å");
      await eventually(async () => assert.equal(await selectedLine(editor), 2));
    });
  }

  it("follows the cursor, and works by keyboard alone", async () => {
    const editor = current();
    const view = await preview(editor, "keys.qchem", NITROXYL);
    await editor.command("cursorMove", { to: "down", value: 3 });
    await readout(view, "O2 ·");
    for (const key of ["Enter", "p", "Enter", "p", "Enter"]) await view.locator(".molecule").press(key);
    await readout(view, "O2–N1–H3 90.00°");
    await eventually(async () => assert.equal(await selectedLine(editor), 4));
  });

  it("follows typing with the camera still, survives half-typed text, and comes back after a reload", async () => {
    const editor = current();
    let view = await preview(editor, "camera.qchem", NITROXYL);
    const unturned = await atomOf(view, "red");
    for (const key of ["Shift+ArrowUp", "Shift+ArrowUp", "ArrowRight"]) await view.locator(".molecule").press(key);
    await eventually(async () => assert.ok(distance(await atomOf(view, "red"), unturned) > 20));
    for (const key of ["n", "Enter", "p", "Enter"]) await view.locator(".molecule").press(key);
    await readout(view, "1.0500 Å");
    const turned = await atomOf(view, "red");

    await editor.replace("1.05", "1.05 +");
    await view.locator(".banner.warning").waitFor();
    await editor.replace("1.05 +", "1.6");
    await readout(view, "1.6000 Å");
    assert.ok(distance(await atomOf(view, "red"), turned) <= 1);

    await editor.command("workbench.action.files.saveAll");
    await editor.reloadWindow();
    view = await editor.view("geometry", "camera.qchem");
    await readout(view, "1.6000 Å");
    await eventually(async () => assert.ok(distance(await atomOf(view, "red"), turned) <= 1));
  });

  it("follows the theme, saves a PNG, and shows a name that looks like markup as text", async () => {
    const editor = current();
    const name = "<img src=x onerror=alert(1)>";
    const view = await preview(editor, "markup.qchem", NITROXYL.replace("nitroxyl", `"${name}"`), true);
    await view.getByText(name).waitFor();
    assert.equal(await view.locator("img").count(), 0);
    await atomOf(view, "red");
    try {
      for (const [theme, background] of [
        ["light", "white"],
        ["high-contrast", "black"],
      ] as const) {
        await editor.setTheme(theme);
        await eventually(async () => assert.ok((await patchOf(view, background)).pixels > 100_000));
      }
    } finally {
      await editor.setTheme("dark");
    }
    await view.getByRole("button", { name: "Save as PNG" }).click();
    const path = await editor.saveAs("markup.png");
    await eventually(() => {
      const png = readFileSync(path);
      assert.equal(png.toString("latin1", 1, 4), "PNG");
      assert.ok(png.length > 10_000, "an empty picture would be smaller");
    });
  });

  it("steps through a scan, and says when there is no molecule", async () => {
    const editor = current();
    const view = await preview(editor, "steps.qchem", "# Nothing yet.\n");
    await view.getByText("No molecule to show yet").waitFor();
    await editor.replace("# Nothing yet.", `scan r = [1.1, 1.3, 1.5]\n${NITROXYL.replace("1.2", "r")}`);
    for (const key of ["n", "Enter", "n", "Enter"]) await view.locator(".molecule").press(key);
    await readout(view, "1.1000 Å");
    await view.getByRole("slider").press("End");
    await readout(view, "1.5000 Å");
  });

  it("follows a file that another program writes", async () => {
    const editor = current();
    const write = (row: string) => writeFileSync(join(editor.workspace, "written.xyz"), `2\n\nH 0 0 0\n${row}\n`);
    write("H 0 0 0.74");
    const view = await preview(editor, "written.qchem", 'molecule { file = "written.xyz" }\n');
    await view.getByText("H2 ·").waitFor();
    write("F 0 0 0.92");
    await view.getByText(/(HF|FH) ·/).waitFor();
  });

  it("colours fragments, and outlines a crystal's cell", async () => {
    const editor = current();
    const fragments = "fragments dmet { groups = [[1, 2], [3, 4]] }";
    const text = `molecule {\n  atoms { H 1 1 1; H 1 1 1.8; H 2 2 1; H 2 2 1.8 }\n}\nbasis sto-3g\n${fragments}\n`;
    const view = await preview(editor, "parts.qchem", text);
    await eventually(async () => assert.ok((await patchOf(view, "orange")).pixels > 300));
    await view.getByRole("button", { name: "Colour by Fragment" }).click();
    await eventually(async () => assert.equal((await patchOf(view, "orange")).pixels, 0));

    const inked = () =>
      view.locator(".overlay").evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length;
      });
    const withoutCell = await inked();
    await editor.replace(fragments, "");
    await editor.replace("1.8 }", "1.8 }\n  cell = [[3, 0, 0], [0, 3, 0], [0, 0, 3]]");
    await eventually(async () => assert.ok((await inked()) > withoutCell + 2000));
  });

  it("shows 1,000 atoms", async () => {
    const rows = Array.from(
      { length: 1000 },
      (_, i) => `${i ? "C" : "O"} ${[...`${i}`.padStart(3, "0")].map((n) => 1.5 * +n).join(" ")}`,
    );
    const view = await preview(current(), "large.qchem", `molecule {\natoms {\n${rows.join("\n")}\n}\n}\n`, true);
    await view.getByText("C999O").waitFor();
    for (const key of ["n", "Enter", "p", "Enter"]) await view.locator(".molecule").press(key);
    await readout(view, `O1–C1000 ${(13.5 * Math.sqrt(3)).toFixed(4)} Å`);
  });
});
