import assert from "node:assert/strict";
import type { ValueType } from "../../server/src/stages/framework/value-types";
import { check, marked, received, taking } from "./support";

const NUMBER = { kind: "number" } as const;
const number = (source: string, definitions?: string) => received(NUMBER, source, definitions)[0] as number;
const faults = (type: ValueType, source: string, definitions = "") =>
  marked(`${definitions}\nscf { x = ${source} }`, taking(type));

describe("expressions", () => {
  it("follows the usual precedence", () => {
    const expected = {
      "1 + 2 * 3": 7,
      "8 / 4 / 2": 1,
      "1 - 2 - 3": -4,
      "-2^2": -4,
      "2^3^2": 512,
      "2^-1": 0.5,
      "(1 + 2) * -3": -9,
    };
    for (const [source, value] of Object.entries(expected)) assert.equal(number(source), value, source);
  });

  it("takes and gives angles in degrees, exactly at right angles", () => {
    const expected = {
      "sin(30)": 0.5,
      "COS(60)": 0.5,
      "tan(45)": 1,
      "acos(-1/3)": 109.47122063449069,
      "atan2(1, -1)": 135,
      "asin(1)": 90,
      "atan(1)": 45,
    };
    for (const [source, value] of Object.entries(expected)) assert.ok(Math.abs(number(source) - value) < 1e-13, source);
    assert.deepEqual(
      ["sin(180)", "cos(-90)", "cos(360)"].map((source) => number(source)),
      [0, 0, 1],
    );
  });

  it("has the usual functions", () => {
    const expected = {
      "sqrt(16)": 4,
      "log(exp(2))": 2,
      "log10(1000)": 3,
      "abs(-2)": 2,
      "round(-2.5)": -3,
      "floor(1.9)": 1,
      "ceil(1.1)": 2,
      "min(3, 1, 2)": 1,
      "max(1, 2)": 2,
      pi: Math.PI,
    };
    for (const [source, value] of Object.entries(expected)) assert.equal(number(source), value, source);
  });

  it("warns of radians, but not of their conversion to degrees", () => {
    assert.deepEqual(faults(NUMBER, "sin(a / 2)", "let a = 104.5 * pi / 180"), ["angle-in-radians: a / 2"]);
    assert.deepEqual(faults(NUMBER, "sin(a)", "let a = b / 4; let b = pi"), ["angle-in-radians: a"]);
    assert.deepEqual(faults(NUMBER, "pi * sin(1.82 * 180 / pi)"), []);
  });

  it("joins text, for a file name at each point", () => {
    assert.deepEqual(received({ kind: "text" }, '"h2-" + r + ".qasm"', "scan r = [0.1 + 0.2, 1]"), [
      "h2-0.3.qasm",
      "h2-1.qasm",
    ]);
  });

  it("takes variables in any order, by exact case, under any name", () => {
    assert.equal(number("R * step", "let R = r + constructor\nlet r = 2; let step = 10; let constructor = 1"), 30);
  });

  it("reports a fault once, where it stands", () => {
    assert.deepEqual(faults(NUMBER, "a + a", "let a = 1 / 0"), ["not-finite: 1 / 0"]);
    assert.deepEqual(faults(NUMBER, "a", "let a = b2; let b2 = a + 1"), ["circular-variable: a"]);
    assert.deepEqual(faults(NUMBER, "a", "let a = nothing"), ["unknown-variable: nothing"]);
    assert.deepEqual(faults(NUMBER, "a", "let a = 1; let a = 2"), ["duplicate-variable: a"]);
    assert.deepEqual(faults(NUMBER, "1", "let a = 1"), ["unused-variable: a"]);
    assert.deepEqual(faults(NUMBER, "sqrt(-1)"), ["not-finite: sqrt(-1)"]);
    assert.deepEqual(faults(NUMBER, "1e999"), ["not-finite: 1e999"]);
    assert.deepEqual(faults(NUMBER, "sqrt(1, 2)"), ["wrong-count: sqrt(1, 2)"]);
    assert.deepEqual(faults(NUMBER, "toString(1)"), ["unknown-function: toString"]);
    assert.deepEqual(faults(NUMBER, "2 * [1]"), ["wrong-type: [1]"]);
  });
});

