// The requests that start runs and ask about them. All computing happens in background processes.
import { dirname } from "node:path";
import {
  type CancellationToken,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Requests, RunPoint, ServerSettings } from "../../protocol/messages";
import { ProcessPool } from "../../runner/background/process-pool";
import type { Question, Task } from "../../runner/background/tasks";
import { type CacheOptions, cacheOptions } from "../../runner/checkpoints/location";
import { faultOf } from "../../runner/faults";
import { type FileScope, workflowFiles } from "../../runner/files";
import { RunHistory } from "./history";
import { pythonPlan, setUpPython } from "./python-setup";
import { eventsOf, replayOf, type RunRecord } from "./record";
import { type LastRun, RunManager } from "./run-manager";

export interface RunHost {
  readonly textOf: (uri: string) => string | undefined;
  readonly settings: () => ServerSettings;
  /** As paths. */
  readonly workspaceFolders: () => string[];
  /** A document's last run has changed. */
  readonly onChange: (uri: string) => void;
}

export interface Runs {
  readonly lastRun: (uri: string) => LastRun | undefined;
  /** The document was closed. A run of it goes on, as its panel may still be open. */
  readonly forget: (uri: string) => void;
  readonly dispose: () => void;
}

type Answer<Method extends keyof Requests> = Requests[Method]["result"];

function scopeOf(uri: string, host: RunHost): FileScope {
  const { scheme, fsPath } = URI.parse(uri);
  const bounds = { trusted: host.settings().trusted, roots: host.workspaceFolders() };
  return scheme === "file" ? { ...bounds, folder: dirname(fsPath), workflow: fsPath } : bounds;
}

export function mountRuns(connection: Connection, host: RunHost): Runs {
  const pool = new ProcessPool();
  const runs = new RunManager(pool, {
    // The editor may be gone by now.
    send: (notification) => void connection.sendNotification("molgate/runEvent", notification).catch(() => {}),
    onChange: host.onChange,
  });
  const cache = (): CacheOptions => cacheOptions(host.settings().cacheFolder, host.settings().cacheMegabytes);
  const history = (): RunHistory => new RunHistory(cache());
  const recordOf = (runId: string): RunRecord | undefined => runs.record(runId) ?? history().find(runId)?.record;

  function handle<Method extends keyof Requests>(
    method: Method,
    handler: (params: Requests[Method]["params"], token: CancellationToken) => Answer<Method> | Promise<Answer<Method>>,
  ): void {
    connection.onRequest<unknown, void>(method, handler);
  }

  // Questions take turns, so that a burst of clicks starts one process and not many.
  let lastQuestion: Promise<unknown> = Promise.resolve();
  function ask<T>(task: Task): Promise<T> {
    const answer = lastQuestion.then(() => pool.assign<T>(task).answer);
    lastQuestion = answer.catch(() => {});
    return answer.catch((error) => {
      throw new ResponseError(LSPErrorCodes.RequestFailed, faultOf(error).problem.message);
    });
  }

  async function inspect<T>({ runId, point }: RunPoint, question: Question): Promise<T | null> {
    const record = recordOf(runId);
    const keys = record?.points[point]?.keys;
    return keys ? ask<T | null>({ kind: "inspect", cache: record.cache, keys, question }) : null;
  }

  handle("molgate/run", ({ uri, runId, upTo, restartFrom, confirmed, aside }) => {
    const text = host.textOf(uri);
    if (text === undefined) throw new ResponseError(ErrorCodes.InvalidParams, "Open the workflow before running it.");
    const { threads, memoryMegabytes, carry = true, python, executor, slurm = {} } = host.settings();
    const resources = {
      threads,
      python,
      memoryBytes: memoryMegabytes * 1e6,
      cache: cache(),
      slurm: executor === "slurm" ? slurm : undefined,
    };
    const request = { text, scope: scopeOf(uri, host), ...resources, carry, upTo, restartFrom, confirmed };
    runs.start(uri, runId, { ...request, logs: "first-point", exhibits: true }, aside);
    return null;
  });
  handle("molgate/cancel", async ({ runId }) => {
    const jobName = runs.record(runId)?.jobName;
    runs.cancel(runId);
    if (jobName) await (await import("../../runner/slurm/cancel")).cancelJobs(jobName);
    return null;
  });

  handle("molgate/circuit", (params) => inspect(params, { kind: "circuit", id: params.id }));
  handle("molgate/exportCircuit", async (params) => {
    const answer = await inspect<Answer<"molgate/exportCircuit">>(params, { kind: "export", format: params.format });
    return answer ?? { problem: "This run's checkpoints are gone. Run the workflow again." };
  });
  handle("molgate/circuitFile", ({ uri, text }) => {
    const { fsPath } = URI.parse(uri);
    const { trusted, python, memoryMegabytes } = host.settings();
    try {
      const path = text === undefined ? workflowFiles(scopeOf(uri, host)).resolve(fsPath) : fsPath;
      return ask({
        kind: "circuit-file",
        path,
        text,
        python: { trusted, python, threads: 1, memoryBytes: memoryMegabytes * 1e6 },
      });
    } catch (error) {
      return { problem: faultOf(error).problem.message };
    }
  });
  handle("molgate/orbitals", (params) => inspect(params, { kind: "orbitals", source: params.source }));
  handle("molgate/volume", (params) => inspect(params, { kind: "volume", source: params.source, field: params.field }));
  handle("molgate/point", async ({ runId, point }) => {
    const record = recordOf(runId);
    if (!record) return null;
    const timings = eventsOf(record, point, "stage-finished").map(({ timing }) => timing);
    const events = await inspect<Answer<"molgate/point">>({ runId, point }, { kind: "point", point, timings });
    const unfinished = eventsOf(record, point, "log").filter(
      ({ stage }) => !timings.some(({ name }) => name === stage),
    );
    return events && [...events, ...unfinished];
  });

  handle("molgate/history", ({ uri }) => history().list(uri));
  handle("molgate/clearHistory", ({ uri }) => (history().clear(uri), null));
  handle("molgate/replay", ({ runId }) => {
    const run = history().find(runId);
    return run ? { summary: run.summary, text: run.record.text, events: replayOf(run.record) } : null;
  });

  handle("molgate/pythonPlan", pythonPlan);
  handle("molgate/setUpPython", (_, token) =>
    setUpPython(host.settings().trusted, (line) => connection.console.log(line), token),
  );

  return {
    lastRun: (uri) => runs.lastRun(uri),
    forget(uri) {
      runs.forget(uri);
      // The next untitled document gets the same name.
      if (URI.parse(uri).scheme === "untitled") history().clear(uri);
    },
    dispose() {
      runs.cancelAll();
      pool.dispose();
    },
  };
}
