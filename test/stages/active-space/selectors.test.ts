import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertAllClose, assertClose } from "../../support/assertions";
import { run } from "../../support/workflow";
import { codesOf, system } from "./systems";

const STRETCHED_N2 = "N 0 0 0; N 0 0 2.0";

async function choose(head: string, stage: string) {
  const outcome = await run(`${head}active_space ${stage}`);
  const space = outcome.point.active_space!;
  assert.equal(space.reasons.length, space.orbitals);
  const warnings = codesOf(outcome.warnings).filter((code) => code !== "scf-unstable");
  return {
    ...outcome,
    space,
    size: [space.electrons, space.orbitals],
    warnings,
    casci: outcome.point.classical!.casci!,
  };
}

describe("active-space selectors", () => {
  it("counts from the frontier, where the HOMO of an open shell is singly occupied", async () => {
    const triplet = system({ name: "CH2", multiplicity: 3 });
    const listed = await choose(triplet, "select { orbitals = [lumo, 3, homo - 1, homo] }");
    const counted = await choose(triplet, "cas { electrons = 4, orbitals = 4 }");
    assert.deepEqual(listed.space.indices, [3, 4, 5, 6]);
    assert.equal(listed.casci, counted.casci);
  });

  it("freezes K 3p in KF, and not F 2s, which lies below it", async () => {
    const { space } = await choose(
      system({ name: "K 0 0 0; F 0 0 2.17", basis: "3-21g" }),
      "frozen_core\nclassical { methods = [mp2] }",
    );
    assert.equal(space.electrons, 8);
    assert.notEqual(space.indices[0], 11);
  });

  it("finds the antibonding orbitals in a diffuse basis", async () => {
    const diffuse = system({ basis: "6-31++g" });
    const valence = await choose(diffuse, "valence");
    const lowest = await choose(diffuse, "cas { electrons = 8, orbitals = 6 }");
    assert.deepEqual(valence.size, [8, 6]);
    assert.ok(valence.casci < lowest.casci - 0.03);
  });

  it("keeps the 2p orbitals of stretched N2 by entropy, and by CI occupations", async () => {
    const head = system({ name: STRETCHED_N2 });
    const entropy = await choose(head, "entropy");
    assert.deepEqual(entropy.space.indices, [5, 6, 7, 8, 9, 10]);
    const plot = entropy.exhibits("active_space").find((exhibit) => exhibit.kind === "plot")!;
    const [kept, left] = plot.series.map(({ y }) => y.filter((value) => value !== null));
    assert.ok(Math.max(...left) < plot.thresholds![0].y && plot.thresholds![0].y < Math.min(...kept));
    assert.deepEqual((await choose(head, "occupation { solver = casci }")).size, [6, 6]);
  });

  it("gives both orbitals of broken H2 an entropy of ln 2", async () => {
    const { space } = await choose(system({ name: "H 0 0 0; H 0 0 5" }), "entropy");
    assertAllClose(
      space.entropies!.map(({ entropy }) => entropy),
      [Math.LN2, Math.LN2],
      1e-4,
    );
  });

  it("takes the fractional natural orbitals of UHF", async () => {
    const head = `${system({ name: "F 0 0 0; H 0 0 2.0", basis: "6-31g" })}scf uhf { stability = follow }\n`;
    assert.deepEqual((await choose(head, "occupation { solver = scf }")).size, [2, 2]);
  });

  it("says so when nothing is strongly correlated, and still gives a space", async () => {
    for (const stage of ["occupation", "entropy"]) {
      const { warnings, casci, point } = await choose(system({ name: "H 0 0 0; H 0 0 0.74", basis: "6-31g" }), stage);
      assert.deepEqual(warnings, ["weakly-correlated"]);
      assert.ok(casci < point.scf!.energy - 0.01);
    }
  });

  for (const stage of ["valence {", "entropy {", "occupation { threshold = 0.01,", 'avas { labels = ["N 2p"],']) {
    it(`keeps the π pairs of N2 whole within a budget: ${stage} … }`, async () => {
      for (const qubits of [6, 10]) {
        const { space, products, casci, point } = await choose(system({ name: "N2" }), `${stage} qubits = ${qubits} }`);
        const { levels } = products().active_space;
        const irreps = space.indices.map((index) => levels.symmetry.names[levels.symmetry.irreps[index - 1]]);
        assert.ok(2 * space.orbitals <= qubits && casci < point.scf!.energy);
        assert.equal(irreps.includes("B2u"), irreps.includes("B3u"));
        assert.equal(irreps.includes("B2g"), irreps.includes("B3g"));
      }
    });
  }

  it("warns when the budget costs a strongly correlated orbital", async () => {
    const { warnings } = await choose(system({ name: STRETCHED_N2 }), "entropy { qubits = 8 }");
    assert.deepEqual(warnings, ["budget-too-small"]);
  });

  it("always keeps the open shells", async () => {
    for (const stage of [
      "valence { qubits = 4 }",
      "entropy { qubits = 4 }",
      "occupation",
      'avas { labels = ["H 1s"] }',
    ]) {
      const { space } = await choose(system({ name: "CH2", multiplicity: 3 }), stage);
      assert.ok(space.indices.includes(4) && space.indices.includes(5), stage);
    }
  });

  it("lets AVAS take a fixed size, or other labels and thresholds for the empty orbitals", async () => {
    const head = system({ name: "formaldehyde" });
    const pi = await choose(head, 'avas { labels = ["C 2px", "O 2px"] }');
    const fixed = await choose(head, 'avas { labels = ["c1 2p_x", "2 O 2px"], electrons = 2, orbitals = 2 }');
    assertClose(fixed.casci, pi.casci, 1e-9);
    const split = await choose(
      head,
      'avas { labels = ["O 2px"], virtual_labels = ["C 2px", "H 1s"], virtual_threshold = 0.1 }',
    );
    assert.deepEqual(split.size, [2, 4]);
  });

  it("chooses and optimises alike from a molecule and from its integrals", async () => {
    const head = system({ name: "H 0 0 0; H 0 0 1; H 0 0 2.5; H 0 0 3.5", basis: "6-31g" });
    const { read } = await run(`${head}export { fcidump = "h4.fcidump" }`);
    const files = { "h4.fcidump": read("h4.fcidump") };
    for (const stage of [
      "frozen_core { core = 1 }",
      "cas { electrons = 2, orbitals = 2, optimize = true }",
      "occupation { threshold = 0.01 }",
    ]) {
      const rest = `active_space ${stage}\nclassical { methods = [casci, mp2] }`;
      const [ours, theirs] = [
        await run(head + rest),
        await run(`hamiltonian fcidump { file = "h4.fcidump" }\n${rest}`, { files }),
      ];
      assertClose(theirs.point.classical!.casci, ours.point.classical!.casci!, 1e-8, stage);
      assertClose(theirs.point.classical!.mp2, ours.point.classical!.mp2!, 1e-6, stage);
    }
  });

  it("starts CASSCF from the neighbouring point of a scan, and ends at the same energies", async () => {
    const text = `scan r = [1.5, 1.55, 1.6]\n${system({ name: "Li 0 0 0; H 0 0 r", basis: "6-31g" })}active_space cas { electrons = 2, orbitals = 2, optimize = true }`;
    const [carried, fresh] = [await run(text), await run(text, { carry: false })];
    const [energies, expected] = [carried, fresh].map(({ result }) =>
      result.points.map((point) => point.classical!.casscf!),
    );
    assertAllClose(energies, expected, 1e-8);
    const gain = ({ history }) => history[0] - history.at(-1);
    assert.ok(gain(carried.products(2).active_space.casscf!) < 0.1 * gain(fresh.products(2).active_space.casscf!));
  });
});

