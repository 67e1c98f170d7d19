import * as vscode from "vscode";
import type { AtomView } from "../../../server/src/protocol/geometry-view";
import type { FromGeometry, ToGeometry } from "../../webview/geometry/messages";
import type { RunStore } from "../runs/run-store";
import type { Server } from "../server";
import { latestOnly } from "../views/latest-only";
import { onMoleculeChange, savePng, wantsWebGl } from "../views/molecule-views";
import type { View } from "../views/view";
import { documentOf, editorOf, isSameUri } from "../workflows";

type Answer = Extract<ToGeometry, { kind: "geometry" }>["answer"];

/** Keeps one preview in step with its workflow's text and cursor. */
export class GeometryPanel {
  private atoms: readonly AtomView[] = [];
  private point = 0;
  private shown = "";
  private readonly refresh = latestOnly(
    () => this.load(),
    (error) => this.show({ problem: error.message }, this.point),
  );

  constructor(
    private readonly view: View<ToGeometry, FromGeometry>,
    private readonly server: Server,
    store: RunStore,
  ) {
    const { workflow } = view;
    view.subscriptions.push(
      view.onReady(() => {
        this.shown = "";
        this.refresh();
      }),
      view.onMessage((message) => this.receive(message)),
      onMoleculeChange(workflow, this.refresh),
      store.onDidSelectPoint(({ run, point }) => run.uri === workflow.toString() && this.showPoint(point)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (isSameUri(textEditor.document.uri, workflow)) this.markCursor(textEditor);
      }),
    );
  }

  /** A point of a scan, from 0. */
  showPoint(point: number): void {
    this.point = point;
    this.refresh();
  }

  private async load(): Promise<void> {
    const { uri } = await documentOf(this.view.workflow);
    const { point } = this;
    const answer = await this.server.request("molgate/geometry", { uri: uri.toString(), point });
    const last = (answer.points ?? 1) - 1;
    if (answer.geometry && point > last) this.showPoint(last);
    else this.show(answer, point);
  }

  private show(answer: Answer, point: number): void {
    const message = { kind: "geometry", answer, point, webGl: wantsWebGl() } as const;
    const text = JSON.stringify(message);
    if (text === this.shown) return;
    this.shown = text;
    this.atoms = answer.geometry?.atoms ?? [];
    this.view.post(message);
    const editor = editorOf(this.view.workflow);
    if (editor && answer.geometry) this.markCursor(editor);
  }

  private markCursor({ selections }: vscode.TextEditor): void {
    const isSelected = (line: number): boolean =>
      selections.some(
        ({ start, end }) => line === start.line || (line > start.line && end.isAfter(new vscode.Position(line, 0))),
      );
    const atoms = this.atoms.flatMap(({ line }, index) => (line !== undefined && isSelected(line) ? [index] : []));
    this.view.post({ kind: "cursor", atoms });
  }

  private selectLine(atom: number): void {
    const [line, editor] = [this.atoms[atom]?.line, editorOf(this.view.workflow)];
    if (line === undefined || !editor || line >= editor.document.lineCount) return;
    const { range, firstNonWhitespaceCharacterIndex } = editor.document.lineAt(line);
    editor.selection = new vscode.Selection(line, firstNonWhitespaceCharacterIndex, line, range.end.character);
    editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  private receive(message: FromGeometry): void {
    if (message.kind === "select-atom") this.selectLine(message.atom);
    else if (message.kind === "select-point") this.showPoint(message.point);
    else void savePng(this.view.workflow, "", message.png);
  }
}
