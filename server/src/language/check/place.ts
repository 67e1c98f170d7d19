// Turns a stage's problem, which names its place and fixes by meaning, into a fault with spans and edits.
import { STAGE_NAMES, type StageName } from "../../protocol/stage-names";
import type { Fix, Place, Problem } from "../../support/problem";
import { changeStage, headSpan, mergeEdits, settingNode, stageNodes } from "../edits/stage-edits";
import { type Fault, spanAt } from "../fault";
import type { Syntax } from "../syntax/parse";
import type { RowNode, StageNode } from "../syntax/tree";
import type { Origin, QuickFix, Span } from "../workflow";

/** The written stage on which a stage that is left to its default shows: the nearest on the side that brought it. */
export function standIn(syntax: Syntax, stage: StageName): StageNode | undefined {
  const index = STAGE_NAMES.indexOf(stage);
  const written = (names: readonly string[]): StageNode[] => names.flatMap((name) => stageNodes(syntax, name));
  const before = written(STAGE_NAMES.slice(0, index)).at(-1);
  const after = written(STAGE_NAMES.slice(index + 1)).at(0);
  const bringer = stage === "classical" ? "active_space" : index > STAGE_NAMES.indexOf("ansatz") ? "ansatz" : undefined;
  const looksBack = bringer ? written([bringer]).length > 0 : index <= STAGE_NAMES.indexOf("scf");
  return looksBack ? (before ?? after) : (after ?? before);
}

function rowAt(node: StageNode | undefined, { setting, index }: Place): RowNode | undefined {
  const value = settingNode(node, setting ?? "")?.value;
  return value?.kind === "rows" && index !== undefined ? value.rows[index] : undefined;
}

function spanIn(node: StageNode, place: Place): Span {
  const setting = settingNode(node, place.setting ?? "");
  if (!setting) return headSpan(node);
  const { value, name, span } = setting;
  if (value.kind === "rows") return rowAt(node, place)?.span ?? name.span;
  return (value.kind === "list" && place.index !== undefined ? value.items[place.index]?.span : undefined) ?? span;
}

export function placeProblem(syntax: Syntax, problem: Problem, severity: Fault["severity"], origin: Origin): Fault {
  const { code, message, at = {}, fixes = [] } = problem;
  const nodeOf = (stage: StageName): StageNode | undefined =>
    stageNodes(syntax, stage).at(stage === origin.stage ? (origin.occurrence ?? 0) : 0);
  const stage = at.stage ?? origin.stage;
  const node = nodeOf(stage);
  const other = node ? undefined : standIn(syntax, stage);
  const toEdits = (fix: Fix): QuickFix => {
    const target = fix.stage ?? stage;
    const row = rowAt(node, at);
    const relabel = row && fix.rowLabel !== undefined ? [{ span: row.label.span, text: fix.rowLabel }] : [];
    return { title: fix.title, edits: mergeEdits([...relabel, ...changeStage(syntax, target, nodeOf(target), fix)]) };
  };
  const span = node ? spanIn(node, at) : other ? headSpan(other) : spanAt(0);
  return {
    severity,
    code,
    message,
    span,
    stage: origin.stage,
    fixes: fixes.map(toEdits).filter((fix) => fix.edits.length > 0),
  };
}
