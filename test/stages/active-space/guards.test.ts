import assert from "node:assert/strict";
import type { Finding } from "../../../server/src/language/workflow";
import { applyEdits, check } from "../../language/support";
import { attempt, run } from "../../support/workflow";
import { codesOf, system } from "./systems";

const WATER = system();
const TRIPLET = system({ name: "CH2", multiplicity: 3 });
const LITHIUM_HYDRIDE = system({ name: "Li 0 0 0; H 0 0 1.595" });
const LARGE = system({ basis: "cc-pvdz" });

const fixedTexts = (text: string, finding: Finding) => finding.fixes.map(({ edits }) => applyEdits(text, edits));

describe("what the checks of an active space refuse", () => {
  for (const [head, stage, code, message] of [
    [WATER, "active_space cas { electrons = 4, orbitals = 9 }", "active-space-does-not-fit", /9 orbitals.*7 in all/],
    [WATER, "active_space cas { electrons = 3, orbitals = 3 }", "active-space-does-not-fit", /even number/],
    [WATER, "active_space cas { electrons = 12, orbitals = 7 }", "active-space-does-not-fit", /only 10/],
    [WATER, "active_space cas { electrons = 6, orbitals = 2 }", "active-space-does-not-fit", /at least 3/],
    [TRIPLET, "active_space cas { electrons = 1, orbitals = 2 }", "open-shell-left-out", /unpaired/],
    [TRIPLET, "active_space select { orbitals = [3, 6] }", "open-shell-left-out", /orbitals 4 and 5/],
    [TRIPLET, "active_space entropy { qubits = 2 }", "open-shell-left-out", /4 qubits/],
    [WATER, "active_space select { orbitals = [5, homo, 6] }", "active-space-does-not-fit", /5 is listed twice/],
    [WATER, "active_space select { orbitals = [homo, lumo + 2] }", "active-space-does-not-fit", /no orbital 8/],
    [WATER, "active_space select { orbitals = [6, 7] }", "active-space-does-not-fit", /all empty/],
    [WATER, "active_space select { orbitals = [5, 6], electrons = 4 }", "active-space-does-not-fit", /hold 2/],
    [WATER, "active_space frozen_core { core = 5 }", "active-space-does-not-fit", /At most 4/],
    [WATER, 'active_space avas { labels = ["O 2p"], orbitals = 3 }', "active-space-does-not-fit", /both/],
    [WATER, "active_space occupation { solver = scf }", "needs-uhf", /UHF/],
    [WATER, "active_space full { states = 3 }", "casscf-setting-unused", /classical \{ states/],
    [
      WATER,
      "active_space cas { electrons = 2, orbitals = 2, optimize = true, states = 4 }",
      "too-many-states",
      /only 3/,
    ],
    [
      WATER,
      "active_space dipole { reference = 2, candidates = [[4, 4], [5, 5]] }",
      "active-space-does-not-fit",
      /even/,
    ],
    [WATER, "classical { determinants = 100 }", "sci-setting-unused", /sci/],
    [LARGE, "active_space frozen_core { optimize = true }", "casci-too-large", /CASSCF on 8 electrons in 23/],
    [LARGE, "active_space valence { qubits = 3 }", "active-space-does-not-fit", /4 qubits/],
    [LARGE, "active_space full", "casci-skipped", /GB/],
  ] as const) {
    it(`${stage}, with fixes that work`, () => {
      const text = head + stage;
      const { findings } = check(text);
      assert.deepEqual(
        findings.map((finding) => [finding.code, finding.line]),
        [[code, 3]],
      );
      assert.match(findings[0].message, message);
      assert.ok(findings[0].fixes.length > 0);
      for (const fixed of fixedTexts(text, findings[0])) assert.deepEqual(codesOf(check(fixed).findings), [], fixed);
    });
  }

  for (const [label, message] of [
    ["Fe 3d", /It has O, H/],
    ["0 O 2p", /count from 1, and O is at 1/],
    ["1 H 1s", /Atom 1 is O/],
    ["O 3d", /It has 1s, 2s, 2p/],
    ["O 2pq", /2px, 2py, 2pz/],
    ["2p of O", /as in "Fe 3d"/],
  ] as const) {
    it(`the AVAS label "${label}"`, () => {
      const [finding] = check(`${WATER}active_space avas { labels = ["H", "${label}"] }`).findings;
      assert.equal(finding.code, "unknown-orbital-label");
      assert.match(finding.message, message);
    });
  }

  it("references that do not match the states", () => {
    const { findings } = check(`${WATER}active_space dipole { reference = [1, 2], excited_states = [1, 2, 3] }`);
    assert.match(findings[0].message, /2 references for 3 states/);
  });
});

describe("what only a run can tell", () => {
  const CASSCF = `${system({ basis: "6-31g" })}active_space select { orbitals = [4, 5, 6, 7], optimize = true`;

  for (const [text, code, fixes] of [
    [`${LITHIUM_HYDRIDE}active_space cas { electrons = 2, orbitals = 3 }`, "degenerate-set-split", 2],
    [`${LITHIUM_HYDRIDE}active_space select { orbitals = [2, 4] }`, "degenerate-set-split", 1],
    [
      `${LITHIUM_HYDRIDE}active_space dipole { reference = 4.8, candidates = [[2, 3]], solver = casci }`,
      "degenerate-set-split",
      2,
    ],
    [
      `${system({ name: "N2" })}active_space avas { labels = ["N 2px", "N 2py"], electrons = 2, orbitals = 2 }`,
      "degenerate-set-split",
      1,
    ],
    [`${CASSCF}, stability = warn }`, "casscf-unstable", 2],
    [
      `${system({ basis: "6-31g" })}active_space cas { electrons = 2, orbitals = 2, optimize = true }`,
      "casscf-symmetry-broken",
      2,
    ],
    [`${CASSCF} }`, "casscf-left-selection", 2],
    [`${WATER}active_space cas { electrons = 2, orbitals = 1 }`, "one-determinant", 0],
    [`${WATER}orbitals lowdin\nactive_space frozen_core`, "lowdin-truncated", 1],
  ] as const) {
    it(`${code}: ${text.split("\n").at(-1)}`, async () => {
      const { findings } = await run(text);
      const finding = findings.find((each) => each.code === code)!;
      assert.equal(finding?.fixes.length, fixes);
      for (const fixed of fixedTexts(text, finding))
        assert.ok(!codesOf((await run(fixed)).warnings).includes(code), fixed);
    });
  }

  it("gives no energy from a CASSCF that has not converged", async () => {
    const { errors, point, status } = await attempt(`${CASSCF}, max_iterations = 2 }`);
    assert.deepEqual([status, codesOf(errors), point.classical], ["failed", ["casscf-not-converged"], undefined]);
  });

  it("refuses more states than an automatic space turns out to have", async () => {
    const { errors } = await attempt(`${WATER}active_space entropy { qubits = 4 }\nclassical { states = 5 }`);
    assert.deepEqual(
      errors.map(({ code, line }) => [code, line]),
      [["too-many-states", 4]],
    );
  });
});
