// The `# expect` lines of a case:
//   # expect PATH = VALUE +- MARGIN   (or <= or >=; a value or a factor of the margin may be another path)
//   # expect error LINE /PATTERN/
//   # expect warning /PATTERN/
import assert from "node:assert/strict";
import type { RunResult } from "../../server/src/protocol/result";

export function expectationsIn(text: string) {
  return [...text.matchAll(/^# expect (.*)$/gm)].map(([, expectation]) => expectation);
}

/** A path leads into the first point, unless it starts with `points`. */
function evaluate(term: string, result: RunResult): unknown {
  if (/^["\d.+-]/.test(term)) return term.startsWith('"') ? JSON.parse(term) : Number(term);
  let value: unknown = term.startsWith("points") ? result : result.points[0];
  for (const key of term.split(".")) value = (value as Record<string, unknown> | undefined)?.[key];
  return value;
}

export function assertExpectation(expectation: string, result: RunResult) {
  const [subject, relation, ...rest] = expectation.split(" ");
  if (subject === "error" || subject === "warning") {
    const pattern = new RegExp(expectation.slice(expectation.indexOf("/") + 1, -1), "i");
    const found = result.diagnostics
      .filter(({ line }) => !/^\d+$/.test(relation) || line === Number(relation))
      .some(({ severity, message }) => severity === subject && pattern.test(message));
    return assert.ok(found, `${expectation}: got ${JSON.stringify(result.diagnostics)}`);
  }
  const [term, , factors = "0"] = rest;
  const [actual, wanted] = [evaluate(subject, result), evaluate(term, result)];
  if (typeof wanted === "string") return assert.equal(actual, wanted, expectation);
  const margin = factors.split("*").reduce((product, factor) => product * Number(evaluate(factor, result)), 1);
  const excess = { "=": Math.abs, "<=": (gap: number) => gap, ">=": (gap: number) => -gap }[relation]!;
  assert.ok(excess(Number(actual) - Number(wanted)) <= margin, `${expectation}: got ${actual} against ${wanted}`);
}
