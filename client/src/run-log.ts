import * as vscode from "vscode";
import type { RunEvent } from "../../server/src/protocol/events";
import type { Run } from "./runs/run-state";
import type { RunStore } from "./runs/run-store";
import { describeRun } from "./runs/run-summary";
import type { Services } from "./services";

function write(log: vscode.LogOutputChannel, run: Run, event: RunEvent): void {
  const where = "point" in event && run.points.length > 1 ? `${run.fileName} #${event.point + 1}` : run.fileName;
  if (event.kind === "planned") log.info(`${where}: running ${event.stages.map(({ name }) => name).join(", ")}`);
  if (event.kind === "log") log.debug(`${where}: ${event.stage}: ${event.line}`);
  if (event.kind === "stage-finished") {
    const { name, seconds, cached } = event.timing;
    log.info(`${where}: ${name}: ${event.headline} (${cached ? "cached" : `${seconds.toFixed(2)} s`})`);
  }
  if (event.kind !== "finished") return;
  for (const { severity, line, column, message, code } of event.result.diagnostics) {
    log[severity === "error" ? "error" : "warn"](`${where}:${line}:${column}: ${message} (${code})`);
  }
  log.info(`${where}: ${describeRun(run)}`);
}

/** Writes each run to the output channel. Iterations are there at the Debug level. */
export function registerRunLog({ context, log }: Services, store: RunStore): void {
  context.subscriptions.push(
    store.onEvent(({ run, event }) => write(log, run, event)),
    vscode.commands.registerCommand("molgate.showLog", () => log.show(true)),
  );
}
