import assert from "node:assert/strict";
import { formatWorkflow } from "../../server/src/language/format";

const lines = (...all: string[]) => all.map((line) => `${line}\n`).join("");

describe("the formatter", () => {
  it("indents, spaces, aligns decimal points and keeps every comment", () => {
    const before = lines(
      "",
      "#  Water",
      "let   r=-1+2*(3- -4)^2 # a length",
      "scan a=1 to -2 step -1",
      "",
      "",
      "molecule water{",
      "",
      "charge=0;multiplicity=1",
      "      atoms{ # rows",
      "O 0 0 0.1173 # oxygen",
      "# between",
      "Cl1,  10.5,\t-0.7572, -r # chlorine",
      "H −1 (r/2) 1.0D-3",
      "",
      "}",
      "edit=[ bond( 1,2,sqrt (a) ),",
      "angle(2,1,3,90)",
      "]}",
      "basis 6-311++G(d,p){O=“a – b”}",
      "mapping jordan-wigner{ }",
    );
    const after = lines(
      "#  Water",
      "let r = -1 + 2 * (3 - -4)^2  # a length",
      "scan a = 1 to -2 step -1",
      "",
      "molecule water {",
      "  charge = 0; multiplicity = 1",
      "  atoms {  # rows",
      "    O     0     0         0.1173  # oxygen",
      "    # between",
      "    Cl1  10.5  -0.7572   -r       # chlorine",
      "    H    -1     (r / 2)   1.0D-3",
      "  }",
      "  edit = [bond(1, 2, sqrt(a)),",
      "    angle(2, 1, 3, 90)",
      "  ] }",
      'basis 6-311++G(d,p) { O = "a – b" }',
      "mapping jordan-wigner {}",
    );
    assert.equal(formatWorkflow(before), after);
  });

  it("aligns a Z-matrix, and leaves rows that share a line on it", () => {
    assert.equal(
      formatWorkflow("molecule {\nzmatrix {\nO\nH 1 0.96\nCl 1 r 2 104.5\n}\n}"),
      lines("molecule {", "  zmatrix {", "    O", "    H   1  0.96", "    Cl  1  r     2  104.5", "  }", "}"),
    );
    assert.equal(
      formatWorkflow("molecule{atoms{H  0 0 0;H 0 0  -1}}"),
      lines("molecule { atoms { H 0 0 0; H 0 0 -1 } }"),
    );
  });

  it("keeps line ends and a byte-order mark", () => {
    assert.equal(formatWorkflow("\ufeffscf  rhf\r\nmapping"), "\ufeffscf rhf\r\nmapping\r\n");
  });

  it("leaves a file with a syntax error alone", () => assert.equal(formatWorkflow("scf { a = }"), undefined));
});
