// Whether a run still answers to its workflow: to the text, and to the files that the text names.
import { basename } from "node:path";
import * as vscode from "vscode";
import type { Server } from "../server";
import { openDocumentOf } from "../workflows";
import type { Run } from "./run-state";

/** The files are polled, since they may lie outside the workspace or on a network drive. */
const POLL_MILLISECONDS = 1000;

const withPlainLineEnds = (text: string): string => text.replaceAll("\r\n", "\n");

function hasOtherText({ uri, text }: Run): boolean {
  const document = openDocumentOf(uri);
  return document !== undefined && withPlainLineEnds(document.getText()) !== withPlainLineEnds(text);
}

function unsavedInput({ inputs = {} }: Run): string | undefined {
  const uris = new Set(Object.keys(inputs).map((path) => vscode.Uri.file(path).toString()));
  return vscode.workspace.textDocuments.find(({ isDirty, uri }) => isDirty && uris.has(uri.toString()))?.fileName;
}

export class Staleness implements vscode.Disposable {
  /** For each run, the first of its files that differs on disk. */
  private readonly changedFiles = new WeakMap<Run, string | undefined>();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable[];
  private readonly timer = setInterval(() => this.poll(), POLL_MILLISECONDS);

  /** Some run's reason may have changed. */
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly server: Server,
    private readonly runsOnShow: () => Run[],
  ) {
    const { workspace } = vscode;
    const fire = ({ uri }: vscode.TextDocument): unknown => uri.scheme !== "output" && this.changes.fire();
    this.subscriptions = [
      this.changes,
      workspace.onDidChangeTextDocument(({ document }) => fire(document)),
      workspace.onDidOpenTextDocument(fire),
      workspace.onDidCloseTextDocument(fire),
      workspace.onDidSaveTextDocument(() => this.poll()),
    ];
  }

  /** True if a new run would start from other text or other files. */
  isStale(run: Run): boolean {
    return this.changedFiles.get(run) !== undefined || hasOtherText(run);
  }

  /** What to tell the user, who may also be looking at changes that no run can see yet. */
  reason(run: Run): string | undefined {
    if (hasOtherText(run)) return "the workflow has changed since this run";
    const unsaved = unsavedInput(run);
    if (unsaved) return `${basename(unsaved)} has unsaved changes, and runs read the saved file`;
    const changed = this.changedFiles.get(run);
    return changed && `${basename(changed)} has changed since this run`;
  }

  /** Looks at a run's files now. While the server is away, what was last known stands. */
  async checkFiles(run: Run): Promise<void> {
    const { inputs = {} } = run;
    if (Object.keys(inputs).length === 0) return;
    const changed = await this.server.request("molgate/changedInputs", { inputs }).catch(() => undefined);
    if (!changed || changed.at(0) === this.changedFiles.get(run)) return;
    this.changedFiles.set(run, changed.at(0));
    this.changes.fire();
  }

  dispose(): void {
    clearInterval(this.timer);
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private poll(): void {
    for (const run of new Set(this.runsOnShow())) if (openDocumentOf(run.uri)) void this.checkFiles(run);
  }
}
