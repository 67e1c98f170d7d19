import assert from "node:assert/strict";
import type { Frame } from "playwright-core";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";
import { click, hydrogen, longQasm, saved } from "./panel-support";

async function showCircuit(editor: Editor, name: string, text: string) {
  await editor.open(name, text);
  await editor.palette("Molgate: Show Circuit");
  return editor.view("circuit", name);
}

/** Presses keys on the canvas, and gives what the card then says. */
async function cardAfter(view: Frame, keys: string[], expected: RegExp) {
  for (const key of keys) await view.locator("#circuit").press(key);
  await view.getByRole("tooltip").getByText(expected).first().waitFor();
  return view.getByRole("tooltip").innerText();
}

/** How many of the canvas's pixels are opaque, and their mean sum of red, green and blue. */
function inkOf(view: Frame) {
  return view.locator("#circuit").evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    const sums = [];
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 3] === 255) sums.push(data[at] + data[at + 1] + data[at + 2]);
    return { opaque: sums.length, mean: sums.reduce((total, sum) => total + sum, 0) / sums.length };
  });
}

describeInEditor("the circuit view", (current) => {
  it("runs a workflow that has not run, opens its blocks into gates, and switches to the compiled circuit", async () => {
    const view = await showCircuit(current(), "blocks.qchem", hydrogen("ansatz uccsd"));
    await view.locator(".counts", { hasText: "4 qubits" }).waitFor();
    await click(view, "Fold all blocks");
    assert.match(await cardAfter(view, ["End"], /Enter to open/), /1α 1β → 2α 2β/);
    assert.match(await cardAfter(view, ["Enter", "ArrowRight"], /Gate \d+ of/), /q0 \(1α\)[^]*From 1α 1β → 2α 2β/);

    const twoQubitGates = async () => Number(/(\d+) two-qubit/.exec(await view.locator(".counts").innerText())![1]);
    const logical = await twoQubitGates();
    await view.getByLabel("Circuit", { exact: true }).selectOption("compiled");
    await eventually(async () => assert.ok((await twoQubitGates()) < logical));
  });

  it("saves SVG, exports OpenQASM, goes stale, and comes back after a reload as it was", async () => {
    const editor = current();
    let view = await showCircuit(editor, "export.qchem", hydrogen("ansatz uccsd"));
    await click(view, "Save as SVG");
    assert.match(await saved(editor, "export-logical.svg"), /^<svg [^]*>1α<[^]*<\/svg>\n$/);
    await click(view, "Export circuit");
    await editor.pick("OpenQASM 2");
    assert.match(await saved(editor, "export-circuit.qasm"), /OPENQASM 2\.0;[^]*qreg q\[4\];[^]*cx /);

    await view.getByLabel("Circuit", { exact: true }).selectOption("compiled");
    await view.getByRole("button", { name: "Fold all blocks" }).waitFor({ state: "detached" });
    await click(view, "Zoom in");
    await editor.replace("0.74", "0.75");
    await view.getByText("Stale").waitFor();
    await view.evaluate("new Promise((cameraSaved) => setTimeout(cameraSaved, 500))");
    await editor.command("workbench.action.files.saveAll");
    await editor.reloadWindow();
    view = await editor.view("circuit", "export.qchem");
    await view.getByText("125%").waitFor();
    await view.getByText("Stale").waitFor();
    assert.equal(await view.getByLabel("Circuit", { exact: true }).inputValue(), "compiled");
  });

  it("offers an ansatz to a workflow that has none", async () => {
    const editor = current();
    const view = await showCircuit(editor, "no-ansatz.qchem", hydrogen());
    await view.getByRole("button", { name: /ansatz uccsd/ }).click();
    await view.locator(".counts", { hasText: "4 qubits" }).waitFor();
    assert.match(await editor.text(), /\nansatz uccsd\n$/);
  });

  it("shows an OpenQASM file, follows its text, and follows the theme", async () => {
    const editor = current();
    const qasm = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\nry(0.123456) q[0];\ncx q[0],q[1];\n';
    const view = await showCircuit(editor, "bell.qasm", qasm);
    await view.locator("#circuit").hover({ position: { x: 55, y: 26 } });
    assert.match(await view.getByRole("tooltip").innerText(), /Ry[^]*Angle 0\.12345600 rad/);

    await editor.replace("cx q[0],q[1];", "cx q[0],q[1];\nh q[1];");
    await view.locator(".counts", { hasText: "3 gates" }).waitFor();
    await editor.replace("h q[1]", "h q[7]");
    assert.match(await view.getByRole("alert").innerText(), /Stale.*line 6/i);

    const dark = await inkOf(view);
    assert.ok(dark.opaque > 500);
    await editor.setTheme("light");
    await eventually(async () => assert.ok((await inkOf(view)).mean > dark.mean + 200));
    await editor.setTheme("dark");
  });

  it("opens 100,000 gates, and reaches the last by minimap and keyboard", async () => {
    const view = await showCircuit(current(), "long.qasm", longQasm(100_000));
    await view.locator(".counts", { hasText: "100,000 gates" }).waitFor();
    const minimap = view.getByRole("scrollbar");
    await minimap.click();
    await view.locator('.minimap[aria-valuenow="50"]').waitFor();
    await eventually(async () => assert.ok((await inkOf(view)).opaque > 5000));
    await cardAfter(view, ["End", "ArrowLeft"], /Gate 99,9\d\d of 100,000/);
    assert.equal(await minimap.getAttribute("aria-valuenow"), "100");
  });
});
