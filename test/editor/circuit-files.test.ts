import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findPython } from "../../server/src/runner/python/interpreter";
import { requireWorker } from "../support/python-workers";
import { run } from "../support/workflow";
import type { Editor } from "./harness/editor";
import { describeInEditor } from "./harness/suite";
import { hydrogen, runFile, saved } from "./panel-support";

const WORKFLOW = hydrogen("ansatz uccsd");

/** Opens the file as a click in the explorer does, and gives its circuit view. */
async function showCircuit(editor: Editor, name: string) {
  await editor.api(
    (vscode, path) => vscode.commands.executeCommand("vscode.open", vscode.Uri.file(path), { viewColumn: 1 }),
    join(editor.workspace, name),
  );
  await editor.palette("Molgate: Show Circuit");
  return editor.view("circuit", name);
}

async function assertDrawn(editor: Editor, name: string, twoQubitGates: number | undefined) {
  const counts = await (await showCircuit(editor, name)).locator(".counts").innerText();
  assert.match(counts, new RegExp(`^4 qubits.*gates\\s*${twoQubitGates} two-qubit`));
}

describeInEditor("circuit files", (current) => {
  it("exports OpenQASM 3, pytket JSON and QIR as the export stage does, and draws the first two", async () => {
    const editor = current();
    const staged = await run(`${WORKFLOW}export { qasm3 = "c.qasm", tket = "c.json", qir = "c.ll" }`);
    await runFile(editor, "formats.qchem", WORKFLOW);
    for (const [label, extension] of Object.entries({ "OpenQASM 3": "qasm", "pytket JSON": "json", QIR: "ll" })) {
      await editor.palette("Molgate: Export Circuit");
      await editor.pick(label);
      assert.equal(await saved(editor, `formats-circuit.${extension}`), staged.read(`c.${extension}`));
    }
    for (const extension of ["qasm", "json"])
      await assertDrawn(editor, `formats-circuit.${extension}`, staged.point.circuit?.two_qubit_gates);
  });

  it("says why a JSON file is no circuit", async () => {
    writeFileSync(join(current().workspace, "other.json"), '{ "name": "something else" }');
    const view = await showCircuit(current(), "other.json");
    assert.match(await view.getByRole("alert").innerText(), /cannot be read[^]*"qubits" is missing/);
  });

  describe("that only the pytket worker reads", () => {
    before(function () {
      requireWorker(this, "pytket");
    });
    after(() => current().restartServerWith({ MOLGATE_PYTHON: "" }));

    it("draws HUGR, and QIR as text and as bitcode", async () => {
      const editor = current();
      const staged = await run(`${WORKFLOW}export { hugr = "c.hugr", qir = "c.ll", qir_bitcode = "c.bc" }`);
      await editor.restartServerWith({ MOLGATE_PYTHON: findPython("pytket", { trusted: true }) as string });
      for (const name of ["c.hugr", "c.ll", "c.bc"]) {
        writeFileSync(join(editor.workspace, name), readFileSync(join(staged.folder, name)));
        await assertDrawn(editor, name, staged.point.circuit?.two_qubit_gates);
      }
    });
  });
});
