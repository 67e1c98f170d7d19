// Commands that write a run's results to files.
import * as vscode from "vscode";
import { resultCsv } from "../../../server/src/protocol/result-table";
import type { Server } from "../server";
import { saveFile } from "../views/save-file";
import { circuitsOf } from "./run-state";
import type { Selection } from "./run-store";

const CIRCUIT_FORMATS = [
  { format: "qasm3", label: "OpenQASM 3", description: "Qiskit, Braket", suffix: "-circuit.qasm" },
  { format: "qasm2", label: "OpenQASM 2", description: "read by almost every toolkit", suffix: "-circuit.qasm" },
  { format: "tket", label: "pytket JSON", description: "TKET, Quantinuum", suffix: "-circuit.json" },
  { format: "qir", label: "QIR", description: "base profile: Azure Quantum", suffix: "-circuit.ll" },
] as const;

/** Without it, Excel reads a CSV file in the local code page. */
const BYTE_ORDER_MARK = "\uFEFF";

export async function saveResult(workflow: vscode.Uri, { run }: Selection): Promise<unknown> {
  if (!run.result) return vscode.window.showInformationMessage("The run has not finished yet.");
  const contents = `${JSON.stringify(run.result, null, 2)}\n`;
  return saveFile(workflow, { type: "JSON", suffix: "-result.json", contents });
}

export function saveScan(workflow: vscode.Uri, { run }: Selection): Promise<void> {
  const soFar = run.points.map(({ variables, sections }) => ({ variables, ...sections, stages: [] }));
  // Only the result says at which stage a point failed.
  const text = resultCsv(run.result?.points.length ? run.result.points : soFar);
  const contents = /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
  return saveFile(workflow, { type: "CSV", suffix: "-scan.csv", contents });
}

export async function exportCircuit(
  server: Server,
  workflow: vscode.Uri,
  { run, point }: Selection,
  staleness: string | undefined,
): Promise<unknown> {
  if (circuitsOf(run.points[point]).length === 0) {
    return vscode.window.showInformationMessage("This run made no circuit. Show Circuit offers to make one.");
  }
  const chosen = await vscode.window.showQuickPick(CIRCUIT_FORMATS, {
    title: "Export the compiled circuit as",
    placeHolder: staleness && `Stale: ${staleness}.`,
  });
  if (!chosen) return undefined;
  const { text, problem } = await server.request("molgate/exportCircuit", {
    runId: run.id,
    point,
    format: chosen.format,
  });
  if (text === undefined) return vscode.window.showErrorMessage(`The circuit was not exported: ${problem}`);
  return saveFile(workflow, { type: chosen.label, suffix: chosen.suffix, contents: text });
}
