// Actions that turn a number of the molecule into a variable or a scan, and a `let` into a scan.
import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver";
import type { Analysis } from "../../language/analyze";
import { cursorAt } from "../../language/cursor";
import { stageNodes } from "../../language/edits/stage-edits";
import { spanAt, touches } from "../../language/fault";
import { type Expression, walk } from "../../language/syntax/tree";
import { formatNumber } from "../../language/values/value";
import type { Edit } from "../../language/workflow";
import type { OpenWorkflow } from "../open-workflow";
import { objectionTo } from "./rename";
import { rowSignature } from "./signature-help";

/** Five points round a value: a number of 10 or more is taken for an angle. */
function rangeAround(value: number): string {
  const step = Math.abs(value) >= 10 ? 5 : 0.1;
  return `${formatNumber(value - 2 * step)} to ${formatNumber(value + 2 * step)} step ${step}`;
}

/** The name of the length or angle at the cursor. Atom numbers and counts have none. */
function quantityAt(analysis: Analysis, offset: number): string | undefined {
  const cursor = cursorAt(analysis, offset);
  const call = cursor.kind === "row" ? rowSignature(cursor) : cursor.kind === "value" ? cursor.call : undefined;
  const parameter = call?.parameters.at(call.index);
  return parameter?.type.kind === "number" && !parameter.type.integer ? parameter.name : undefined;
}

function freeName(wanted: string, analysis: Analysis): string | undefined {
  const names = ["", 2, 3, 4, 5, 6, 7, 8, 9].map((suffix) => `${wanted}${suffix}`);
  return names.find((name) => objectionTo(name, analysis) === undefined);
}

function extractions(analysis: Analysis, offset: number): [string, Edit[]][] {
  const molecule = stageNodes(analysis.syntax, "molecule").find(({ span }) => touches(span, offset));
  const setting = molecule?.body?.settings.find(({ span }) => touches(span, offset))?.value;
  const nodes: Expression[] = [];
  if (setting?.kind === "rows") nodes.push(...(setting.rows.find(({ span }) => touches(span, offset))?.values ?? []));
  else if (setting) walk(setting, (node) => node.kind === "number" && nodes.push(node));
  const number = nodes.find(({ span }) => touches(span, offset));
  const quantity = number?.kind === "number" ? quantityAt(analysis, offset) : undefined;
  const name = quantity && freeName(quantity === "distance" ? "r" : quantity, analysis);
  if (!molecule || number?.kind !== "number" || !name) return [];
  const define = (line: string): Edit[] => [
    { span: spanAt(molecule.span.start), text: `${line}\n` },
    { span: number.span, text: name },
  ];
  return [
    [`Scan this value as '${name}'`, define(`scan ${name} = ${rangeAround(number.value)}`)],
    [`Name this value '${name}'`, define(`let ${name} = ${number.value}`)],
  ];
}

export function scanActions(workflow: OpenWorkflow, range: Range): CodeAction[] {
  const { analysis } = workflow;
  const offset = workflow.offset(range.start);
  const actions = extractions(analysis, offset);
  for (const { kind, name, value, span } of analysis.definitions.values()) {
    if (kind !== "let" || value.kind !== "number" || !touches(span, offset)) continue;
    actions.push([`Scan '${name.text}'`, [{ span, text: `scan ${name.text} = ${rangeAround(value.value)}` }]]);
  }
  return actions.map(([title, edits]) => {
    return {
      title,
      kind: CodeActionKind.RefactorExtract,
      edit: { changes: { [workflow.uri]: workflow.textEdits(edits) } },
    };
  });
}
