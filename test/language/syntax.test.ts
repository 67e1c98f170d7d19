import assert from "node:assert/strict";
import { MAX_CHARACTERS } from "../../server/src/language/limits";
import { parse } from "../../server/src/language/syntax/parse";
import type { Row } from "../../server/src/stages/framework/value-types";
import { check, H2, marked, received, taking, WATER } from "./support";

const ROWS = { kind: "rows" } as const;
const rows = (source: string, definitions?: string) =>
  (received(ROWS, `{ ${source} }`, definitions)[0] as Row[]).map(({ label, values }) => [label, ...values]);

function head(text: string) {
  const [stage] = parse(text).statements;
  assert.deepEqual(parse(text).faults, []);
  return stage.kind === "stage" && stage.head?.kind === "text" ? stage.head.value : undefined;
}

describe("the grammar", () => {
  it("reads bare basis names", () => {
    for (const name of ["6-311++G(d,p)", "6-31G*", "6-31G**", "def2-SV(P)", "cc-pV(T+d)Z", "6-31G(2df, p)", "sto3g"]) {
      assert.equal(head(`BASIS ${name} { cartesian = true } # note`), name);
    }
  });

  it("reads free names of molecules", () => {
    for (const name of ["water", "1,3-butadiene", "H3+", "acetic acid", "β-alanine", "basis"]) {
      assert.equal(head(`molecule ${name} { charge = 0 }`), name);
    }
    assert.equal(head('molecule "<img onerror=x>" {}'), "<img onerror=x>");
  });

  it("takes a basis or a choice from a variable, even one called basis", () => {
    const workflow = check(H2.replace("sto-3g", '(basis)\nlet basis = "6-31g"\nscan m = [rhf, uhf]\nscf (m)'));
    assert.deepEqual(workflow.findings, []);
    assert.equal(workflow.point(1).steps[1].configuration.name, "6-31g");
    assert.equal(workflow.point(1).steps.at(-1)!.configuration.choice, "uhf");
  });

  it("reads rows of signed numbers, signed names and expressions in parentheses", () => {
    assert.deepEqual(rows("H 0 -r (r/2); C1 +1 r (r) ; 8 -(r) sqrt(9) 1e-1", "let r = 2"), [
      ["H", 0, -2, 1],
      ["C1", 1, 2, 2],
      ["8", -2, 3, 0.1],
    ]);
  });

  it("reads labels of any shape, commas between coordinates, and columns that run together", () => {
    assert.deepEqual(rows("@O 1, 2, 3\nGh(H),0,0,0.5\nC1' 0,0,1\nH 1.000-2.000-3.000"), [
      ["@O", 1, 2, 3],
      ["Gh(H)", 0, 0, 0.5],
      ["C1'", 0, 0, 1],
      ["H", 1, -2, -3],
    ]);
  });

  it("never guesses at a coordinate that could be read two ways", () => {
    const faults = (row: string) => marked(`let r = 1\nscf { x { ${row} } }`, taking(ROWS));
    assert.deepEqual(faults("H 0 r-1"), ["missing-parentheses: r-1"]);
    assert.deepEqual(faults("H 0 1 - r"), ["missing-parentheses: 1 - r"]);
    assert.deepEqual(faults("H r 1.5-0.2"), ["missing-parentheses: 1.5-0.2"]);
    assert.deepEqual(faults("H 0 2r"), ["syntax: r"]);
    assert.deepEqual(faults("H 0 2(r)"), ["syntax: ("]);
    assert.deepEqual(faults("H r 1.2.3"), ["syntax: .3"]);
    assert.deepEqual(faults("H r 0,74"), ["decimal-comma: ,"]);
  });

  it("lets a Z-matrix name earlier atoms by their labels", () => {
    const atoms = (rows: string) => check(`molecule { zmatrix { ${rows} } }`).point(0).forecast.molecule!.atoms;
    assert.deepEqual(atoms("O1; H2 O1 0.96; H3 O1 0.96 H2 104"), atoms("O; H 1 0.96; H 1 0.96 2 104"));
  });

  it("allows any layout", () => {
    const text =
      "Basis STO-3G; MOLECULE\n{ Charge = 1; edit = [\n bond(1, 2,\n 1), # here\n],\n ATOMS\n{ h 0 0 0; H 0 0 1 } } scf UHF";
    assert.deepEqual(marked(text), []);
  });
});

