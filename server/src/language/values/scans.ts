// Scans: the values of each variable, and the grid that they span.
import { formatCount } from "../../support/quantities";
import { error, replacement, type Report, warning } from "../fault";
import { MAX_SCAN_POINTS } from "../limits";
import type { Definition, Expression, RangeNode } from "../syntax/tree";
import { Scope } from "./scope";
import { formatNumber, INVALID, type Value } from "./value";

export interface Axis {
  readonly name: string;
  readonly values: readonly Value[];
}

function tooMany(count: number): string {
  return `${formatCount(count)} points, and the limit is ${formatCount(MAX_SCAN_POINTS)}. Take larger steps.`;
}

function rangeValues(range: RangeNode, scope: Scope): Value[] | undefined {
  const [from, to, step] = [range.from, range.to, range.step].map((node) => scope.number(scope.evaluate(node)));
  if (from === undefined || to === undefined || step === undefined) return undefined;
  const steps = (to - from) / step;
  if (step === 0 || steps < 0) {
    const message = `Steps of ${formatNumber(step)} never lead from ${formatNumber(from)} to ${formatNumber(to)}.`;
    const reversed = formatNumber(-step);
    const fix = step === 0 ? undefined : replacement(`Step by ${reversed}`, range.step.span, reversed);
    scope.report(error("bad-scan", range.step.span, message, fix));
    return undefined;
  }
  const landsOnEnd = Math.abs(steps - Math.round(steps)) < 1e-6;
  const count = (landsOnEnd ? Math.round(steps) : Math.floor(steps)) + 1;
  if (!(count <= MAX_SCAN_POINTS)) {
    scope.report(error("past-limit", range.span, `This range has ${tooMany(count)}`));
    return undefined;
  }
  // Rounding at the range's 13th digit gives 0.3 for 0.1 + 2 × 0.1, and 0 for -0.3 + 3 × 0.1.
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to), Math.abs(step))));
  const tidy = (x: number): number => (decimals >= 0 && decimals <= 100 ? Number(x.toFixed(decimals)) + 0 : x);
  const values = Array.from({ length: count }, (_, i) => tidy(landsOnEnd && i === count - 1 ? to : from + i * step));
  if (!landsOnEnd) {
    const last = formatNumber(values[count - 1]);
    const message = `Steps of ${formatNumber(step)} stop at ${last}, short of ${formatNumber(to)}.`;
    scope.report(
      warning("scan-misses-end", range.to.span, message, replacement(`End at ${last}`, range.to.span, last)),
    );
  }
  return values.map((value) => ({ kind: "number", value }));
}

function listValues(node: Expression, scope: Scope): Value[] | undefined {
  const { value, span } = scope.evaluate(node);
  if (value.kind === "list" && value.items.length > 0) return value.items.map((item) => item.value);
  if (value.kind === "invalid") return undefined;
  const message = "A scan takes a list with a value or more, as in [0.7, 0.9], or a range, as in 0.5 to 2.5 step 0.1.";
  scope.report(error("bad-scan", span, message));
  return undefined;
}

/** A scan with a fault has the one value `invalid`, so that the rest of the workflow is still checked. */
export function scanAxes(definitions: ReadonlyMap<string, Definition>, report: Report): Axis[] {
  const scope = new Scope(definitions, report);
  const axes: Axis[] = [];
  let points = 1;
  for (const { kind, name, value } of definitions.values()) {
    if (kind !== "scan") continue;
    let values = value.kind === "range" ? rangeValues(value, scope) : listValues(value, scope);
    if (values && points * values.length > MAX_SCAN_POINTS) {
      report(error("past-limit", value.span, `With this scan, the grid has ${tooMany(points * values.length)}`));
      values = undefined;
    }
    points *= values?.length ?? 1;
    axes.push({ name: name.text, values: values ?? [INVALID] });
  }
  return axes;
}

/** The last axis varies fastest. */
export function valuesAt(axes: readonly Axis[], point: number): Map<string, Value> {
  const entries = axes.toReversed().map(({ name, values }): [string, Value] => {
    const value = values[point % values.length];
    point = Math.floor(point / values.length);
    return [name, value];
  });
  return new Map(entries.reverse());
}

/** At most `limit` points: the grid's first and last, then those along each axis, short axes first. */
export function samplePoints(axes: readonly Axis[], limit: number): number[] {
  let stride = axes.reduce((product, axis) => product * axis.values.length, 1);
  const points = new Set([0, stride - 1]);
  const lines = axes.map(({ values }) => ({ count: values.length, stride: (stride /= values.length) }));
  for (const { count, stride } of lines.sort((a, b) => a.count - b.count)) {
    const taken = Math.min(count - 1, limit - points.size);
    for (let i = 1; i <= taken; i++) points.add(Math.round((i * (count - 1)) / taken) * stride);
  }
  return [...points].sort((a, b) => a - b);
}
