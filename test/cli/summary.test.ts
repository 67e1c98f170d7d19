import assert from "node:assert/strict";
import { summary } from "../../server/src/cli/summary";
import type { PointResult } from "../../server/src/protocol/result";

const pointOf = (sections: object) => ({ variables: { r: 1 }, stages: [], ...sections }) as PointResult;
const printed = (...points: PointResult[]) => [...summary(points, { stages: [], headlines: new Map() })].join("");

describe("the terminal's summary", () => {
  it("claims chemical accuracy only if the whole error bar has it", () => {
    const verdict = (value: number, error: number) =>
      printed(pointOf({ classical: { casci: -1 }, energy: { value, error } }));
    assert.match(verdict(-0.999, 0.0005), /energy is within/);
    assert.match(verdict(-0.9988, 0.0015), /too wide to tell/);
    assert.match(verdict(-0.99, 0.0015), /is not within/);
  });

  it("gives no distance between a DFT energy and CASCI", () => {
    const text = printed(pointOf({ scf: { method: "rks", functional: "pbe", energy: -3 }, classical: { casci: -1 } }));
    assert.match(text, /^RKS pbe +-3\.00000000$/m);
  });

  it("keeps its columns in order when the first point has failed", () => {
    const [failed, whole] = [pointOf({ failed: "scf" }), pointOf({ scf: { energy: -1 }, classical: { casci: -2 } })];
    assert.match(printed(failed, whole), /^r +HF +CASCI +Failed at\n1 +scf\n1 +-1\.0+ +-2\.0+\n$/);
  });

  it("shows corrected energies, and the error bar of sampled fragments", () => {
    const corrected = pointOf({ classical: { casci: -1, nevpt2: -1.25 } });
    assert.match(printed(corrected, corrected), /NEVPT2.*\n1 +-1\.00000000 +-1\.25000000\n/);
    assert.match(
      printed(pointOf({ fragments: { method: "fmo", energy: -2, error: 0.5 } })),
      /FMO +-2\.00000000 +0\.50000000/,
    );
  });
});
