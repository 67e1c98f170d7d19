import { MarkupKind, type Position, type SignatureHelp } from "vscode-languageserver";
import { type Cursor, cursorAt, type OpenCall } from "../../language/cursor";
import { parameterLabel } from "../../language/values/describe-type";
import type { Parameter } from "../../stages/framework/value-types";
import type { OpenWorkflow } from "../open-workflow";

export const SIGNATURE_TRIGGERS = ["(", "[", ",", " "];

const column = (name: string, help: string, integer = false): Parameter => ({
  name,
  help,
  type: { kind: "number", integer },
});
const LENGTH = "in angstrom, unless `units = bohr`.";
const ELEMENT = column("element", "A symbol or an atomic number. `X` is a dummy atom, and `@O` a ghost oxygen.", true);
const CARTESIAN = [ELEMENT, ...["x", "y", "z"].map((axis) => column(axis, `The ${axis} coordinate, ${LENGTH}`))];
const INTERNAL = [
  ELEMENT,
  column("i", "The row of the atom to which this one is bonded, from 1.", true),
  column("distance", `The distance from atom i, ${LENGTH}`),
  column("j", "The row of a second earlier atom.", true),
  column("angle", "The angle from this atom over i to j, in degrees."),
  column("k", "The row of a third earlier atom.", true),
  column("dihedral", "The dihedral angle of this atom, i, j and k, in degrees."),
];

/** A row's columns. The first three rows of a Z-matrix have fewer. */
export function rowSignature({ setting, row, column }: Extract<Cursor, { kind: "row" }>): OpenCall {
  const parameters = setting === "zmatrix" ? INTERNAL.slice(0, 2 * row + 1) : CARTESIAN;
  return { label: parameters.map(({ name }) => name).join("  "), help: "", parameters, index: column };
}

export function signatureHelp(workflow: OpenWorkflow, position: Position): SignatureHelp | null {
  const cursor = cursorAt(workflow.analysis, workflow.offset(position));
  const inRow = cursor.kind === "row" && cursor.column > 0 ? (cursor.call ?? rowSignature(cursor)) : undefined;
  const call = cursor.kind === "value" ? cursor.call : inRow;
  if (!call) return null;
  const markdown = (value: string): { kind: MarkupKind; value: string } => ({ kind: MarkupKind.Markdown, value });
  let end = call.label.indexOf("(") + 1;
  const parameters = call.parameters.map((parameter) => {
    const start = call.label.indexOf(parameterLabel(parameter), end);
    end = start + parameterLabel(parameter).length;
    return { label: [start, end] as [number, number], documentation: markdown(parameter.help) };
  });
  const signature = { label: call.label, documentation: markdown(call.help), parameters };
  return { signatures: [signature], activeSignature: 0, activeParameter: call.index };
}
