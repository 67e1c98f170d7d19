// The open workflows, the settings and the folders: all the state that the editor features read.
import { dirname } from "node:path";
import { type Connection, TextDocuments, type WorkspaceFolder } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { analyze } from "../language/analyze";
import type { ServerSettings } from "../protocol/messages";
import { workflowFiles } from "../runner/files";
import { DEFAULT_MEMORY_MEGABYTES } from "../runner/jobs";
import { pythonChecker } from "../runner/python/interpreter";
import { stagesWithWorkers } from "../runner/workers/discovery";
import { OpenWorkflow } from "./open-workflow";
import { WatchedFiles } from "./watched-files";

/** Editors other than VS Code have no notion of trust, and send no settings. */
const DEFAULT_SETTINGS: ServerSettings = { threads: 0, memoryMegabytes: DEFAULT_MEMORY_MEGABYTES, trusted: true };

function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : undefined;
}

interface WorkspaceListener {
  /** `edit`: the text changed. `outside`: a file that it names, a setting or a folder did. */
  readonly changed: (uri: string, cause: "edit" | "outside") => void;
  readonly closed: (uri: string) => void;
}

export class Workspace {
  settings = DEFAULT_SETTINGS;
  folders: string[] = [];
  private readonly documents = new TextDocuments(TextDocument);
  private readonly analysed = new Map<string, OpenWorkflow>();
  private readonly watched = new Map<string, WatchedFiles>();

  constructor(
    connection: Connection,
    private readonly listener: WorkspaceListener,
  ) {
    this.documents.onDidChangeContent(({ document }) => this.invalidate(document.uri, "edit"));
    this.documents.onDidClose(({ document: { uri } }) => {
      this.watched.get(uri)?.dispose();
      this.watched.delete(uri);
      this.analysed.delete(uri);
      listener.closed(uri);
    });
    this.documents.listen(connection);
  }

  configure(settings: Partial<ServerSettings> | null | undefined): void {
    this.settings = { ...DEFAULT_SETTINGS, ...settings };
    this.invalidateAll();
  }

  changeFolders(added: readonly Pick<WorkspaceFolder, "uri">[], removed: readonly WorkspaceFolder[] = []): void {
    const kept = this.folders.filter((folder) => !removed.some(({ uri }) => pathOf(uri) === folder));
    this.folders = [...kept, ...added.flatMap(({ uri }) => pathOf(uri) ?? [])];
    this.invalidateAll();
  }

  textOf(uri: string): string | undefined {
    return this.documents.get(uri)?.getText();
  }

  /** Analyses the document on first use after each change. */
  workflow(uri: string): OpenWorkflow | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const workflow = this.analysed.get(uri) ?? this.analyse(document);
    this.analysed.set(uri, workflow);
    return workflow;
  }

  dispose(): void {
    for (const files of this.watched.values()) files.dispose();
  }

  private analyse(live: TextDocument): OpenWorkflow {
    const { uri, languageId, version } = live;
    const path = pathOf(uri);
    const disk = workflowFiles({ folder: path && dirname(path), trusted: this.settings.trusted, roots: this.folders });
    const watched = this.watched.get(uri) ?? new WatchedFiles(() => this.invalidate(uri, "outside"));
    this.watched.set(uri, watched);
    const readFile = (name: string): Uint8Array => watched.read(disk.resolve(name), () => disk.readFile(name));
    const text = live.getText();
    const host = {
      readFile,
      memoryBytes: this.settings.memoryMegabytes * 1e6,
      stages: stagesWithWorkers({ ...disk, readFile }),
      pythonProblem: pythonChecker(this.settings),
    };
    const analysis = analyze(text, host, { points: "sample" });
    watched.sweep();
    // The live document changes in place, and a feature that waits must keep its own version.
    const document = TextDocument.create(uri, languageId, version, text);
    return new OpenWorkflow(document, analysis, { resolve: disk.resolve, readFile });
  }

  private invalidate(uri: string, cause: "edit" | "outside"): void {
    this.analysed.delete(uri);
    this.listener.changed(uri, cause);
  }

  private invalidateAll(): void {
    for (const uri of this.documents.keys()) this.invalidate(uri, "outside");
  }
}
