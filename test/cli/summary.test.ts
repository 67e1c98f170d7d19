import assert from "node:assert/strict";
import { finalEnergy, summary } from "../../server/src/cli/summary";
import type { PointResult } from "../../server/src/protocol/result";

const pointOf = (sections: object) => ({ variables: { r: 1 }, stages: [], ...sections }) as PointResult;
const printed = (...points: PointResult[]) => summary({ format: 1, diagnostics: [], points }, new Map());

describe("the terminal's summary", () => {
  it("claims chemical accuracy only if the whole error bar has it", () => {
    const verdict = (value: number, error: number) =>
      printed(pointOf({ classical: { casci: -1 }, energy: { value, error } }));
    assert.match(verdict(-0.999, 0.0005), /energy is within/);
    assert.match(verdict(-0.9988, 0.0015), /too wide to tell/);
    assert.match(verdict(-0.99, 0.0015), /is not within/);
  });

  it("shows corrected energies, and the error bar of sampled fragments", () => {
    const corrected = pointOf({ classical: { casci: -1, nevpt2: -1.25 } });
    assert.match(printed(corrected, corrected), /NEVPT2.*\n1 +-1\.00000000 +-1\.25000000\n/);
    assert.equal(finalEnergy(corrected), -1.25);
    assert.match(printed(pointOf({ fragments: { energy: -2, error: 0.5 } })), /Fragments +-2\.00000000 +0\.50000000/);
  });
});
