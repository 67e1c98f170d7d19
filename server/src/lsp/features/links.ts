import { statSync } from "node:fs";
import type { DocumentLink } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { findSetting } from "../../language/check/configure";
import { stageOf } from "../../language/cursor";
import type { OpenWorkflow } from "../open-workflow";

function targetOf({ files }: OpenWorkflow, path: string): string | undefined {
  try {
    const absolute = files.resolve(path);
    return statSync(absolute).isFile() ? URI.file(absolute).toString() : undefined;
  } catch {
    return undefined;
  }
}

/** A link on each path whose file exists and may be read. */
export function links(workflow: OpenWorkflow): DocumentLink[] {
  const { analysis } = workflow;
  return analysis.blocks.flatMap(({ node }) => {
    const { choice } = stageOf(analysis, node);
    return (node.body?.settings ?? []).flatMap(({ name, value }): DocumentLink[] => {
      if (!choice || findSetting(choice, name.text)?.setting.type.kind !== "path" || value.kind === "rows") return [];
      const path = analysis.first.scope.evaluate(value).value;
      const target = path.kind === "text" ? targetOf(workflow, path.value) : undefined;
      const quote = value.kind === "text" ? 1 : 0;
      return target
        ? [{ range: workflow.range({ start: value.span.start + quote, end: value.span.end - quote }), target }]
        : [];
    });
  });
}