describe("workflows as people save them", () => {
  const clean = WATER.replace("molecule", 'molecule "a b"');
  const variants = {
    CRLF: clean.replaceAll("\n", "\r\n"),
    CR: clean.replaceAll("\n", "\r"),
    tabs: clean.replace(/ +(?![ab])/g, "\t"),
    "a byte-order mark": `\ufeff${clean}`,
    "non-breaking spaces": clean.replace(/ (?![ab])/g, "\u00a0"),
    "Unicode minus": clean.replaceAll("-", "\u2212"),
    "en dashes": clean.replaceAll("-", "\u2013"),
    "Fortran exponents": clean.replace("0.1173", "1.173D-01").replaceAll("0.7572", ".7572d0"),
    "smart quotes": clean.replace('"a b"', "“a b”"),
    "single quotes": clean.replace('"a b"', "'a b'"),
  };
  for (const [name, text] of Object.entries(variants)) {
    it(`gives the same molecule and lines with ${name}`, () => {
      assert.deepEqual(check(text).findings, []);
      assert.deepEqual(check(text).point(0).forecast, check(clean).point(0).forecast);
      const [{ line, column }] = check(`${text}  oops`).findings;
      assert.deepEqual([line, column], [9, 3]);
    });
  }

  it("keeps what stands between quotes exactly", () => {
    assert.deepEqual(received({ kind: "text" }, '"C:\\Bob’s – files\\#1.xyz"'), ["C:\\Bob’s – files\\#1.xyz"]);
  });
});

describe("recovery from syntax errors", () => {
  const slips = {
    "let r = 1 +": "syntax: +",
    "let r = (1": "syntax: 1",
    "let = 3": "syntax: =",
    "scan r = 1 to 2": "syntax: 2",
    "scf { symmetry = }": "syntax: }",
    "scf { symmetry }": "syntax: }",
    "scf { symmetry = [1, (2 }": "syntax: }",
    "scf { symmetry = true": "unclosed-brace: {",
    "scf rhf now please": "syntax: now",
    "} ) 3": "syntax: }",
    'let s = "abc': 'unclosed-text: "abc',
  };
  for (const [slip, expected] of Object.entries(slips)) {
    it(`reports '${slip}' once and still checks what follows`, () => {
      assert.deepEqual(marked(`${slip}\n${H2}mapping party`), [expected, "unknown-choice: party"]);
    });
  }

  it("reports each bad row once, and nothing about the molecule that is left", () => {
    assert.deepEqual(marked(WATER.replace("0.1173", "* ?").replace("H 0 0.7", "H 0 $ 0.7")), [
      "syntax: ?",
      "syntax: $",
    ]);
  });

  it("ends a block that lacks its brace at the next stage", () => {
    const text = WATER.replace("  }\n", "").replace("sto-3g", "sto-3x");
    assert.deepEqual(marked(text), ["unclosed-brace: {", "unknown-basis: basis sto-3x"]);
  });
});

describe("limits", () => {
  const codes = (text: string) => [...new Set(check(text + "\n" + H2).findings.map(({ code }) => code))];

  it("refuses a huge text", () => assert.deepEqual(codes("#".repeat(MAX_CHARACTERS)), ["past-limit"]));

  it("refuses deep nesting of any kind", () => {
    for (const piece of ["(", "[", "-", "2^", "sin("])
      assert.deepEqual(codes(`let x = ${piece.repeat(5000)}1`), ["past-limit"]);
  });

  it("takes a long sum and a long chain of variables", () => {
    assert.deepEqual(received({ kind: "number" }, `0${"+1".repeat(20000)}`), [20000]);
    const chain = Array.from({ length: 3000 }, (_, i) => `let v${i + 1} = v${i} + 1`);
    assert.deepEqual(received({ kind: "number" }, "v3000", ["let v0 = 0", ...chain].join("\n")), [3000]);
    assert.ok(codes([...chain.reverse(), "let v0 = 0"].join("\n")).includes("past-limit"));
  });

  it("refuses lists and texts that double without end", () => {
    const doubling = (first: string, next: string) =>
      [
        `let v0 = ${first}`,
        ...Array.from({ length: 80 }, (_, i) => `let v${i + 1} = ${next.replaceAll("v", `v${i}`)}`),
      ].join("\n");
    assert.ok(codes(doubling("[1]", "[v, v]")).includes("past-limit"));
    assert.ok(codes(doubling('"a"', "v + v")).includes("past-limit"));
  });

  it("shows the first hundred findings", () => assert.equal(check("?\n".repeat(3000)).findings.length, 100));
});
