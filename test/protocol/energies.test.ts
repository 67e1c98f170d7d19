import assert from "node:assert/strict";
import { accuracyOf, distanceFrom, energiesOf } from "../../server/src/protocol/energies";
import { runOf, sectionsOf } from "../client/runs/sample-runs";

describe("energies side by side", () => {
  const { stages } = runOf([{}]);
  const verdict = (millihartree: number, error: number) =>
    accuracyOf(energiesOf(sectionsOf(-1, -2, -2 + millihartree / 1000, error / 1000), stages))?.verdict;

  it("claims chemical accuracy only when the whole error bar is within it", () => {
    const verdicts = [
      verdict(1.5, 0),
      verdict(-1.7, 0),
      verdict(0.1, 1),
      verdict(0.1, 5),
      verdict(2, 1),
      verdict(9, 5),
    ];
    assert.deepEqual(verdicts, ["within", "outside", "within", "uncertain", "uncertain", "outside"]);
  });

  it("counts the uncertainty of a selected-CI reference", () => {
    const sections = { ...sectionsOf(-1, undefined, -2), classical: { sci: -2, sci_correction: -0.004 } };
    assert.equal(accuracyOf(energiesOf(sections, stages))?.verdict, "uncertain");
  });

  it("gives no verdict without an exact energy to hold it against", () => {
    assert.equal(accuracyOf(energiesOf(sectionsOf(-1, undefined, -2), stages)), undefined);
  });

  it("tells the noiseless, raw and mitigated energies apart", () => {
    const sections = sectionsOf(-1, -2, -1.99, 0.01);
    Object.assign(sections.energy!, { noiseless: -2, unmitigated: -1.9 });
    const labels = energiesOf(sections, stages).map(({ label }) => label);
    assert.deepEqual(labels, ["HF", "CASCI", "VQE, noiseless", "VQE, raw", "VQE, mitigated"]);
  });

  it("gives no distance between a density functional's energy and a wavefunction's", () => {
    const distances = ["uhf", "uks"].map((method) => {
      const sections = sectionsOf(-1, -1.25);
      sections.scf!.method = method;
      const [meanField, casci] = energiesOf(sections, stages);
      return distanceFrom(casci, meanField);
    });
    assert.deepEqual(distances, [0.25, undefined]);
  });
});
