// What the tests of the run panel and the circuit view share.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Frame } from "playwright-core";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";

/** PySCF, for H2 in STO-3G at 0.74 Å. */
export const H2 = { hf: -1.1167593074, fci: -1.1372838345 };

export function hydrogen(more = "", name = "h2", length = "0.74") {
  return `molecule ${name} {\n  atoms {\n    H 0 0 0\n    H 0 0 ${length}\n  }\n}\nbasis STO-3G\n${more}\n`;
}

export async function untilStatus(view: Frame, status = "done") {
  await view.locator(`.run-status[data-status="${status}"]`).waitFor();
}

/** Opens a workflow, runs it and gives its panel once the run has ended. */
export async function runFile(editor: Editor, name: string, text: string, status = "done") {
  await editor.command("molgate.run", await editor.open(name, text));
  const view = await editor.view("run", name);
  await untilStatus(view, status);
  return view;
}

export function click(view: Frame, name: string) {
  return view.getByRole("button", { name, exact: true }).click();
}

/** Waits for a save dialog that suggests such a file name, and gives it. A closed dialog keeps its last text. */
export function suggestedName(editor: Editor, ending: string) {
  const input = editor.page.locator(".quick-input-box input:visible");
  return eventually(async () => {
    const name = basename(await input.inputValue());
    assert.ok(name.endsWith(ending), `The dialog suggests "${name}".`);
    return name;
  });
}

/** Accepts the name that the save dialog suggests, and gives what was written. */
export async function saved(editor: Editor, name: string) {
  await suggestedName(editor, name);
  const path = await editor.saveAs(name);
  return eventually(() => {
    const text = readFileSync(path, "utf8");
    assert.notEqual(text, "");
    return text;
  });
}

/** A chain of rotations and CNOTs in OpenQASM 2. */
export function longQasm(gates: number, qubits = 16) {
  const line = (index: number) => {
    const qubit = (7 * index) % (qubits - 1);
    return index % 2 === 0 ? `rz(${(index % 997) / 1000}) q[${qubit}];` : `cx q[${qubit}],q[${qubit + 1}];`;
  };
  const lines = Array.from({ length: gates }, (_, index) => line(index));
  return ["OPENQASM 2.0;", 'include "qelib1.inc";', `qreg q[${qubits}];`, ...lines, ""].join("\n");
}
