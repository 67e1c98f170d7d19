import type { TextEdit } from "vscode-languageserver";
import { formatWorkflow } from "../../language/format";
import type { OpenWorkflow } from "../open-workflow";

/** A workflow with a syntax error is left as it is. */
export function formatting(workflow: OpenWorkflow): TextEdit[] {
  const { text } = workflow.analysis.syntax;
  const formatted = formatWorkflow(text) ?? text;
  return formatted === text ? [] : workflow.textEdits([{ span: { start: 0, end: text.length }, text: formatted }]);
}
