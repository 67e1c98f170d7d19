import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import type { OpenWorkflow } from "../open-workflow";
import type { LastRun } from "../runs/run-manager";
import { quickFixes } from "./quick-fixes";
import { resolveRewrite, rewriteActions } from "./rewrite-molecule";
import { scanActions } from "./scan-value";

/** An editor that cannot ask for an action's edit later gets it now. */
export async function codeActions(
  workflow: OpenWorkflow,
  { range, context }: CodeActionParams,
  run: LastRun | undefined,
  resolvesLater: boolean,
): Promise<CodeAction[]> {
  const all = [
    ...quickFixes(workflow, range, run),
    ...scanActions(workflow, range),
    ...rewriteActions(workflow, range),
  ];
  const wanted = all.filter(({ kind }) => context.only?.some((only) => kind?.startsWith(only)) ?? true);
  if (resolvesLater) return wanted;
  const resolved = await Promise.allSettled(
    wanted.map(async (action) => (action.edit ? action : resolveRewrite(workflow, action))),
  );
  return resolved.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
}
