// One editor's session: its documents and runs, and the table that leads each request to its feature.
import type {
  ClientCapabilities,
  Connection,
  InitializeParams,
  InitializeResult,
  TextDocumentIdentifier,
} from "vscode-languageserver";
import type { Notifications, Requests, ServerSettings } from "../protocol/messages";
import { CAPABILITIES } from "./capabilities";
import { changedInputs } from "./changed-inputs";
import { codeActions } from "./features/code-actions";
import { codeLenses } from "./features/code-lenses";
import { completion } from "./features/completion";
import { diagnostics } from "./features/diagnostics";
import { folding } from "./features/folding";
import { formatting } from "./features/formatting";
import { geometry } from "./features/geometry";
import { hover } from "./features/hover";
import { inlayHints } from "./features/inlay-hints";
import { links } from "./features/links";
import { orbitalChoice, selectOrbitals } from "./features/orbital-selection";
import { outline } from "./features/outline";
import { definition, highlights, references } from "./features/references";
import { prepareRename, rename } from "./features/rename";
import { resolveRewrite, type RewriteData } from "./features/rewrite-molecule";
import { semanticTokens } from "./features/semantic-tokens";
import { signatureHelp } from "./features/signature-help";
import type { OpenWorkflow } from "./open-workflow";
import { mountRuns, type Runs } from "./runs/mount";
import { Workspace } from "./workspace";

type WorkflowRequest = "molgate/geometry" | "molgate/orbitalChoice" | "molgate/selectOrbitals";

export class Session {
  private readonly workspace: Workspace;
  private readonly runs: Runs;
  private client: ClientCapabilities = {};
  private isVsCode = false;
  /** The documents whose diagnostics are due. Edits that arrive together are analysed once. */
  private readonly due = new Set<string>();

  constructor(private readonly connection: Connection) {
    this.workspace = new Workspace(connection, {
      changed: (uri, cause) => this.refresh(uri, cause),
      closed: (uri) => {
        this.runs.forget(uri);
        this.refresh(uri, "edit");
      },
    });
    this.runs = mountRuns(connection, {
      textOf: (uri) => this.workspace.textOf(uri),
      settings: () => this.workspace.settings,
      workspaceFolders: () => this.workspace.folders,
      onChange: (uri) => this.refresh(uri, "outside"),
    });
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => {
      if (!this.client.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        this.workspace.changeFolders(added, removed),
      );
    });
    connection.onNotification("molgate/configure", (settings: Notifications["molgate/configure"]) =>
      this.workspace.configure(settings),
    );
    connection.onRequest("molgate/changedInputs", ({ inputs }: Requests["molgate/changedInputs"]["params"]) =>
      changedInputs(inputs),
    );
    connection.onShutdown(() => this.dispose());
    this.serveFeatures();
  }

  dispose(): void {
    this.runs.dispose();
    this.workspace.dispose();
  }

  private initialize({
    capabilities,
    initializationOptions,
    workspaceFolders,
    rootUri,
  }: InitializeParams): InitializeResult {
    const settings = initializationOptions as Partial<ServerSettings> | undefined;
    this.client = capabilities;
    this.isVsCode = settings?.trusted !== undefined;
    this.workspace.configure(settings);
    this.workspace.changeFolders(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    return { capabilities: CAPABILITIES, serverInfo: { name: "molgate" } };
  }

  private serveFeatures(): void {
    const { connection, runs } = this;
    const on =
      <Params extends { textDocument: TextDocumentIdentifier }, Result>(
        feature: (workflow: OpenWorkflow, params: Params) => Result,
      ) =>
      (params: Params): Result | null => {
        const workflow = this.workspace.workflow(params.textDocument.uri);
        return workflow ? feature(workflow, params) : null;
      };
    const snippets = (): boolean => this.client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    const resolvesEdits = (): boolean =>
      this.client.textDocument?.codeAction?.resolveSupport?.properties.includes("edit") ?? false;

    connection.onCompletion(
      on((workflow, params) => completion(workflow, params, { snippets: snippets(), reopening: this.isVsCode })),
    );
    connection.onHover(on((workflow, { position }) => hover(workflow, position)));
    connection.onSignatureHelp(on((workflow, { position }) => signatureHelp(workflow, position)));
    connection.onDocumentSymbol(on(outline));
    connection.onFoldingRanges(on(folding));
    connection.languages.semanticTokens.on((params) => on(semanticTokens)(params) ?? { data: [] });
    connection.onDefinition(on((workflow, { position }) => definition(workflow, position)));
    connection.onReferences(
      on((workflow, { position, context }) => references(workflow, position, context.includeDeclaration)),
    );
    connection.onDocumentHighlight(on((workflow, { position }) => highlights(workflow, position)));
    connection.onPrepareRename(on((workflow, { position }) => prepareRename(workflow, position)));
    connection.onRenameRequest(on((workflow, { position, newName }) => rename(workflow, position, newName)));
    connection.onDocumentLinks(on(links));
    connection.onDocumentFormatting(on(formatting));
    connection.languages.inlayHint.on(on((workflow, { range }) => inlayHints(workflow, range)));
    connection.onCodeLens(on((workflow) => codeLenses(workflow, runs.lastRun(workflow.uri))));
    connection.onCodeAction(
      on((workflow, params) => codeActions(workflow, params, runs.lastRun(workflow.uri), resolvesEdits())),
    );
    connection.onCodeActionResolve((action) => {
      const workflow = this.workspace.workflow((action.data as RewriteData | undefined)?.uri ?? "");
      return workflow ? resolveRewrite(workflow, action) : action;
    });

    this.serve("molgate/geometry", { problem: "The workflow is not open." }, (workflow, { point }) =>
      geometry(workflow, point),
    );
    this.serve("molgate/orbitalChoice", null, (workflow, { point }) => orbitalChoice(workflow, point));
    this.serve("molgate/selectOrbitals", [], (workflow, { orbitals }) => selectOrbitals(workflow, orbitals));
  }

  private serve<Method extends WorkflowRequest, Result extends Requests[Method]["result"]>(
    method: Method,
    whenClosed: Requests[Method]["result"],
    feature: (workflow: OpenWorkflow, params: Requests[Method]["params"]) => Result | Promise<Result>,
  ): void {
    this.connection.onRequest<unknown, void>(method, (params: Requests[Method]["params"]) => {
      const workflow = this.workspace.workflow(params.uri);
      return workflow ? feature(workflow, params) : whenClosed;
    });
  }

  /** An editor asks for hints and lenses after an edit by itself; after any other change it must be told. */
  private refresh(uri: string, cause: "edit" | "outside"): void {
    if (this.due.size === 0) setTimeout(() => this.publishDiagnostics());
    this.due.add(uri);
    if (cause === "edit") return;
    const { codeLens, inlayHint } = this.client.workspace ?? {};
    if (codeLens?.refreshSupport) this.tell(() => this.connection.sendRequest("workspace/codeLens/refresh"));
    if (inlayHint?.refreshSupport) this.tell(() => this.connection.languages.inlayHint.refresh());
  }

  private publishDiagnostics(): void {
    for (const uri of this.due) {
      this.due.delete(uri);
      const workflow = this.workspace.workflow(uri);
      const found = workflow ? diagnostics(workflow, this.runs.lastRun(uri)) : [];
      this.tell(() =>
        this.connection.sendDiagnostics({ uri, version: workflow?.document.version, diagnostics: found }),
      );
    }
  }

  /** The editor may be gone by now, and nothing waits for its answer. */
  private tell(send: () => Promise<unknown>): void {
    Promise.resolve()
      .then(send)
      .catch(() => {});
  }
}
