import assert from "node:assert/strict";
import { PYSCF_MOLECULES, WATER } from "../chemistry/scf/systems";
import { assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";

const water = (basis: string, rest = "") => `molecule { atoms { ${WATER} } }\nbasis ${basis}\n${rest}`;
const expected = (name: string) => PYSCF_MOLECULES.find((entry) => entry.name === name).expected;
const placesOf = (diagnostics) => diagnostics.map(({ code, line }) => [code, line]);

describe("the scf stage", () => {
  it("reports an SCF that does not converge on its line, and no energy", async () => {
    const { errors, result } = await attempt(water("cc-pVDZ", "scf { max_iterations = 3 }"));
    assert.deepEqual(placesOf(errors), [["scf-not-converged", 3]]);
    assert.equal(result.points[0]?.scf, undefined);
  });

  it("fits the density in the matching set", async () => {
    const { point } = await run(water("cc-pVDZ", "scf { density_fit = true }"));
    assertClose(point.scf.energy, expected("water, fitted").energy, 1e-8);
  });

  it("shows levels, charges and moments", async () => {
    const { point, exhibits } = await run(water("cc-pVDZ"));
    assertClose(point.scf.dipole, 2.05736088, 1e-5);
    const charges = exhibits("scf").find(({ title }) => title === "Atomic charges");
    assertClose(charges.rows[0][1], expected("water").mulliken[0], 1e-5);
    assert.equal(exhibits("scf").find(({ kind }) => kind === "levels").levels[4].irrep, "B1");
  });

  it("warns where a scan follows a solution past a crossing, with the gap to a fresh start", async () => {
    const text = "scan w = 1.0 to 1.3 step 0.1\nmolecule { build = rectangle(H, w, 1.15) }\nbasis sto-3g";
    const [carried, fresh] = [await run(text), await run(text, { carry: false })];
    const gap = 1000 * (carried.result.points[2].scf.energy - fresh.result.points[2].scf.energy);
    assert.match(
      carried.warnings.find(({ code }) => code === "scf-not-lowest").message,
      new RegExp(`${gap.toFixed(1)} mHa`),
    );
    assert.deepEqual(fresh.warnings, []);
  });

  it("warns of spin contamination", async () => {
    const { warnings } = await run(
      "molecule { atoms { H 0 0 0; H 0 0 3 } }\nbasis 6-31G\nscf uhf { stability = follow }",
    );
    assert.deepEqual(placesOf(warnings), [["spin-contamination", 3]]);
  });

  it("refuses too many functions at once, with the size", async () => {
    const { errors } = await attempt("molecule { build = chain(Ne, 40, 3) }\nbasis cc-pVTZ");
    assert.deepEqual(placesOf(errors), [["scf-too-large", 2]]);
    assert.match(errors[0].message, /1,200 basis functions.*GB/);
  });
});

describe("the environment stage", () => {
  it("adds up charges from several stages", async () => {
    const charges = ["[-0.8, 0, 0, 3.0]", "[0.4, 0, 0.8, 3.6]"].map(
      (row) => `environment point_charges { charges = [${row}] }`,
    );
    const { point } = await run(water("6-31G", charges.join("\n")));
    assertClose(point.scf.energy, expected("water among charges").energy, 1e-8);
  });

  it("takes positions in the molecule's units", async () => {
    const energyIn = async (units: string, scale: number) => {
      const text = `molecule { units = ${units}; atoms { He 0 0 0 } }\nbasis cc-pVDZ\nenvironment { charges = [[1, 0, 0, ${scale}]] }`;
      return (await run(text)).point.scf.energy;
    };
    assertClose(await energyIn("bohr", 2), await energyIn("angstrom", 2 * 0.52917721092), 1e-10);
  });

  it("asks for the units where the geometry file has its own", async () => {
    const files = { "he.xyz": "1\nunits=bohr\nHe 0 0 0\n" };
    const text = (units: string) =>
      `molecule { file = "he.xyz" ${units} }\nbasis sto-3g\nenvironment { charges = [[1, 0, 0, 6]] }`;
    assert.deepEqual(placesOf((await run(text(""), { files })).warnings), [["units-unclear", 1]]);
    assert.deepEqual((await run(text(", units = angstrom"), { files })).warnings, []);
  });

  it("refuses a charge on a nucleus", async () => {
    const { errors } = await attempt(water("sto-3g", "environment { charges = [\n[1, 0, 0, 5],\n[1, 0, 0, 0.1173]] }"));
    assert.deepEqual(placesOf(errors), [["charge-too-close", 5]]);
  });
});
