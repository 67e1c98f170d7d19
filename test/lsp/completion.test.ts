import assert from "node:assert/strict";
import type { TextEdit } from "vscode-languageserver";
import { plainText } from "../../server/src/lsp/features/completion/offer";
import { H2, WATER } from "../language/support";
import { Client, type Document, useServer } from "./client";

/** Accepts a completion with its placeholders as they are, and leaves the cursor at its first empty tab stop. */
async function accept(document: Document, label: string) {
  const item = (await document.completions()).find((each) => each.label === label);
  assert.ok(item, `'${label}' is not offered in ${JSON.stringify(document.text)}`);
  const { range, newText } = item.textEdit as TextEdit;
  const start = document.offsetAt(range.start);
  await document.apply([{ range, newText: plainText(newText) }]);
  document.cursor = start + plainText(newText.split("$1")[0]).length;
  return document.text;
}

describe("completion", () => {
  const open = useServer();
  const labels = async (text: string, files?: Record<string, string>) =>
    (await (await open(text, files)).completions()).map(({ label }) => label);
  const accepted = async (text: string, label: string, files?: Record<string, string>) =>
    accept(await open(text, files), label);

  async function offers(text: string, wanted: string[], unwanted: string[] = []) {
    const offered = await labels(text);
    assert.deepEqual(
      wanted.filter((label) => !offered.includes(label)),
      [],
      `missing in ${text}`,
    );
    assert.deepEqual(
      unwanted.filter((label) => offered.includes(label)),
      [],
      `offered in ${text}`,
    );
  }

  it("offers the stages not yet written, the next needed first", async () => {
    await offers(`${H2}¦`, ["scf", "ansatz", "ansatz uccsd", "let", "scan"], ["molecule", "basis", "hamiltonian"]);
    await offers(`${H2}environment point_charges { charges = [] }\nma¦`, ["mapping", "environment"]);
    await offers("bas¦is sto-3g", ["basis"]);
    assert.equal((await labels("molecule { }\n¦"))[0], "basis");
  });

  it("offers choices, with the settings that they need", async () => {
    await offers(`${H2}mapping ¦`, ["parity", "jordan_wigner"], ["uccsd", "scf"]);
    assert.match(await accepted("active_space c¦", "cas"), /^active_space cas \{ electrons = \d+, orbitals = \d+ \}$/);
    assert.equal(await accepted("active_space c¦x { }", "cas"), "active_space cas { }");
  });

  it("offers the chosen choice's settings that are not yet set", async () => {
    await offers("active_space cas { electrons = 2, ¦ }", ["orbitals"], ["electrons", "labels", "scf"]);
    await offers("active_space cas {\n  orbitals¦\n  electrons = 2\n}", ["orbitals"], ["electrons"]);
    await offers(WATER.replace("sto-3g", 'sto-3g { H = "6-31g"; ¦ }'), ["cartesian", "O"], ["H", "C"]);
    assert.equal(await accepted("molecule { cha¦ = 1 }", "charge"), "molecule { charge = 1 }");
  });

  it("offers values of the type that the place takes", async () => {
    assert.deepEqual(await labels("let r = 1\nmolecule { units = ¦ }"), ["angstrom", "bohr"]);
    assert.deepEqual(await labels("basis sto-3g { cartesian = ¦ }"), ["true", "false"]);
    await offers("classical { methods = [casci, ¦] }", ["mp2"], ["casci"]);
    await offers("active_space select { orbitals = [3, ¦] }", ["homo", "lumo"]);
    await offers("molecule { edit = [bond(1, 2, 1),\n  ¦\n] }", ["angle", "dihedral"], ["ring"]);
    await offers("molecule { build = ring(¦) }", ["H", "Li"], ["ring"]);
  });

  it("offers variables that fit, and functions where a number may stand", async () => {
    const variables = 'let r = 1\nlet b = "sto-3g"\n';
    await offers(`${variables}molecule { build = ring(H, 6, ¦`, ["r"], ["b", "H"]);
    await offers(`${variables}let half = s¦`, ["r", "sqrt", "pi"], ["half"]);
    await offers(`${variables}molecule { atoms { H 0 0 ¦ } }`, ["r"], ["b", "H"]);
    await offers(`${variables}basis ¦`, ["(b)"], ["(r)"]);
    assert.deepEqual(await labels("scan r = 0.5 ¦"), ["to"]);
    assert.deepEqual(await labels("scan r = 0.5 to 2 st¦"), ["step"]);
  });

  it("offers elements at the start of a row, those of the molecule first", async () => {
    assert.deepEqual((await labels("molecule { atoms {\n Fe 0 0 0\n ¦\n} }")).slice(0, 3), ["Fe", "H", "C"]);
  });

  it("offers only the basis sets that cover the molecule, even while it has an error", async () => {
    await offers(H2.replace("sto-3g", "¦"), ["cc-pVDZ", "6-31G*"]);
    await offers("molecule { atoms { K 0 0 0; H 0 0 2.2 } }\nbasis ¦", ["def2-SVP"], ["cc-pVDZ"]);
    await offers("molecule { multiplicity = 2, atoms { K1 0 0 0; H 0 0 2.2 } }\nbasis ¦", ["def2-SVP"], ["cc-pVDZ"]);
    await offers('basis sto-3g { K = "¦" }', ["def2-SVP"], ["cc-pVDZ"]);
    assert.equal(await accepted("basis 6-31G(d¦ { }", "6-31G*"), "basis 6-31G* { }");
  });

  it("offers files of the right kinds, and folders", async () => {
    const files = { "a b.xyz": "", "notes.docx": "", "more/c.XYZ": "" };
    assert.deepEqual(await labels('molecule { file = "¦" }', files), ["a b.xyz", "more/"]);
    assert.equal(await accepted('molecule { file = "more/x¦y" }', "c.XYZ", files), 'molecule { file = "more/c.XYZ" }');
    assert.equal(await accepted('molecule { file = "a¦ }', "a b.xyz", files), 'molecule { file = "a b.xyz" }');
    assert.equal(await accepted("molecule { file = ¦ }", "a b.xyz", files), 'molecule { file = "a b.xyz" }');
  });

  it("knows its place in broken files", async () => {
    await offers("molecule {\n  charge = \n  ¦\nbasis sto-3g", ["multiplicity"], ["charge"]);
    await offers("molecule {\n  atoms {\n    H 0 0 (\nmapping ¦", ["parity"]);
    await offers("let a = [1,, (\n}}\nmapping parity { ¦", ["taper"]);
    await offers("classical {\n methods = [casci,\n ¦", ["mp2"]);
  });

  it("stays quiet in comments, in numbers, in new names and after a whole value", async () => {
    for (const text of [
      "# ma¦",
      "molecule { charge = 1¦ }",
      "molecule { charge = 1 ¦ }",
      "let ma¦",
      "molecule wa¦",
      "scf rhf ¦",
    ]) {
      assert.deepEqual(await labels(text), [], text);
    }
  });

  it("opens on a space only where something must follow", async () => {
    const onSpace = async (text: string) =>
      (await (await open(text)).completions({ context: { triggerKind: 2, triggerCharacter: " " } })).length > 0;
    assert.deepEqual(
      await Promise.all(["basis ¦", "molecule { units = ¦", " ¦", "molecule { atoms {\n  ¦"].map(onSpace)),
      [true, true, false, false],
    );
  });

  it("leads from an empty file to a workflow that has no fault", async () => {
    const document = await open("");
    for (const label of ["molecule from coordinates", "basis", "STO-3G", "active_space", "cas", "ansatz uccsd"]) {
      if (!document.text.endsWith(" ") && document.text) await document.type("\n");
      await accept(document, label);
    }
    assert.deepEqual(await document.diagnostics(), []);
  });

  it("has starters that are whole and right", async () => {
    const starters = (await labels("")).filter((label) => /^workflow|coordinates|Z-matrix/.test(label));
    assert.equal(starters.length, 5);
    for (const label of starters) {
      const document = await open("");
      await accept(document, label);
      assert.deepEqual(await document.diagnostics(), [], label);
    }
  });

  it("gives plain text to an editor without snippets", async () => {
    const client = await Client.start({}, {});
    const items = await (await client.open("")).completions();
    assert.equal(items.find(({ label }) => label === "let")!.textEdit!.newText, "let r = 1.0");
    await client.stop();
  });
});
