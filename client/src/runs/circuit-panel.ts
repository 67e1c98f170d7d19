// The extension's side of one circuit view: it follows a workflow's run and scan point, or the text of a circuit file.
import * as vscode from "vscode";
import { type PackedCircuit, unpackCircuit } from "../../../server/src/protocol/circuit-view";
import { circuitSvg } from "../../../server/src/protocol/drawing/circuit-svg";
import type { Absence, CircuitStatus, FromCircuitView, ToCircuitView } from "../../webview/circuit/messages";
import type { Services } from "../services";
import { latestOnly } from "../views/latest-only";
import { saveFile } from "../views/save-file";
import type { View } from "../views/view";
import { loadText, openDocumentOf } from "../workflows";
import { circuitsOf } from "./run-state";
import type { RunStore, Selection } from "./run-store";
import { describePoint, describeRun } from "./run-summary";
import { watchFile } from "./watch-file";

const REFRESH_MILLISECONDS = 150;

const isBinary = (uri: vscode.Uri): boolean => /\.(hugr|bc)$/i.test(uri.path);

export function isCircuitFile(uri: vscode.Uri): boolean {
  return /\.(qasm[23]?|json|ll)$/i.test(uri.path) || isBinary(uri);
}

/** A circuit to ask the server for. Its key tells it from others, so that it is asked for once. */
interface Question {
  key: string;
  /** The scan point that it belongs to. */
  point?: string;
  ask: () => Promise<PackedCircuit | Absence>;
}

function absenceOf({ run, point }: Selection): Absence {
  if (run.status === "running") return { reason: "running", doing: describeRun(run) };
  const failed = Object.values(run.points[point]?.stages ?? {}).find(({ status }) => status === "failed");
  const message = failed?.headline ?? run.diagnostics.find(({ severity }) => severity === "error")?.message;
  if (message) return { reason: "failed", message };
  if (run.status === "cancelled") return { reason: "no-run" };
  if (run.points[point]?.sections.fragments) return { reason: "classical-fragments" };
  return { reason: /^\s*ansatz\b/im.test(run.text) ? "no-run" : "no-ansatz" };
}

export class CircuitPanel {
  private wanted: string | undefined;
  private question: Question | undefined;
  private readonly fetch = latestOnly(
    () => this.sendCircuit(),
    (error) => this.services.log.error(error),
  );
  /** How often a circuit file has changed. */
  private changes = 0;
  private circuit: PackedCircuit | undefined;
  private trouble: Absence | undefined;
  private ready = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly view: View<ToCircuitView, FromCircuitView>,
    private readonly store: RunStore,
    private readonly services: Services,
  ) {
    const isOurs = ({ run }: { run: { uri: string } }): boolean => run.uri === view.workflow.toString();
    const isFile = isCircuitFile(view.workflow);
    view.subscriptions.push(
      view.onReady(({ again }) => (again || !isFile) && this.load()),
      view.onMessage((message) => this.receive(message)),
      store.onDidSelect((selection) => isOurs(selection) && this.refresh()),
      store.onEvent((event) => isOurs(event) && this.refreshSoon()),
      store.staleness.onDidChange(() => isFile || this.refreshSoon()),
      { dispose: () => clearTimeout(this.timer) },
    );
    if (!isFile) return;
    view.subscriptions.push(watchFile(view.workflow, () => this.reread()));
    // A file is read while the page loads. A run has several circuits, and the page remembers which it showed.
    void this.load();
  }

  choose(id: string): void {
    this.wanted = id;
    this.refresh();
  }

  private async load(): Promise<void> {
    const { workflow } = this.view;
    await Promise.all([isCircuitFile(workflow) || this.store.restore(workflow), loadText(workflow)]);
    this.ready = true;
    this.question = undefined;
    this.refresh();
  }

  private reread(): void {
    this.changes++;
    this.refreshSoon();
  }

  private refreshSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.refresh();
    }, REFRESH_MILLISECONDS);
  }

  private refresh(): void {
    if (!this.ready) return;
    const status = isCircuitFile(this.view.workflow) ? this.followFile() : this.followRun();
    this.view.post({ kind: "status", status });
  }

  private followFile(): CircuitStatus {
    const uri = this.view.workflow.toString();
    const ask: Question["ask"] = async () => {
      const text = isBinary(this.view.workflow) ? undefined : openDocumentOf(uri)?.getText();
      const { circuit, problem } = await this.services.server.request("molgate/circuitFile", { uri, text });
      return circuit ?? { reason: "unreadable", message: problem ?? "" };
    };
    this.request({ key: String(this.changes), ask });
    return { entries: [], fromRun: false, absence: this.trouble };
  }

  private followRun(): CircuitStatus {
    const selection = this.store.selection(this.view.workflow);
    if (!selection) return { entries: [], fromRun: true, absence: { reason: "no-run" } };
    const { run, point } = selection;
    const entries = circuitsOf(run.points[point]);
    const status = { entries, staleness: this.store.staleness.reason(run), fromRun: true };
    if (entries.length === 0) {
      this.question = undefined;
      return { ...status, absence: absenceOf(selection) };
    }
    const { id } = entries.find((entry) => entry.id === this.wanted) ?? entries[0];
    const ask: Question["ask"] = async () =>
      (await this.services.server.request("molgate/circuit", { runId: run.id, point, id })) ?? { reason: "gone" };
    const label = run.points.length > 1 ? describePoint(run.points[point]) : undefined;
    this.request({ key: `${run.id} ${point} ${id}`, point: label, ask });
    return { ...status, compiled: run.points[point].sections.circuit, absence: this.trouble };
  }

  private request(question: Question): void {
    if (question.key === this.question?.key) return;
    this.question = question;
    this.trouble = undefined;
    this.fetch();
  }

  private async sendCircuit(): Promise<void> {
    const { question } = this;
    const answer = await question?.ask().catch(({ message }: Error): Absence => ({ reason: "unreadable", message }));
    if (!answer || question !== this.question) return;
    if (typeof answer !== "string") this.trouble = answer;
    else {
      this.circuit = answer;
      this.view.post({ kind: "circuit", circuit: answer, point: question?.point });
    }
    this.refresh();
  }

  private async addAnsatz(): Promise<void> {
    const document = await vscode.workspace.openTextDocument(this.view.workflow);
    const last = document.lineAt(document.lineCount - 1);
    const edit = new vscode.WorkspaceEdit();
    edit.insert(document.uri, last.range.end, `${last.text === "" ? "" : "\n"}ansatz uccsd\n`);
    if (await vscode.workspace.applyEdit(edit)) await this.store.start(document);
  }

  private saveSvg(open: Set<number>): unknown {
    if (!this.circuit) return undefined;
    const circuit = unpackCircuit(this.circuit);
    const contents = circuitSvg(circuit, (block) => open.has(block));
    const suffix = isCircuitFile(this.view.workflow) ? ".svg" : `-${circuit.id}.svg`;
    return saveFile(this.view.workflow, { type: "SVG image", suffix, contents });
  }

  private async receive(message: FromCircuitView): Promise<unknown> {
    const { workflow } = this.view;
    switch (message.kind) {
      case "choose":
        return this.choose(message.id);
      case "command":
        if (message.command === "run") return this.store.start(await vscode.workspace.openTextDocument(workflow));
        return vscode.commands.executeCommand(`molgate.${message.command}`, workflow);
      case "add-ansatz":
        return this.addAnsatz();
      case "save-svg":
        return this.saveSvg(new Set(message.open));
    }
  }
}
