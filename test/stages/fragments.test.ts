import assert from "node:assert/strict";
import { findChemicalPotential } from "../../server/src/chemistry/fragments/chemical-potential";
import type { Solution } from "../../server/src/chemistry/fragments/problem";
import { previewGeometry } from "../../server/src/stages/molecule/preview";
import { fragmentsStage } from "../../server/src/stages/fragments/stage";
import { applyEdits, check } from "../language/support";
import { assertClose } from "../support/assertions";
import { recordingMonitor } from "../support/monitor";
import { run } from "../support/workflow";
import reference from "./reference/fragments.json";

const CHAIN = "molecule { atoms { H 0 0 0; H 0 0 1; H 0 0 2.2; H 0 0 3.1; H 0 0 4.4; H 0 0 5.5 } }\nbasis sto-3g\n";
const TRIMER = "molecule { atoms { H 0 0 0; H 0 0 0.74; H 0 2.2 0; H 0 2.2 0.8; H 2 1 0; H 2 1 0.7 } }\nbasis sto-3g\n";
const PAIRS = "groups = [[1, 2], [3, 4], [5, 6]]";

const fragments = async (text: string) => (await run(text)).point.fragments!;

describe("fragments", () => {
  it("freeze the same core in a bare cation as in its pairs", async () => {
    const apart =
      "molecule { charge = 1; atoms { Li 0 0 0; H 0 0 20; H 0 0 20.74; H 0 20 0; H 0 20.74 0 } }\nbasis 6-311G\n";
    const whole = await run(`${apart}active_space frozen_core\nclassical { methods = [mp2] }`);
    const settings = "groups = [[1], [2, 3], [4, 5]], charges = [1, 0, 0], solver = mp2, frozen_core = true";
    assertClose((await fragments(`${apart}fragments fmo { ${settings} }`)).energy, whole.point.classical.mp2, 1e-7);
  });

  for (const { method, atoms, basis, energy, spin = 0, point_charges, ...settings } of reference.cases) {
    const written = Object.entries(settings)
      .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
      .join(", ");
    it(`${method} { ${written} } agrees with a PySCF script`, async () => {
      const charge = spin + (settings.charges ?? []).reduce((a, b) => a + b, 0);
      const environment = point_charges
        ? `environment point_charges { charges = ${JSON.stringify(point_charges)} }`
        : "";
      const text = `molecule { charge = ${charge}, atoms { ${atoms} } }\nbasis ${basis}\n${environment}\nfragments ${method} { ${written} }`;
      assertClose((await fragments(text)).energy, energy, 1e-6);
    });
  }

  it("DMET in Hartree-Fock is Hartree-Fock, and with two halves it is exact", async () => {
    const { point } = await run(`${CHAIN.replace("sto-3g", "6-31g")}fragments dmet { solver = hf }`);
    assertClose(point.fragments?.energy, point.scf!.energy, 1e-7);
    const exact = (await run(`${CHAIN}active_space full`)).point.classical!.casci!;
    assertClose((await fragments(`${CHAIN}fragments dmet { groups = [[1, 2, 3], [4, 5, 6]] }`)).energy, exact, 1e-7);
  });

  it("DMET with two halves is exact also where symmetry leaves them unentangled", async () => {
    const rectangle = "molecule { build = rectangle(H, 1.2, 1.5) }\nbasis sto-3g\n";
    const exact = (await run(`${rectangle}active_space full`)).point.classical!.casci!;
    assertClose((await fragments(`${rectangle}fragments dmet { groups = [[1, 2], [3, 4]] }`)).energy, exact, 1e-7);
  });

  it("DMET follows FCI along the stretch of an H10 ring", async () => {
    for (const { side, fci, rhf } of reference.ring) {
      const ring = `molecule { build = ring(H, 10, ${side}) }\nbasis sto-6g\nfragments dmet`;
      for (const settings of ["", "{ groups = [[1, 2], [3, 4], [5, 6], [7, 8], [9, 10]], self_consistent = true }"]) {
        const { energy } = await fragments(`${ring} ${settings}`);
        assertClose(energy, fci, Math.min(settings ? 0.01 : 0.02, 0.2 * (rhf - fci)), `side ${side} ${settings}`);
      }
    }
  });

  it("the quantum solver gives the classical one's energy, and a circuit for each fragment", async () => {
    for (const [text, count] of [
      [`${CHAIN}fragments dmet { solver = S }`, 6],
      [`${TRIMER}fragments fmo { solver = S }`, 6],
    ] as const) {
      const { point, products, exhibits } = await run(text.replace("= S", "= quantum"));
      assertClose(point.fragments?.energy, (await fragments(text.replace("= S", "= casci"))).energy, 2e-5);
      assert.deepEqual([point.fragments?.parts[0].qubits, point.energy], [4, undefined]);
      const { circuits = [] } = await fragmentsStage.present(products().fragments, products());
      assert.deepEqual(
        exhibits("fragments").flatMap((exhibit) => (exhibit.kind === "table" ? exhibit.circuits : [])),
        circuits.map(({ id }) => id),
      );
      assert.equal(circuits.filter(({ view }) => view().wires.length >= 4).length, count);
    }
  });

  it("DMET measures each fragment's share on the backend, tapered or within an active space", async () => {
    const dmet = (groups: string) => `${CHAIN}fragments dmet { ${groups} solver = quantum }\n`;
    const ring = "molecule { build = ring(H, 6, 1.2) }\nbasis sto-3g\nfragments dmet { solver = quantum }\n";
    for (const text of [
      `${ring}mapping parity { taper = all }\n`,
      `${dmet(`${PAIRS},`)}active_space cas { electrons = 2, orbitals = 3 }\n`,
    ]) {
      const [exact, sampled] = [
        await fragments(text),
        await fragments(`${text}backend sampler { shots = 1000000, seed = 3 }`),
      ];
      assert.ok(exact.error === 0 && sampled.error > 1e-5 && sampled.error < 5e-3, `error ${sampled.error}`);
      assertClose(sampled.energy, exact.energy, 4 * sampled.error);
    }
  });

  it("resumes from the fragments that were solved before an interruption", async () => {
    const text = `${CHAIN}fragments dmet { ${PAIRS} }`;
    const { products, point } = await run(text);
    const { configuration } = check(text).point(0).steps.at(-1)!;
    const resume = async (saved?: Solution[]) => {
      let latest: Solution[] = [];
      const context = {
        ...recordingMonitor(),
        self: configuration,
        memoryBytes: 1e9,
        product: () => products().scf,
        savedStep: () => saved,
        saveStep: (state: () => Solution[]) => (latest = state()),
      };
      const { section } = await fragmentsStage.choices[0].run(configuration.settings, context as never);
      return { energy: section.energy, latest };
    };
    const { latest } = await resume();
    assert.equal((await resume(latest.slice(0, 4))).energy, point.fragments?.energy);
    // A changed answer shows that the saved ones are used, not worked out again.
    const changed = latest.with(-1, { values: [latest.at(-1)!.values[0] + 1] });
    assertClose((await resume(changed)).energy, point.fragments!.energy + 1, 1e-12);
  });

  it("finds a chemical potential far away, and stops at a jump", async () => {
    assertClose(
      (await findChemicalPotential(async (potential) => Math.tanh(3 * (potential - 1.5)), 0)).potential,
      1.5,
      1e-7,
    );
    const { potential, excess } = await findChemicalPotential(
      async (potential) => potential + (potential < 0.001 ? -0.01 : 0.01),
      0,
    );
    assertClose(potential, 0.001, 1e-6);
    assert.ok(Math.abs(excess) > 0.008);
  });

  const FAULTS: [text: string, code: string, line: number][] = [
    [`${CHAIN}fragments dmet { groups = [[1, 2],\n[7]] }`, "bad-groups", 4],
    [`${CHAIN}fragments dmet { groups = [[1, 2], [2, 3, 4, 5, 6]] }`, "bad-groups", 3],
    [`${CHAIN}fragments dmet { groups = [[1, 2], [3, 4]] }`, "bad-groups", 3],
    [`${CHAIN}fragments dmet { groups = [[1]], self_consistent = true }`, "fragments-unsupported", 3],
    [`${CHAIN.replace("{", "{ charge = 1,")}fragments dmet`, "fragments-unsupported", 3],
    [`${CHAIN}fragments dmet\nscf uhf`, "fragments-unsupported", 4],
    [`${CHAIN}fragments dmet\nansatz uccsd`, "stage-unused-by-fragments", 4],
    [`${CHAIN}fragments dmet { solver = quantum }\nalgorithm resources`, "fragments-unsupported", 4],
    [`${CHAIN}fragments dmet { solver = quantum }\nactive_space full { optimize = true }`, "fragments-unsupported", 4],
    [`${CHAIN}fragments dmet { solver = quantum }\nexport { qasm2 = "a" }`, "cannot-export", 4],
    [
      "molecule { build = ring(H, 30, 1) }\nbasis cc-pvdz\nfragments dmet { groups = [[1, 2, 3]] }",
      "fragment-too-large",
      3,
    ],
    [`${TRIMER}fragments fmo { groups = [[1, 2, 3], [4, 5, 6]] }`, "bad-groups", 3],
    [`${TRIMER}fragments fmo { groups = [[1, 3], [2, 4], [5, 6]] }`, "bond-cut", 3],
    [`${TRIMER}fragments fmo {\ncharges = [2, 0, 0] }`, "bad-groups", 4],
    [
      `${TRIMER}fragments fmo { solver = quantum }\nactive_space cas { electrons = 2, orbitals = 2 }`,
      "pairs-inconsistent",
      4,
    ],
  ];
  for (const [text, code, line] of FAULTS) {
    it(`reports ${code} for ${JSON.stringify(text.slice(text.indexOf("fragments")))}, and each of its fixes mends it`, () => {
      const { findings } = check(text);
      assert.deepEqual(
        findings.map((finding) => [finding.code, finding.line]),
        [[code, line]],
      );
      for (const { title, edits } of findings[0].fixes)
        assert.deepEqual(check(applyEdits(text, edits)).findings, [], title);
    });
  }

  it("colours the preview by fragment", async () => {
    const colours = async (text: string) => {
      const { steps } = check(text).point(0);
      const configurationOf = (name: string) => steps.find(({ stage }) => stage.name === name)?.configuration;
      const { geometry } = await previewGeometry(configurationOf("molecule")!, () => assert.fail(), configurationOf);
      return geometry.atoms.map(({ fragment }) => fragment ?? "-").join("");
    };
    assert.equal(await colours(`${TRIMER}fragments fmo`), "001122");
    assert.equal(await colours(`${CHAIN}fragments dmet { groups = [[3, 4]] }`), "--00--");
  });
});
