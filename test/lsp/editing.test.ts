// The features that change a workflow.
import assert from "node:assert/strict";
import type * as lsp from "vscode-languageserver";
import { distance } from "../../server/src/chemistry/geometry/molecule";
import type { Requests } from "../../server/src/protocol/messages";
import { H2, WATER } from "../language/support";
import { assertAllClose } from "../support/assertions";
import { Client, type Document, useServer } from "./client";

const geometryOf = async (document: Document) =>
  (await document.request<Requests["molgate/geometry"]["result"]>("molgate/geometry")).geometry!;

async function perform(document: Document, title: RegExp) {
  const action = (await document.actions()).find((each) => title.test(each.title));
  assert.ok(action, `No action matches ${title}.`);
  return document.perform(action);
}

describe("editing a workflow", () => {
  const open = useServer();

  describe("rename", () => {
    async function renamed(text: string, newName: string) {
      const document = await open(text);
      return document.apply((await document.request<lsp.WorkspaceEdit>("rename", { newName })).changes![document.uri]);
    }

    it("changes the variable, but no word, form, label or comment of that name", async () => {
      assert.equal(
        await renamed("let ¦N = 6 # N\nmolecule { build = ring(N, N, 1.4) }", "n"),
        "let n = 6 # N\nmolecule { build = ring(N, n, 1.4) }",
      );
      assert.equal(
        await renamed("let angle = 9\nmolecule { edit = [angle(1, 2, 3, an¦gle)] }", "θ"),
        "let θ = 9\nmolecule { edit = [angle(1, 2, 3, θ)] }",
      );
    });

    it("refuses a name that would change the meaning", async () => {
      for (const name of ["b", "pi", "true", "2x", "a b"])
        await assert.rejects(renamed("let ¦a = 1; let b = a * pi", name), /name|meaning|reserved/);
      await assert.rejects(renamed("let ¦a = 1; let b = (a", "c"), /syntax/);
      assert.equal(await (await open("map¦ping")).request("prepareRename"), null);
    });
  });

  it("formats", async () => {
    const document = await open("scf  uhf{symmetry=false}\r\nmapping");
    const edits = await document.request<lsp.TextEdit[]>("formatting", { options: { tabSize: 4, insertSpaces: true } });
    assert.equal(await document.apply(edits), "scf uhf { symmetry = false }\r\nmapping\r\n");
  });

  describe("rewriting the molecule", () => {
    const distances = async (document: Document) => {
      const { atoms } = await geometryOf(document);
      return atoms.flatMap((a) => atoms.map((b) => distance(a.position, b.position)));
    };

    it("turns atoms into a Z-matrix and back, and keeps the shape", async () => {
      const rows = "O 0 0.7 -0.05\r\n    O 0 -0.7 -0.05\r\n    H 0.8 0.9 0.4\r\n    H -0.8 -0.9 0.4";
      const document = await open(`mole¦cule {\r\n  charge = 1 # ion\r\n  atoms {\r\n    ${rows}\r\n  }\r\n}\r\n`);
      const before = await distances(document);
      assert.match(
        await perform(document, /^Convert to a Z-matrix$/),
        /^molecule \{\r\n {2}charge = 1 # ion\r\n {2}zmatrix \{\r\n {4}O\r\n/,
      );
      assertAllClose(await distances(document), before, 1e-6);
      assert.match(await perform(document, /^Convert to Cartesian/), /atoms \{/);
      assertAllClose(await distances(document), before, 1e-6);
    });

    it("inlines a file, with its charge and the edits that follow", async () => {
      const files = { "a.xyz": "2\ncharge=-1\nO 0 0 0\nH 0 0 0.96\n" };
      const document = await open('molecule { fi¦le = "a.xyz", edit = [bond(1, 2, 1.1)] }', files);
      const before = await geometryOf(document);
      assert.doesNotMatch(await perform(document, /^Inline the file as Cartesian/), /a\.xyz/);
      const after = await geometryOf(document);
      assert.deepEqual(
        [after.charge, after.atoms.map(({ position }) => position)],
        [-1, before.atoms.map(({ position }) => position)],
      );
    });

    it("says what it would lose", async () => {
      const [action] = await (await open("let r = 1\nmole¦cule { atoms { H 0 0 0; H 0 0 r } }")).actions();
      assert.match(action.title, /variables become numbers/);
    });

    it("gives the edit at once to an editor that cannot ask later", async () => {
      const client = await Client.start({}, {});
      const actions = await (await client.open("mole¦cule { build = ring(H, 4, 1.0) }")).actions();
      assert.deepEqual(
        actions.map(({ edit }) => edit !== undefined),
        [true, true],
      );
      await client.stop();
    });
  });

  it("turns a length into a scan or a variable, but not an atom's number", async () => {
    const text = "molecule { zmatrix { H; H 1 0.7¦4 } }";
    assert.equal(
      await perform(await open(text), /^Scan/),
      "scan r = 0.54 to 0.94 step 0.1\nmolecule { zmatrix { H; H 1 r } }",
    );
    assert.equal(await perform(await open(text), /^Name/), "let r = 0.74\nmolecule { zmatrix { H; H 1 r } }");
    assert.equal(await perform(await open("let ¦a = 104.5"), /^Scan/), "scan a = 94.5 to 114.5 step 5");
    assert.ok(
      !(await (await open("molecule { zmatrix { H; H ¦1 0.74 } }")).actions()).some(({ title }) =>
        title.startsWith("Scan"),
      ),
    );
  });

  describe("the orbital browser", () => {
    const select = async (text: string, orbitals: number[]) => {
      const document = await open(WATER + text);
      return (await document.apply(await document.request("molgate/selectOrbitals", { orbitals }))).replace(WATER, "");
    };
    const choice = async (text: string) =>
      (await open(text)).request<Requests["molgate/orbitalChoice"]["result"]>("molgate/orbitalChoice");

    it("writes its ticks into the text", async () => {
      assert.equal(await select("ansatz uccsd\n", [6, 5]), "active_space select { orbitals = [5, 6] }\nansatz uccsd\n");
      assert.equal(
        await select("active_space cas { electrons = 2, orbitals = 2, optimize = true } # x", [4, 7]),
        "active_space select { orbitals = [4, 7], optimize = true } # x",
      );
      assert.equal(await select("active_space full\nansatz", []), "ansatz");
    });

    it("reads them back, and knows when the orbitals change", async () => {
      const plain = (await choice(WATER))!;
      const selecting = await choice(`# note\n${WATER}scf rhf\nactive_space select { orbitals = [2, homo, lumo + 9] }`);
      assert.deepEqual(selecting, { ...plain, selector: "select", selected: [2, 5, 15] });
      assert.notEqual((await choice(WATER.replace("0.1173", "0.12")))!.fingerprint, plain.fingerprint);
      assert.equal(await choice(H2.replace("sto-3g", "nothing")), null);
    });
  });
});
