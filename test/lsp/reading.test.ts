// The features that explain a workflow and change nothing.
import assert from "node:assert/strict";
import { join } from "node:path";
import type * as lsp from "vscode-languageserver";
import { URI } from "vscode-uri";
import { SEMANTIC_LEGEND } from "../../server/src/lsp/features/semantic-tokens";
import { H2, WATER } from "../language/support";
import { useServer } from "./client";

describe("reading a workflow", () => {
  const open = useServer();

  describe("hover", () => {
    const cases: [string, RegExp][] = [
      ["map¦ping parity", /Choices: `jordan_wigner` \(default\), `parity`/],
      ["mapping par¦ity", /^\*\*mapping parity\*\*[^]*Settings: .*`taper`/],
      ["molecule { UNI¦TS = bohr }", /Takes `angstrom` or `bohr`\. Default: `angstrom`\./],
      ["molecule { multi¦plicity = 1 }", /whole number of at least 1\. Default: .*lowest that fits/],
      ["compile { le¦vel = 1 }", /from 0 to 3\. Default: `2`/],
      ["ansatz adapt { target_¦error = 1e-3 }", /in (hartree|Ha)/],
      ["molecule { units = bo¦hr }", /0\.529177/],
      ["molecule { build = ri¦ng(H, 6, 1) }", /^`ring\(element, /],
      ["molecule { atoms { H 0 0 0; Fe¦2 0 0 2 } }", /iron\*\*, atomic number 26\. Row 2/i],
      ["molecule { zmatrix { O; H 1 1; H 1 1 2 10¦4 } }", /angle .* in degrees/],
      ["basis cc-p¦vdz", /`cc-pVDZ`[^]*H to Ar, Ca to Kr/],
      ["let r = 3 / 2\nlet d = 2 * ¦r", /`let r = 1.5`/],
      ["scan ¦r = 1 to 10 step 1", /\[1, 2, 3, 4, …, 9, 10\]`\n\n10 values/],
      ["let a = ac¦os(0)", /in degrees/],
    ];
    for (const [text, pattern] of cases) {
      it(`explains ${JSON.stringify(text)}`, async () => {
        const hover = await (await open(text)).request<lsp.Hover>("hover");
        assert.match((hover.contents as lsp.MarkupContent).value, pattern);
      });
    }

    it("says nothing of comments and misspellings", async () => {
      for (const text of ["# map¦ping", "map¦pin", "mapping par¦ty"])
        assert.equal(await (await open(text)).request("hover"), null);
    });
  });

  it("shows the signature and the argument at the cursor", async () => {
    const active = async (text: string) => {
      const help = await (await open(text)).request<lsp.SignatureHelp | null>("signatureHelp");
      if (!help) return null;
      const [{ label, parameters }] = help.signatures;
      const [start, end] = parameters![help.activeParameter!].label as [number, number];
      return `${label.slice(0, start)}<${label.slice(start, end)}>${label.slice(end)}`;
    };
    assert.match((await active("molecule { build = ring(H, (1 + 2) * 2, ¦"))!, /^ring\(element, \w+, <\w+>/);
    assert.equal(await active("molecule { build = ring(H, 6, atan2(1, ¦)) }"), "atan2(y, <x>)");
    assert.match(
      (await active("environment point_charges { charges = [[1, 0, 0, 0], [1, 0, ¦]] }"))!,
      /^\[\w+, x, <y>, z\]/,
    );
    assert.equal(await active("molecule { atoms { H (1 + 1) -¦ } }"), "element  x  <y>  z");
    assert.equal(await active("molecule { zmatrix {\n O\n H 1 ¦\n} }"), "element  i  <distance>");
    assert.equal(await active("molecule { build = ring(H, 6, 1) ¦}"), null);
  });

  it("outlines variables, stages and settings", async () => {
    const symbols = await (await open(`let r = 1 + 1\nlet\n${WATER}`)).request<lsp.DocumentSymbol[]>("documentSymbol");
    const brief = ({ name, detail, children }: lsp.DocumentSymbol): unknown => [
      name,
      detail,
      ...(children?.map(brief) ?? []),
    ];
    assert.deepEqual(symbols.map(brief), [
      ["r", "1 + 1"],
      ["molecule", "", ["atoms", "3 rows"]],
      ["basis", "sto-3g"],
    ]);
  });

  it("folds blocks, lists and comments", async () => {
    const ranges = await (await open(`# a\n# b\n${WATER}let x = [1,\n 2]`)).request<lsp.FoldingRange[]>("foldingRange");
    assert.deepEqual(
      ranges.map(({ startLine, endLine }) => [startLine, endLine]),
      [
        [0, 1],
        [2, 7],
        [3, 6],
        [10, 11],
      ],
    );
  });

  it("colours names by what they mean", async () => {
    const document = await open(
      "let N = 6; scan r = [1]\nmolecule m { build = ring(N, N, r) }\nbasis 6-31G*; scf oops",
    );
    const { data } = await document.request<lsp.SemanticTokens>("semanticTokens/full");
    const found = [];
    for (let [i, line, character] = [0, 0, 0]; i < data.length; i += 5) {
      [line, character] = [line + data[i], (data[i] > 0 ? 0 : character) + data[i + 1]];
      const text = document.textIn({ start: { line, character }, end: { line, character: character + data[i + 2] } });
      found.push(`${text}:${SEMANTIC_LEGEND.tokenTypes[data[i + 3]]}`);
    }
    const expected =
      "N:variable r:parameter molecule:keyword build:property ring:function N:enumMember N:variable r:parameter";
    assert.equal(found.join(" "), `${expected} basis:keyword 6-31G*:enumMember scf:keyword`);
  });

  it("finds a variable's definition and uses", async () => {
    const document = await open("molecule { atoms { H 0 -r ¦r; H 0 0 (r/2) } } # r\nlet r = 1; let R = 2");
    const offsets = (places: { range: lsp.Range }[]) => places.map(({ range }) => document.offsetAt(range.start));
    assert.deepEqual(offsets([await document.request<lsp.Location>("definition")]), [53]);
    assert.deepEqual(
      offsets(await document.request("references", { context: { includeDeclaration: false } })),
      [24, 26, 36],
    );
    assert.deepEqual(offsets(await document.request("documentHighlight")), [53, 24, 26, 36]);
  });

  it("links the files that exist", async () => {
    const document = await open('molecule { file = "in/a #1.xyz" }\nbasis { file = "none.gbs" }', {
      "in/a #1.xyz": "",
    });
    const links = await document.request<lsp.DocumentLink[]>("documentLink");
    assert.deepEqual(
      links.map(({ range, target }) => [document.textIn(range), URI.parse(target!).fsPath]),
      [["in/a #1.xyz", URI.file(join(document.folder, "in", "a #1.xyz")).fsPath]],
    );
  });

  describe("inlay hints", () => {
    async function hints(text: string) {
      const document = await open(text);
      const all = await document.request<lsp.InlayHint[]>("inlayHint", { range: document.rangeOf(0, text.length) });
      return all
        .sort((a, b) => a.position.line - b.position.line)
        .map(({ position, label }) => `${position.line + 1}: ${label as string}`);
    }

    it("show the cost before anything runs", async () => {
      const [molecule, basis, space, ansatz] = await hints(
        `${WATER}active_space cas { electrons = 4, orbitals = 4 }\nansatz uccsd { symmetry = false }`,
      );
      assert.match(molecule, /^1: → H[2₂]O · 10 electrons/);
      assert.match(basis, /^8: → 7 functions.* \d[\d.]* [kMG]?B/);
      assert.match(space, /^9: .*36 determinants/);
      assert.match(ansatz, /^10: .*8 qubits.*26 parameters/);
    });

    it("keep out of the way of a choice that is about to be typed", async () => {
      assert.equal((await hints(`${H2}ansatz`)).length, 3);
      assert.equal((await hints(`${H2}ansatz `)).length, 2);
    });

    it("show values, scan sizes and the rows of a Z-matrix", async () => {
      const text = "let a = acos(-1/3)\nscan r = 1 to 2 step 0.5\nscan s = [1, 2]\nmolecule {\nzmatrix {\nH\nH 1 r }}";
      const shown = (await hints(text)).filter((hint) => !hint.startsWith("4:"));
      assert.deepEqual(shown, ["1: = 109.4712", "2: → 3 points", "3: → 2 points, 6 in all", "6: 1", "7: 2"]);
    });
  });

  it("has lenses to run, and to run up to a stage with the defaults that it brings", async () => {
    const document = await open(`# H2\n${H2}active_space full\nansatz uccsd`);
    const lenses = await document.request<lsp.CodeLens[]>("codeLens");
    assert.ok(lenses.every(({ command }) => command!.arguments![0] === document.uri));
    assert.deepEqual(
      lenses.map(({ range, command }) =>
        [range.start.line, command!.command, ...command!.arguments!.slice(1)].join(" "),
      ),
      [
        "1 molgate.run",
        "1 molgate.previewGeometry",
        "2 molgate.runUpTo scf",
        "3 molgate.runUpTo classical",
        "3 molgate.showOrbitals",
      ],
    );
  });
});
