import type { CodeLens } from "vscode-languageserver";
import { spanAt } from "../../language/fault";
import { counted } from "../../support/quantities";
import type { OpenWorkflow } from "../open-workflow";
import type { LastRun } from "../runs/run-manager";
import { stageGroups } from "./stage-groups";

const VIEWS: Readonly<Partial<Record<string, { title: string; command: string }>>> = {
  molecule: { title: "Preview", command: "molgate.previewGeometry" },
  active_space: { title: "Orbitals", command: "molgate.showOrbitals" },
  ansatz: { title: "Circuit", command: "molgate.showCircuit" },
};

/** Run at the top. On each stage: run up to it, its view, and the last result of it and the defaults that it brings. */
export function codeLenses(workflow: OpenWorkflow, run: LastRun | undefined): CodeLens[] {
  const { analysis, uri } = workflow;
  const { statements, text } = analysis.syntax;
  const lens = (offset: number, title: string, command: string, ...rest: string[]): CodeLens => ({
    range: workflow.range(spanAt(offset)),
    command: { title, command, arguments: [uri, ...rest] },
  });
  const groups = [...stageGroups(analysis)];
  if (groups.length === 0) return [];
  const last = analysis.first.checked.at(-1);
  const stageLenses = groups.flatMap(([{ span }, group]) => {
    const own = group.find(({ block }) => block)?.stage.name ?? group[0].stage.name;
    const end = group[group.length - 1];
    const view = own === "ansatz" && run?.headlines.ansatz === undefined ? undefined : VIEWS[own];
    const headlines =
      own === "molecule"
        ? []
        : group.flatMap(({ stage, block }) => (block?.occurrence ? [] : (run?.headlines[stage.name] ?? [])));
    const shown =
      headlines.length > 2 ? [run?.headlines[own] ?? headlines[0], headlines[headlines.length - 1]] : headlines;
    const result = [...new Set(shown)].join(" · ") + (run?.text === text ? "" : " (out of date)");
    return [
      ...(end === last || own === "molecule"
        ? []
        : [lens(span.start, "Run up to here", "molgate.runUpTo", end.stage.name)]),
      ...(view ? [lens(span.start, view.title, view.command)] : []),
      ...(shown.length > 0 ? [lens(span.start, result, "molgate.showResults")] : []),
    ];
  });
  const title = analysis.pointCount > 1 ? `▶ Run ${counted(analysis.pointCount, "point")}` : "▶ Run";
  return [lens(statements[0].span.start, title, "molgate.run"), ...stageLenses];
}
