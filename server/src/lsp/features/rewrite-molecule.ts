// Actions that write the molecule's atoms another way: as a Z-matrix, as coordinates, or inlined from their source.
import { type CodeAction, CodeActionKind, LSPErrorCodes, type Range, ResponseError } from "vscode-languageserver";
import type { Analysis } from "../../language/analyze";
import { changeStage, mergeEdits, settingNode } from "../../language/edits/stage-edits";
import { touches } from "../../language/fault";
import { variableUses } from "../../language/symbols";
import type { SettingNode, StageNode } from "../../language/syntax/tree";
import { indentationAt, isOneLine } from "../../language/text-lines";
import type { Edit } from "../../language/workflow";
import { faultOf } from "../../runner/faults";
import type { Configuration } from "../../stages/framework/contexts";
import { moleculeRows, type Rewriting } from "../../stages/molecule/rewrite";
import { type Source, SOURCES } from "../../stages/molecule/settings";
import type { OpenWorkflow } from "../open-workflow";

type Form = "atoms" | "zmatrix";

/** What an action carries until the user picks it: a SMILES takes seconds to make into a geometry. */
export interface RewriteData {
  readonly uri: string;
  readonly form: Form;
}

interface WrittenMolecule {
  readonly node: StageNode;
  readonly configuration: Configuration;
  readonly source: Source;
  readonly setting: SettingNode;
}

const ORIGINS: Readonly<Partial<Record<Source, string>>> = {
  file: "the file",
  smiles: "the SMILES",
  build: "the builder",
};

function writtenMolecule({ first }: Analysis): WrittenMolecule | undefined {
  const { block, configuration, hasError } = first.checked.find(({ stage }) => stage.name === "molecule") ?? {};
  const source = SOURCES.find((name) => settingNode(block?.node, name));
  const setting = source && settingNode(block?.node, source);
  return block && configuration && setting && !hasError
    ? { node: block.node, configuration, source, setting }
    : undefined;
}

/** The title tells what the action loses. */
function titleOf(analysis: Analysis, { source, setting }: WrittenMolecule, form: Form): string {
  const shape = form === "atoms" ? "Cartesian coordinates" : "a Z-matrix";
  const { start, end } = setting.span;
  const needsFrame = analysis.blocks.some(({ stage }) => stage.name === "environment");
  const losses = [
    variableUses(analysis).some(({ span }) => touches(setting.span, span.start)) && "variables become numbers",
    analysis.syntax.comments.some(({ startOffset }) => start < startOffset && startOffset < end) &&
      "drops the rows' comments",
    form === "zmatrix" && needsFrame && "moves the molecule within its environment",
  ].filter(Boolean);
  const action = ORIGINS[source] ? `Inline ${ORIGINS[source]} as ${shape}` : `Convert to ${shape}`;
  return losses.length > 0 ? `${action} (${losses.join("; ")})` : action;
}

export function rewriteActions(workflow: OpenWorkflow, range: Range): CodeAction[] {
  const molecule = writtenMolecule(workflow.analysis);
  const { start, end } = workflow.span(range);
  if (!molecule || end < molecule.node.span.start || start > molecule.node.span.end) return [];
  return (["atoms", "zmatrix"] as const)
    .filter((form) => form !== molecule.source)
    .map((form) => ({
      title: titleOf(workflow.analysis, molecule, form),
      kind: ORIGINS[molecule.source] ? CodeActionKind.RefactorInline : CodeActionKind.RefactorRewrite,
      data: { uri: workflow.uri, form } satisfies RewriteData,
    }));
}

function rewriteEdits(
  { syntax }: Analysis,
  { node, setting, source }: WrittenMolecule,
  form: Form,
  rewriting: Rewriting,
): Edit[] {
  const { text } = syntax;
  const settings = Object.fromEntries(Object.entries(rewriting.settings).filter(([name]) => name !== source));
  const block = [`${form} {`, ...rewriting.rows.map((row) => `  ${row}`), "}"];
  const indent = indentationAt(text, node.span.start);
  if (node.body && isOneLine(text, node.body.span)) {
    const kept = node.body.settings.filter((each) => each !== setting && !(each.name.text.toLowerCase() in settings));
    const added = Object.entries(settings).flatMap(([name, value]) => (value === null ? [] : [`${name} = ${value}`]));
    const lines = [...added, ...block, ...kept.map(({ span }) => text.slice(span.start, span.end))];
    return [{ span: node.body.span, text: `{${lines.map((line) => `\n${indent}  ${line}`).join("")}\n${indent}}` }];
  }
  const rows = { span: setting.span, text: block.join(`\n${indentationAt(text, setting.span.start)}`) };
  return mergeEdits([...changeStage(syntax, "molecule", node, { settings }), rows]);
}

export async function resolveRewrite(workflow: OpenWorkflow, action: CodeAction): Promise<CodeAction> {
  const { analysis, files, uri } = workflow;
  const { form } = action.data as RewriteData;
  const molecule = writtenMolecule(analysis);
  if (!molecule) throw new ResponseError(LSPErrorCodes.ContentModified, "The molecule has changed.");
  const rewriting = await moleculeRows(molecule.configuration, files.readFile, form).catch((caught) => {
    throw new ResponseError(LSPErrorCodes.RequestFailed, faultOf(caught).problem.message);
  });
  // The version makes the editor refuse the edit if the user has typed in the meantime.
  const textDocument = { uri, version: workflow.document.version };
  const edits = workflow.textEdits(rewriteEdits(analysis, molecule, form, rewriting));
  return { ...action, edit: { documentChanges: [{ textDocument, edits }] } };
}
