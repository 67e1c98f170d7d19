import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { sample } from "../formats/samples";
import { check, H2, WATER } from "../language/support";
import { assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";

describe("the export stage", () => {
  it("runs only as far as its formats need", () => {
    const last = (formats: string) =>
      check(`${H2}export { ${formats} }`.replace("basis sto-3g\n", formats.includes("xyz") ? "" : "basis sto-3g\n"))
        .point(0)
        .steps.at(-2)?.stage.name;
    assert.equal(last('xyz = "a.xyz"'), "molecule");
    assert.equal(last('molden = "a"'), "scf");
    assert.equal(last('molden = "a", fcidump = "b"'), "active_space");
    assert.equal(last('hamiltonian = "a"'), "mapping");
  });

  it("writes geometries that give the same molecule again", async () => {
    for (const name of ["w.xyz", "w.json", "w.csv", "w.ZMAT"]) {
      const first = await run(`${WATER.replace("basis sto-3g", "")}export { geometry = "${name}" }`);
      const second = await run(`molecule { file = "${name}" }`, { folder: first.folder });
      assertClose(second.point.molecule?.nuclear_repulsion, first.point.molecule!.nuclear_repulsion, 1e-7, name);
    }
  });

  it("writes a numbered file for each scan point, and one table", async () => {
    const { folder, read } = await run(
      'scan r = [0.7, 0.9]\nmolecule { build = chain(H, 2, r) }\nexport { xyz = "h2.xyz", csv = "all.csv" }',
    );
    const names = readdirSync(folder).sort();
    assert.match(names.join(" "), /^all\.csv h2-0*1\.xyz h2-0*2\.xyz$/);
    assert.match(read(names[2]), / 0\.4500000000\n$/);
  });

  it("draws the circuit, and writes H2's well-known Jordan-Wigner terms", async () => {
    const { read } = await run(`${H2}export { svg = "c.svg", hamiltonian = "h.json" }`);
    assert.match(read("c.svg"), /<svg[^]*<\/svg>\s*$/);
    const { qubits, terms } = JSON.parse(read("h.json"));
    assert.deepEqual([qubits, terms.length, terms[0].pauli], [4, 15, ""]);
    assertClose(terms[0].coefficient, -0.097066, 1e-6);
  });

  it("does not replace a file that the workflow reads", async () => {
    const files = { "a.xyz": sample("acetate.xyz") };
    const { errors, read } = await attempt('molecule { file = "a.xyz" }\nexport {\nxyz = "./a.xyz" }', { files });
    assert.deepEqual([errors[0].code, errors[0].line, read("a.xyz")], ["file-is-input", 3, files["a.xyz"]]);
  });

  it("refuses before the run what it cannot write", () => {
    const faults: [string, RegExp][] = [
      [`${H2}export { }`, /names no file/],
      [`${H2}export { xyz = "a", cube_field = homo }`, /cube_field has no effect without cube/],
      [`${H2}export { xyz = "A.txt", molden = "./a.txt" }`, /also writes/],
      [`${H2}export { geometry = "a.pdb" }`, /extension chooses the format/],
      [`${H2}export { cube = "a", cube_field = lumo + 1 }`, /There is no orbital 3/],
      [`${H2}export { cube = "a", cube_spacing = 0.01 }`, /would have [\d,]+ points \([\d.]+ GB\)/],
      ['hamiltonian { file = "h2" }\nexport { molden = "a" }', /needs a molecule/],
    ];
    for (const [text, message] of faults)
      assert.match(check(text, { files: { h2: sample("h2.fcidump") } }).findings[0]?.message, message);
  });
});
