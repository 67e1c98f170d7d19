// An editor for tests: it talks to the language server through the real protocol.
import assert from "node:assert/strict";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { Session } from "../../server/src/lsp/session";
import type { RunEvent } from "../../server/src/protocol/events";
import type { ServerSettings } from "../../server/src/protocol/messages";
import { temporaryFolder } from "../support/folders";

/** Marks the cursor in a test's text. */
export const CURSOR = "¦";

const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    codeAction: { resolveSupport: { properties: ["edit"] } },
  },
};

type Files = Record<string, string>;

export class Client {
  readonly folder = temporaryFolder();
  readonly settings: ServerSettings = {
    threads: 1,
    memoryMegabytes: 2000,
    trusted: true,
    cacheFolder: temporaryFolder(),
  };
  private readonly published = new Map<string, lsp.PublishDiagnosticsParams>();
  private readonly listeners = new Set<() => void>();
  private readonly events = new Map<string, RunEvent[]>();
  private opened = 0;

  constructor(readonly connection: lsp.MessageConnection) {
    const changed = () => this.listeners.forEach((listener) => listener());
    connection.onNotification("textDocument/publishDiagnostics", (params: lsp.PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      changed();
    });
    connection.onNotification("molgate/runEvent", ({ runId, event }) => {
      this.events.get(runId)?.push(event);
      changed();
    });
    connection.listen();
  }

  /** With a server in this process. */
  static async start(settings: Partial<ServerSettings> = {}, capabilities = CAPABILITIES) {
    const [up, down] = [new PassThrough(), new PassThrough()];
    const server = lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down));
    new Session(server);
    server.listen();
    return Client.connect(down, up, settings, capabilities);
  }

  static async connect(
    input: NodeJS.ReadableStream,
    output: NodeJS.WritableStream,
    settings: Partial<ServerSettings> = {},
    capabilities = CAPABILITIES,
  ) {
    const client = new Client(lsp.createMessageConnection(input, output));
    await client.connection.sendRequest("initialize", {
      processId: null,
      rootUri: URI.file(client.folder).toString(),
      capabilities,
      initializationOptions: Object.assign(client.settings, settings),
    });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
  }

  /** Opens a workflow in the workspace, or in a new folder with these files. */
  async open(marked: string, files?: Files, uri?: string) {
    const folder = files ? temporaryFolder(files) : this.folder;
    uri ??= URI.file(join(folder, `${++this.opened}.qchem`)).toString();
    const text = marked.replace(CURSOR, "");
    await this.connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "qchem", version: 1, text },
    });
    return new Document(this, folder, TextDocument.create(uri, "qchem", 1, text), Math.max(0, marked.indexOf(CURSOR)));
  }

  /** Waits until `find` finds something in what the server has sent. */
  until<T>(find: () => T | undefined | false) {
    return new Promise<T>((resolve) => {
      const listener = () => {
        const found = find();
        if (!found) return;
        this.listeners.delete(listener);
        resolve(found);
      };
      this.listeners.add(listener);
      listener();
    });
  }

  lastPublished(uri: string) {
    return this.published.get(uri);
  }

  /** Starts a run, and gives the list to which its events are added. */
  async startRun(uri: string) {
    const [runId, events] = [`run-${++this.opened}`, [] as RunEvent[]];
    this.events.set(runId, events);
    await this.connection.sendRequest("molgate/run", { uri, runId });
    return events;
  }
}

export class Document {
  constructor(
    private readonly client: Client,
    readonly folder: string,
    private readonly document: TextDocument,
    /** An offset. */
    public cursor: number,
  ) {}

  get uri() {
    return this.document.uri;
  }

  get text() {
    return this.document.getText();
  }

  textIn(range: lsp.Range) {
    return this.document.getText(range);
  }

  offsetAt(position: lsp.Position) {
    return this.document.offsetAt(position);
  }

  rangeOf(start: number, end = start) {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  /** A `textDocument/` request at the cursor, or one of Molgate's own. */
  request<Result>(method: string, params: object = {}) {
    const { uri } = this;
    const range = this.rangeOf(this.cursor);
    const name = method.startsWith("molgate/") ? method : `textDocument/${method}`;
    return this.client.connection.sendRequest<Result>(name, {
      uri,
      textDocument: { uri },
      position: range.start,
      range,
      ...params,
    });
  }

  /** Those of the current text, once they pass the test. */
  diagnostics(test = (_: lsp.Diagnostic[]) => true) {
    return this.client.until(() => {
      const published = this.client.lastPublished(this.uri);
      return published?.version === this.document.version && test(published.diagnostics) && published.diagnostics;
    });
  }

  async codes() {
    return (await this.diagnostics()).map(({ code }) => code);
  }

  async apply(edits: lsp.TextEdit[]) {
    // This throws if the edits overlap.
    const expected = TextDocument.applyEdits(this.document, edits);
    const ordered = edits.toSorted((a, b) => this.offsetAt(a.range.start) - this.offsetAt(b.range.start)).reverse();
    const contentChanges = ordered.map(({ range, newText }) => ({ range, text: newText }));
    const version = this.document.version + 1;
    TextDocument.update(this.document, contentChanges, version);
    assert.equal(this.text, expected);
    await this.client.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version },
      contentChanges,
    });
    return this.text;
  }

  async type(text: string) {
    await this.apply([{ range: this.rangeOf(this.cursor), newText: text }]);
    this.cursor += text.length;
  }

  completions(params?: object) {
    return this.request<lsp.CompletionItem[]>("completion", params);
  }

  actions(range = this.rangeOf(this.cursor)) {
    return this.request<lsp.CodeAction[]>("codeAction", { range, context: { diagnostics: [] } });
  }

  async perform(action: lsp.CodeAction) {
    const { edit } = action.edit
      ? action
      : await this.client.connection.sendRequest<lsp.CodeAction>("codeAction/resolve", action);
    const versioned = edit!.documentChanges?.[0] as lsp.TextDocumentEdit | undefined;
    return this.apply((versioned?.edits as lsp.TextEdit[] | undefined) ?? edit!.changes![this.uri]);
  }

  async run() {
    const events = await this.client.startRun(this.uri);
    return this.client.until(() => events.find((event) => event.kind === "finished"));
  }

  close() {
    return this.client.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri } });
  }
}

/** One server for the enclosing suite. Gives the function that opens a text with a cursor mark. */
export function useServer() {
  let client: Client;
  before(async () => void (client = await Client.start()));
  after(() => client.stop());
  return (marked: string, files?: Files) => client.open(marked, files);
}
