import type { CodeLens, Command } from "vscode-languageserver";
import type { Analysis } from "../../language/analyze";
import { spanAt } from "../../language/fault";
import type { StageName } from "../../protocol/stage-names";
import { counted } from "../../support/quantities";
import { isCurrent } from "../changed-inputs";
import type { OpenWorkflow } from "../open-workflow";
import type { LastRun } from "../runs/run-manager";
import { stageGroups } from "./stage-groups";

/** By the stage on which each lens stands. The circuit is there only after a run. */
function viewsOf({ blocks }: Analysis, run: LastRun | undefined): Partial<Record<StageName, Command>> {
  const choosesOrbitals = blocks.some(({ stage }) => stage.name === "active_space");
  const hasMolecule = blocks.some(({ stage }) => stage.name === "molecule");
  return {
    molecule: { title: "Preview", command: "molgate.previewGeometry" },
    ...(hasMolecule && {
      [choosesOrbitals ? "active_space" : "basis"]: { title: "Orbitals", command: "molgate.showOrbitals" },
    }),
    ...(run?.headlines.ansatz !== undefined && { ansatz: { title: "Circuit", command: "molgate.showCircuit" } }),
  };
}

/** Run at the top. On each stage: run up to it, its view, and the last result of it and the defaults that it brings. */
export function codeLenses(workflow: OpenWorkflow, run: LastRun | undefined): CodeLens[] {
  const { analysis, uri } = workflow;
  const { statements } = analysis.syntax;
  const lens = (offset: number, title: string, command: string, ...rest: string[]): CodeLens => ({
    range: workflow.range(spanAt(offset)),
    command: { title, command, arguments: [uri, ...rest] },
  });
  const groups = [...stageGroups(analysis)];
  if (groups.length === 0) return [];
  const last = analysis.first.checked.at(-1);
  const views = viewsOf(analysis, run);
  const isStale = !isCurrent(run, workflow);
  const stageLenses = groups.flatMap(([{ span }, group]) => {
    const own = group.find(({ block }) => block)?.stage.name ?? group[0].stage.name;
    const end = group[group.length - 1];
    const view = views[own];
    const headlines =
      own === "molecule"
        ? []
        : group.flatMap(({ stage, block }) => (block?.occurrence ? [] : (run?.headlines[stage.name] ?? [])));
    const shown =
      headlines.length > 2 ? [run?.headlines[own] ?? headlines[0], headlines[headlines.length - 1]] : headlines;
    const isOfOnePoint = analysis.pointCount > 1 && own !== "export";
    const caveat = isStale ? " (stale)" : isOfOnePoint ? " (first point)" : "";
    const result = [...new Set(shown)].join(" · ") + caveat;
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
