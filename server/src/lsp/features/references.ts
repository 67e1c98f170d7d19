// Definition, references and highlights of variables.
import { type DocumentHighlight, DocumentHighlightKind, type Location, type Position } from "vscode-languageserver";
import { variableAt } from "../../language/symbols";
import type { OpenWorkflow } from "../open-workflow";

/** The definition comes first. */
export function highlights(workflow: OpenWorkflow, position: Position): DocumentHighlight[] {
  const variable = variableAt(workflow.analysis, workflow.offset(position));
  return (variable ? [variable.definition.name, ...variable.uses] : []).map(({ span }, i) => ({
    range: workflow.range(span),
    kind: i === 0 ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function references(workflow: OpenWorkflow, position: Position, withDefinition: boolean): Location[] {
  const places = highlights(workflow, position).slice(withDefinition ? 0 : 1);
  return places.map(({ range }) => ({ uri: workflow.uri, range }));
}

export function definition(workflow: OpenWorkflow, position: Position): Location | null {
  return references(workflow, position, true).at(0) ?? null;
}
