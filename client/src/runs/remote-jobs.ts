// A job on a remote device may cost money, so it is sent only after two deliberate clicks: the panel's and the dialog's.
import * as vscode from "vscode";
import { documentOf } from "../workflows";
import { counted } from "./numbers";
import type { Run } from "./run-state";
import type { RunStore } from "./run-store";

/** Each job is named in the dialog, so a long scan is agreed to in parts. */
const JOBS_AT_ONCE = 20;

/** Asks the questions that stopped a run, and on a yes runs it again with their codes. */
export async function confirmJobs(store: RunStore, workflow: vscode.Uri, run: Run): Promise<void> {
  const waiting = run.result?.confirmations ?? [];
  const jobs = waiting.slice(0, JOBS_AT_ONCE);
  if (jobs.length === 0) return;
  const later =
    waiting.length > jobs.length ? [`You will be asked about the other ${waiting.length - jobs.length} next.`] : [];
  const detail = [...jobs.map(({ question }) => question), ...later].join("\n");
  const title = `Send ${counted(jobs.length, "job")} to a remote device? It may be charged to your account.`;
  if (!(await vscode.window.showWarningMessage(title, { modal: true, detail }, "Send"))) return;
  void store.start(await documentOf(workflow), { upTo: run.upTo, confirmed: jobs.map(({ code }) => code) });
}
