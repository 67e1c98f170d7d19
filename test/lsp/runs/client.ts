// An editor's side of the protocol, against `molgate lsp --stdio`.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import type { RunEvent } from "../../../server/src/protocol/events";
import type { Notifications, Requests, ServerSettings } from "../../../server/src/protocol/messages";
import { CLI, until } from "../../support/command-line";
import { temporaryFolder } from "../../support/folders";

export async function startEditor(settings: Partial<ServerSettings> = {}, folder = temporaryFolder()) {
  const server = spawn(process.execPath, [CLI, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const notices: Notifications["molgate/runEvent"][] = [];
  const diagnostics = new Map<string, { code: string; range: { start: { line: number } } }[]>();
  connection.onNotification("molgate/runEvent", (notice) => void notices.push(notice));
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (note) => void diagnostics.set(note.uri, note.diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    capabilities: {},
    rootUri: pathToFileURL(folder).href,
    initializationOptions: {
      threads: 1,
      memoryMegabytes: 2000,
      trusted: true,
      cacheFolder: temporaryFolder(),
      ...settings,
    },
  });

  const ask = <Method extends keyof Requests>(method: Method, params: Requests[Method]["params"]) =>
    connection.sendRequest<Requests[Method]["result"]>(method, params);

  async function run(uri: string, options: Partial<Requests["molgate/run"]["params"]> = {}) {
    const runId = randomUUID();
    await ask("molgate/run", { uri, runId, ...options });
    const events = () =>
      notices.filter((notice) => notice.runId === runId && notice.uri === uri).map(({ event }) => event);
    const event = <Kind extends RunEvent["kind"]>(kind: Kind, fits = (_: RunEvent & { kind: Kind }) => true) =>
      until(`a ${kind} event comes`, () =>
        (events() as (RunEvent & { kind: Kind })[]).find((each) => each.kind === kind && fits(each)),
      );
    return { runId, events, event };
  }

  return {
    server,
    diagnostics,
    ask,
    run,
    /** A name with a colon is a whole URI. */
    async open(name: string, text: string) {
      const uri = name.includes(":") ? name : `${pathToFileURL(folder).href}/${name}`;
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, text, languageId: "qchem", version: 1 },
      });
      return uri;
    },
    /** Not on Windows. */
    backgroundPids() {
      const table = execFileSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8" }).trim().split("\n");
      return table
        .map((row) => row.trim().split(/ +/).map(Number))
        .flatMap(([pid, parent]) => (parent === server.pid ? [pid] : []));
    },
    close() {
      connection.dispose();
      server.kill("SIGKILL");
    },
  };
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;
