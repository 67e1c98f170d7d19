import { LSPErrorCodes, type Position, type Range, ResponseError, type WorkspaceEdit } from "vscode-languageserver";
import type { Analysis } from "../../language/analyze";
import { isReservedName, walkAll } from "../../language/check/variables";
import { variableAt } from "../../language/symbols";
import { NAME_PATTERN } from "../../language/syntax/tokens";
import { quoted } from "../../language/wording";
import type { OpenWorkflow } from "../open-workflow";

export function prepareRename(workflow: OpenWorkflow, position: Position): Range | null {
  const variable = variableAt(workflow.analysis, workflow.offset(position));
  return variable ? workflow.range(variable.word.span) : null;
}

/** Why a variable cannot take this name without changing what the workflow means. */
export function objectionTo(name: string, { syntax, definitions }: Analysis): string | undefined {
  if (!new RegExp(`^${NAME_PATTERN}$`).test(name))
    return "A name has letters, digits and '_', and starts with a letter.";
  if (isReservedName(name)) return `${quoted(name)} is reserved.`;
  let isTaken = definitions.has(name);
  walkAll(syntax.statements, (node) => (isTaken ||= node.kind === "name" && node.text === name));
  return isTaken ? `${quoted(name)} already has a meaning in this workflow.` : undefined;
}

export function rename(workflow: OpenWorkflow, position: Position, name: string): WorkspaceEdit | ResponseError | null {
  const { analysis } = workflow;
  const variable = variableAt(analysis, workflow.offset(position));
  if (!variable || variable.word.text === name) return null;
  // What the parser skipped may hold uses that it cannot see.
  const isHidden =
    analysis.syntax.faults.length > 0 ? "Mend the syntax errors first, so that no use is missed." : undefined;
  const objection = objectionTo(name, analysis) ?? isHidden;
  if (objection) return new ResponseError(LSPErrorCodes.RequestFailed, objection);
  const edits = [variable.definition.name, ...variable.uses].map(({ span }) => ({ span, text: name }));
  return { changes: { [workflow.uri]: workflow.textEdits(edits) } };
}
