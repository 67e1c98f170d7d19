// Matches the stages of the text with the registry.
import type { Stage } from "../../stages/framework/stage";
import { removeLine } from "../edits/removal";
import { error, type Report } from "../fault";
import { MAX_FINDINGS } from "../limits";
import type { Syntax } from "../syntax/parse";
import type { StageNode } from "../syntax/tree";
import { sameWord } from "../wording";
import { straySetting, unknownStage } from "./misplaced";

/** A stage as it stands in the text. */
export interface Block {
  readonly stage: Stage;
  readonly node: StageNode;
  readonly occurrence: number;
}

/** The written stages that can run, in the order of the text. */
export function collectBlocks(syntax: Syntax, stages: readonly Stage[], report: Report): Block[] {
  const blocks: Block[] = [];
  const counts = new Map<Stage, number>();
  let strays = 0;
  for (const node of syntax.statements) {
    if (node.kind === "stray" && strays++ < MAX_FINDINGS) report(straySetting(syntax, node, stages));
    if (node.kind !== "stage") continue;
    const stage = stages.find(({ name }) => sameWord(name, node.keyword.text));
    const occurrence = (stage && counts.get(stage)) ?? 0;
    if (!stage) {
      if (strays++ < MAX_FINDINGS) report(unknownStage(node, stages));
    } else if (occurrence > 0 && !stage.repeatable) {
      const fix = { title: `Remove this ${stage.name}`, edits: [removeLine(syntax.text, node.span)] };
      const message = `A workflow has one ${stage.name} stage. To compare several, scan over a variable.`;
      report(error("duplicate-stage", node.keyword.span, message, fix));
    } else {
      blocks.push({ stage, node, occurrence });
      counts.set(stage, occurrence + 1);
    }
  }
  return blocks.filter(({ stage, node }) => {
    const standIn = blocks.find((other) => other.stage.replaces?.includes(stage.name));
    if (!standIn) return true;
    const fix = { title: `Remove ${stage.name}`, edits: [removeLine(syntax.text, node.span)] };
    const message = `${standIn.stage.name} stands in for ${stage.name}, so only one of them may be written.`;
    report(error("conflicting-stages", node.keyword.span, message, fix));
    return false;
  });
}
