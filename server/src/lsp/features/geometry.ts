import type { CheckedPoint } from "../../language/analyze";
import { settingNode } from "../../language/edits/stage-edits";
import type { Requests } from "../../protocol/messages";
import { faultOf } from "../../runner/faults";
import { previewGeometry } from "../../stages/molecule/preview";
import type { OpenWorkflow } from "../open-workflow";
import { nearestPoint } from "./orbital-selection";

type Answer = Requests["molgate/geometry"]["result"];

function whyNoMolecule({ analysis }: OpenWorkflow, point: CheckedPoint): string {
  if (point.checked.some(({ stage }) => stage.replaces?.includes("molecule"))) {
    return "This workflow reads its Hamiltonian from a file, so it has no geometry.";
  }
  if (!analysis.blocks.some(({ stage }) => stage.name === "molecule")) return "This workflow has no molecule yet.";
  const errors = analysis.findings.filter(({ severity }) => severity === "error");
  const cause = errors.find(({ stage }) => stage === "molecule") ?? errors.at(0);
  return cause ? `Line ${cause.line}: ${cause.message}` : (point.faults.at(0)?.message ?? "The molecule has an error.");
}

/** The molecule as the text stands, whatever is wrong elsewhere. */
export async function geometry(workflow: OpenWorkflow, wanted?: number): Promise<Answer> {
  const { analysis, files } = workflow;
  const index = nearestPoint(analysis, wanted);
  const point = analysis.checkedPoint(index);
  const scan = analysis.scans.length > 0 ? { points: analysis.pointCount, variables: analysis.variablesAt(index) } : {};
  const { configuration, block } = point.checked.find(({ stage }) => stage.name === "molecule") ?? {};
  if (!configuration) return { ...scan, problem: whyNoMolecule(workflow, point) };
  try {
    const preview = await previewGeometry(
      configuration,
      files.readFile,
      (name) => point.checked.find(({ stage }) => stage.name === name)?.configuration,
    );
    const written = (settingNode(block?.node, "atoms") ?? settingNode(block?.node, "zmatrix"))?.value;
    const atoms = preview.geometry.atoms.map((atom, i) => {
      const row = written?.kind === "rows" ? written.rows[preview.rows[i] ?? -1] : undefined;
      return row ? { ...atom, line: workflow.position(row.span.start).line } : atom;
    });
    return { ...scan, geometry: { ...preview.geometry, atoms } };
  } catch (caught) {
    const { line, message } = analysis.locate(faultOf(caught).problem, "error", { stage: "molecule" });
    return { ...scan, problem: `Line ${line}: ${message}` };
  }
}