describe("scans", () => {
  const scanned = (values: string) => received(NUMBER, "r", `scan r = ${values}`);

  it("includes the end of a range, without drift", () => {
    assert.deepEqual(scanned("0.8 to 2.0 step 0.1"), [0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2]);
    assert.deepEqual(scanned("-0.3 to 0.3 step 0.1"), [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    assert.deepEqual(scanned("3e-9 to 1e-9 step -1e-9"), [3e-9, 2e-9, 1e-9]);
    assert.deepEqual(scanned("1 to 1 step 1"), [1]);
    assert.equal(scanned("0 to 1 step 1/3").at(-1), 1);
  });

  it("forms a grid with the last scan varying fastest", () => {
    const workflow = check("scan a = [1, 2]\nscan b = 10 to 30 step 10\nlet c = a + b\nscf { x = c }", taking(NUMBER));
    const points = Array.from(
      { length: workflow.pointCount },
      (_, i) => workflow.point(i).steps[0].configuration.settings.x,
    );
    assert.deepEqual(points, [11, 21, 31, 12, 22, 32]);
    assert.deepEqual(workflow.variablesAt(4), { a: 2, b: 20 });
    assert.deepEqual(workflow.axes, [
      { name: "a", count: 2 },
      { name: "b", count: 3 },
    ]);
  });

  it("refuses scans that go nowhere or too far", () => {
    assert.deepEqual(faults(NUMBER, "r", "scan r = 1 to 2 step 0"), ["bad-scan: 0"]);
    assert.deepEqual(faults(NUMBER, "r", "scan r = 2 to 1 step 0.5"), ["bad-scan: 0.5"]);
    assert.deepEqual(faults(NUMBER, "r", "scan r = []"), ["bad-scan: []"]);
    assert.deepEqual(faults(NUMBER, "r", "scan r = 0 to 1 step 0.3"), ["scan-misses-end: 1"]);
    assert.deepEqual(faults(NUMBER, "r", "scan r = 0 to 1 step 1e-300"), ["past-limit: 0 to 1 step 1e-300"]);
    assert.deepEqual(faults(NUMBER, "r * s", "scan r = 1 to 200 step 1; scan s = 1 to 51 step 1"), [
      "past-limit: 1 to 51 step 1",
    ]);
    assert.deepEqual(faults(NUMBER, "s", "scan r = [1]; scan s = [r]"), ["circular-variable: r"]);
  });

  it("checks every point, and names the first that fails", () => {
    const { findings } = check("scan r = 1 to 500 step 1\nscf { x = 1 / (r - 77) / (r - 78) }", taking(NUMBER));
    assert.deepEqual(
      findings.map(({ message }) => message.slice(0, 10)),
      ["At r = 77:"],
    );
  });

  it("names no point for a fault that all have", () => {
    const { findings } = check("scan r = [1, 2]\nscf { x = r + oops }", taking(NUMBER));
    assert.match(findings[0].message, /^'oops' is not defined/);
  });

  it("samples both ends, and all of a short axis, while the user types", () => {
    const sampled = (source: string) =>
      marked(`scan a = [1, 2, 3]; scan r = 1 to 500 step 1\nscf { x = ${source} }`, {
        ...taking(NUMBER),
        points: "sample",
      });
    assert.equal(sampled("a / (r - 500)").length, 1);
    assert.equal(sampled("r / (a - 2)").length, 1);
  });
});

describe("value types", () => {
  const WORD = { kind: "word", words: { none: "", all: "" } } as const;
  const COUNT = { kind: "number", integer: true, min: 1, max: 9 } as const;
  const parameters = [
    { name: "element", type: { kind: "element" }, help: "" },
    { name: "count", type: COUNT, help: "" },
    { name: "side", type: { kind: "number", above: 0 }, help: "", optional: true },
  ] as const;
  const RING = { kind: "call", functions: { ring: { help: "", parameters } } } as const;
  const EITHER = {
    kind: "either",
    options: [WORD, RING, { kind: "list", item: { kind: "tuple", items: parameters }, maxLength: 2 }],
  } as const;

  it("hands stages plain values", () => {
    assert.deepEqual(received(WORD, "ALL"), ["all"]);
    assert.deepEqual(received(WORD, '"None"'), ["none"]);
    assert.deepEqual(received({ kind: "boolean" }, "False"), [false]);
    assert.deepEqual(received(COUNT, "0.1 * 3 * 10"), [3]);
    assert.deepEqual(received(EITHER, "Ring(he, 6)"), [{ name: "ring", args: [2, 6] }]);
    assert.deepEqual(received(EITHER, '[[H, 1, 0.5], ["O", 2]]'), [
      [
        [1, 1, 0.5],
        [8, 2],
      ],
    ]);
  });

  it("counts orbitals from homo and lumo", () => {
    const [orbitals] = received(
      { kind: "list", item: { kind: "orbital" } },
      "[3, HOMO - n, lumo, 1 + lumo + 2]",
      "let n = 2",
    );
    const expected = [
      ["start", 3],
      ["homo", -2],
      ["lumo", 0],
      ["lumo", 3],
    ];
    assert.deepEqual(
      orbitals,
      expected.map(([from, offset]) => ({ from, offset })),
    );
    assert.deepEqual(faults({ kind: "orbital" }, "lumo + 0.5"), ["wrong-type: 0.5"]);
    assert.deepEqual(faults({ kind: "orbital" }, "2 * homo"), ["wrong-type: homo"]);
    assert.deepEqual(faults({ kind: "orbital" }, "0"), ["out-of-range: 0"]);
  });

  it("reads a name as the variable where its value fits, and otherwise as the word", () => {
    assert.deepEqual(received(RING, "ring(N, N, ring)", "let N = 6; let ring = 1.4"), [
      { name: "ring", args: [7, 6, 1.4] },
    ]);
    assert.deepEqual(received(WORD, "all", 'let all = "none"'), ["none"]);
    assert.deepEqual(received(WORD, "w", "scan w = [none, all]"), ["none", "all"]);
  });

  it("marks the part that does not fit", () => {
    assert.deepEqual(faults(COUNT, "2.5"), ["wrong-type: 2.5"]);
    assert.deepEqual(faults(COUNT, "10"), ["out-of-range: 10"]);
    assert.deepEqual(faults(WORD, "constructor"), ["unknown-word: constructor"]);
    assert.deepEqual(faults(EITHER, "rign(H, 6)"), ["unknown-word: rign"]);
    assert.deepEqual(faults(EITHER, "ring(H)"), ["wrong-count: ring(H)"]);
    assert.deepEqual(faults(EITHER, "ring(Qq, 6, 0)"), ["wrong-type: Qq", "out-of-range: 0"]);
    assert.deepEqual(faults(EITHER, "[[H, 1], [H, 1], [H, 1]]"), ["wrong-count: [[H, 1], [H, 1], [H, 1]]"]);
    assert.deepEqual(faults(EITHER, "3"), ["wrong-type: 3"]);
    assert.deepEqual(faults({ kind: "basis" }, "6-31G*"), ["missing-quotes: 6-31G*"]);
    assert.deepEqual(faults({ kind: "rows" }, "3"), ["wrong-type: x"]);
  });
});