describe("selection by dipole", () => {
  const water = system({ basis: "6-31g" });

  it("takes the nearest ground-state dipole", async () => {
    const { size, space, exhibits } = await choose(
      water,
      "dipole { reference = 2.53, candidates = [[2, 2], [4, 4], [6, 6], [8, 8]], solver = casci }",
    );
    assert.deepEqual(size, [6, 6]);
    // PySCF's CASCI dipoles.
    assertAllClose(
      space.candidates!.map(({ dipoles }) => dipoles[0]),
      [2.63, 2.6019, 2.491, 2.4509],
      1e-4,
    );
    assert.deepEqual(exhibits("active_space").find((exhibit) => exhibit.kind === "table")!.marked, [3]);
  });

  it("gives OpenMolcas's state-averaged energies and dipoles, and picks its space from its log", async () => {
    const files = { "ref.log": readFileSync(new URL("../../formats/dipoles/samples/water_4-4.log", import.meta.url)) };
    const stage =
      'dipole { reference = "ref.log", excited_states = [1, 2, 3], candidates = [[6, 5], [4, 4]], stability = off }';
    const { point } = await run(`${water}active_space ${stage}`, { files });
    const { states } = point.classical!;
    assert.equal(point.active_space!.electrons, 4);
    assertAllClose(
      states!.map(({ energy }) => energy),
      [-75.95863411, -75.68852983, -75.61031974, -75.58426826],
      1e-5,
    );
    assertAllClose(
      states!.map(({ dipole }) => dipole!),
      [2.7018, 0.22948, 0.039994, 0.23028],
      1e-3,
    );
  });

  it("has default candidates within the budget that split no degenerate set", async () => {
    const { space, warnings } = await choose(
      system({ name: "CO" }),
      "dipole { reference = 0.11, solver = casci, qubits = 14 }",
    );
    assert.deepEqual(
      space.candidates!.map(({ electrons, orbitals }) => `${electrons},${orbitals}`),
      ["2,4", "6,5", "6,6", "8,6", "8,7"],
    );
    assert.deepEqual(warnings, []);
  });

  it("gives an ion the same dipoles wherever it stands", async () => {
    const [here, there] = ["O 0 0 0; H 0 0 0.96", "O 1 -2 3; H 1 -2 3.96"].map((name) => system({ name, charge: -1 }));
    const dipoles = async (head: string) =>
      (await choose(head, "dipole { reference = 1, solver = casci }")).space.candidates!.map(
        ({ dipoles }) => dipoles[0],
      );
    assertAllClose(await dipoles(there), await dipoles(here), 1e-6);
  });

  it("warns when symmetry makes the dipole zero", async () => {
    const { warnings } = await choose(system({ name: "N2" }), "dipole { reference = 0, solver = casci }");
    assert.deepEqual(warnings, ["dipole-zero"]);
  });
});
