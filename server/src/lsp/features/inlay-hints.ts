// The cost of each stage before anything runs, the values of variables, and the row numbers of a Z-matrix.
import { type InlayHint, InlayHintKind, MarkupKind, type Range } from "vscode-languageserver";
import type { Analysis } from "../../language/analyze";
import { choiceTitle } from "../../language/check/choose";
import { code, paragraphs } from "../../language/documentation";
import { settingNode, stageNodes } from "../../language/edits/stage-edits";
import { touches } from "../../language/fault";
import { isOneLine } from "../../language/text-lines";
import { formatValue } from "../../language/values/value";
import { counted } from "../../support/quantities";
import type { OpenWorkflow } from "../open-workflow";
import { stageGroups } from "./stage-groups";

interface Hint {
  readonly offset: number;
  readonly label: string;
  /** Markdown. */
  readonly tooltip?: string;
  /** It stands before its subject. */
  readonly leads?: true;
}

/** Sets a hint off from the text: `step 0.05` and `7 points` must not read as one number. */
const ARROW = "→ ";

function costHints(analysis: Analysis): Hint[] {
  return [...stageGroups(analysis)].flatMap(([node, group]) => {
    const isAlone = analysis.first.checked.length === 1 && group[0].stage.name === "molecule" && !group[0].hasError;
    const parts = [...new Set(group.flatMap(({ hints }) => hints)), ...(isAlone ? ["add a basis for an energy"] : [])];
    const label = parts.join(" · ");
    const lines = group.map(({ stage, block, choice, hints }) => {
      const title = code(choiceTitle(stage, choice));
      return `- ${title}${block ? "" : " (by default)"}${hints.length > 0 ? `: ${code(hints.join(", "))}` : ""}`;
    });
    const tooltip = paragraphs(lines.join("\n"), analysis.pointCount > 1 && "At the first scan point.");
    const offset = node.body && !isOneLine(analysis.syntax.text, node.span) ? node.body.span.start + 1 : node.span.end;
    // The choice is about to be typed here, and the hint would stand between it and its keyword.
    const awaitsChoice = !node.head && !node.body && analysis.syntax.text[offset] === " ";
    return label && !awaitsChoice ? [{ offset, label: ARROW + label, tooltip }] : [];
  });
}

function variableHints({ definitions, scans, first, pointCount }: Analysis): Hint[] {
  return [...definitions.values()].flatMap(({ name, span, value: node }) => {
    const [axis, value] = [scans.find((each) => each.name === name.text), first.scope.variable(name)];
    if (value.kind === "invalid") return [];
    const inAll = scans.length > 1 && axis === scans.at(-1) ? `, ${pointCount} in all` : "";
    if (axis) return [{ offset: span.end, label: ARROW + counted(axis.values.length, "point") + inAll }];
    if (node.kind === "number" || value.kind !== "number") return [];
    const shown = formatValue({ kind: "number", value: Number(value.value.toPrecision(7)) });
    return [
      { offset: span.end, label: `= ${shown}`, tooltip: pointCount > 1 ? "At the first scan point." : undefined },
    ];
  });
}

function rowNumbers({ syntax }: Analysis): Hint[] {
  const block = settingNode(stageNodes(syntax, "molecule").at(0), "zmatrix")?.value;
  const rows = block?.kind === "rows" ? block.rows : [];
  // A figure space is as wide as a digit, and editors keep it.
  const label = (row: number): string => String(row).padStart(String(rows.length).length, "\u2007");
  return rows.map(({ span }, i) => ({ offset: span.start, label: label(i + 1), leads: true }));
}

export function inlayHints(workflow: OpenWorkflow, range: Range): InlayHint[] {
  const { analysis } = workflow;
  const visible = workflow.span(range);
  return [...variableHints(analysis), ...costHints(analysis), ...rowNumbers(analysis)]
    .filter(({ offset }) => touches(visible, offset))
    .map(({ offset, label, tooltip, leads }) => ({
      position: workflow.position(offset),
      label,
      kind: leads ? InlayHintKind.Parameter : InlayHintKind.Type,
      tooltip: tooltip === undefined ? undefined : { kind: MarkupKind.Markdown, value: tooltip },
      paddingLeft: !leads,
      paddingRight: leads,
    }));
}
