// No text makes the parser, the formatter or an editor feature throw or hang.
import assert from "node:assert/strict";
import fc from "fast-check";
import { formatWorkflow } from "../../server/src/language/format";
import { parse } from "../../server/src/language/syntax/parse";
import { applyEdits, check, H2, WATER } from "../language/support";
import { type Document, useServer } from "./client";

const SEED = Number(process.env.MOLGATE_SEED ?? 1);

const SAMPLES = [
  `# Water\nlet angle = 104.5\nscan r = 0.8 to 1.0 step 0.1\nmolecule water {\n  zmatrix {\n    O\n    H 1 r # bond\n    H 1 (r * 1) 2 angle\n  }\n}\nbasis 6-31G* { H = "sto-3g" }\n`,
  `${WATER}active_space select { orbitals = [homo - 1, lumo] }\nmapping parity { taper = all }\ncompile { gates = [cz, rz, sx], coupling = grid(2, 3) }\n`,
  'scan b = ["sto-3g", "6-31g"]; molecule { build = ring(H, 4, sqrt(2)^-1 + 1)\n edit = [bond(1, 2, 1.1),\n angle(2, 1, 3, 80)] }; basis (b); ansatz uccsd',
];

const names = [
  ...new Set(SAMPLES.join(" ").match(/[a-z_]{3,}/g)),
  "fragments",
  "environment",
  "export",
  "file",
  "ccsd",
];
const marks = [..."{}[]()=,;#\"'“”+-−*/^@.\n\r\t \u00a0\ufeff"];
const piece = fc.oneof(
  fc.constantFrom(...marks),
  fc.constantFrom(..."let scan to step r H homo pi sin 0 1 2.5 1e400 1D-3 constructor __proto__".split(" ")),
  fc.constantFrom(...names).map((name) => ` ${name} `),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const change = fc.record({ at: fc.nat(400), removed: fc.nat(4), added: fc.array(piece, { maxLength: 2 }) });
const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.array(change, { maxLength: 3 }))
  .map(([sample, changes]) =>
    changes.reduce(
      (text, { at, removed, added }) =>
        text.slice(0, at % text.length) + added.join("") + text.slice((at % text.length) + removed),
      sample,
    ),
  );
const anyText = fc.oneof(
  damaged,
  damaged,
  fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join("")),
);

/** What a text means, without its layout. */
function meaning(text: string) {
  const { statements, comments, faults } = parse(text);
  const tree = JSON.stringify(statements, (key, value) => (key === "span" ? undefined : value));
  return { tree, faults, comments: comments.map(({ image }) => image.trimEnd()) };
}

const AT_CURSOR = ["completion", "hover", "signatureHelp", "definition", "references", "prepareRename", "codeAction"];
const ON_WHOLE = [
  "documentSymbol",
  "foldingRange",
  "semanticTokens/full",
  "documentLink",
  "formatting",
  "inlayHint",
  "codeLens",
];

async function useEveryFeature(document: Document) {
  const context = { diagnostics: [], includeDeclaration: true };
  await Promise.all([
    ...AT_CURSOR.map((method) => document.request(method, { context })),
    ...ON_WHOLE.map((method) => document.request(method, { range: document.rangeOf(0, document.text.length) })),
    ...["geometry", "orbitalChoice", "selectOrbitals"].map((name) =>
      document.request(`molgate/${name}`, { orbitals: [1] }),
    ),
  ]);
  assert.ok(!(await document.codes()).includes("internal-error"));
  await document.close();
}

describe("any text", () => {
  const open = useServer();

  it("is analysed, and either has an error or has every stage ready to run", () => {
    const property = fc.property(anyText, (text) => {
      const { findings, first } = check(text);
      for (const { code, message, span, fixes } of findings) {
        assert.notEqual(code, "internal-error", message);
        assert.ok(0 <= span.start && span.start <= span.end && span.end <= text.length);
        for (const { edits } of fixes) assert.notEqual(applyEdits(text, edits), text);
      }
      assert.ok(
        findings.some(({ severity }) => severity === "error") || first.checked.every(({ hasError }) => !hasError),
      );
    });
    fc.assert(property, { seed: SEED, numRuns: 1000 });
  });

  it("keeps its meaning and its comments when formatted, and is then left alone", () => {
    const property = fc.property(anyText, (text) => {
      const formatted = formatWorkflow(text);
      if (formatted === undefined) return assert.ok(check(text).findings.some(({ severity }) => severity === "error"));
      assert.deepEqual(meaning(formatted), meaning(text));
      assert.equal(formatWorkflow(formatted), formatted);
    });
    fc.assert(property, { seed: SEED, numRuns: 1500 });
  });

  it("is served by every feature, wherever the cursor stands", async () => {
    const property = fc.asyncProperty(anyText, fc.nat(), async (text, at) => {
      const document = await open(text.replaceAll("¦", ""));
      document.cursor = at % (text.length + 1);
      await useEveryFeature(document);
    });
    await fc.assert(property, { seed: SEED, numRuns: 150 });
  });

  it("is served when one piece repeats ten thousand times", async () => {
    for (const repeated of ["(", "{", "}", '"', "#\n", "a=1 ", "scf\n", "let a = a\n", "H 0 0 0\n", "a{"]) {
      await useEveryFeature(await open(`${H2}${repeated.repeat(10_000)}¦`));
    }
  });
});
