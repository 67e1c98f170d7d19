import type { Analysis } from "../../language/analyze";
import type { Checked } from "../../language/check/forecast";
import { standIn } from "../../language/check/place";
import type { StageNode } from "../../language/syntax/tree";

/** Each written stage, in the order of the run, with the default stages whose hints and results show beside it. */
export function stageGroups({ syntax, first }: Analysis): Map<StageNode, Checked[]> {
  const groups = new Map<StageNode, Checked[]>();
  for (const checked of first.checked) {
    const node = checked.block?.node ?? standIn(syntax, checked.stage.name);
    if (node) groups.set(node, [...(groups.get(node) ?? []), checked]);
  }
  return groups;
}
