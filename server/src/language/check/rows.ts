import type { Row } from "../../stages/framework/value-types";
import type { Expression, RowBlock } from "../syntax/tree";
import type { Scope } from "../values/scope";

/** In a Z-matrix row, every other value names an earlier atom. */
function referenceFinder({ rows }: RowBlock): (node: Expression) => number | undefined {
  const numbers = new Map<string, number | undefined>();
  for (const [i, { label }] of rows.entries()) numbers.set(label.text, numbers.has(label.text) ? undefined : i + 1);
  return (node) => (node.kind === "name" ? numbers.get(node.text) : undefined);
}

/** Undefined if a coordinate has a fault. With `isZMatrix`, an atom may be named by a label that only it has. */
export function evaluateRows(block: RowBlock, isZMatrix: boolean, scope: Scope): Row[] | undefined {
  const referenceOf = isZMatrix ? referenceFinder(block) : undefined;
  let isValid = true;
  const valueOf = (node: Expression, column: number): number => {
    if (node.kind === "number" && Number.isFinite(node.value)) return node.value;
    const isLabel = column % 2 === 0 && node.kind === "name" && !scope.has(node.text);
    const value = (isLabel ? referenceOf?.(node) : undefined) ?? scope.number(scope.evaluate(node));
    isValid &&= value !== undefined;
    return value ?? NaN;
  };
  const rows = block.rows.map(({ label, values }) => {
    const row: Row = { label: label.text, values: values.map(valueOf) };
    return values.every((value) => value.kind === "number") ? row : { ...row, computed: true as const };
  });
  return isValid ? rows : undefined;
}
