import assert from "node:assert/strict";
import fc from "fast-check";
import { combination, tryCombination, workflowOf } from "./workflows";

describe("stages in random combinations", () => {
  it("give PySCF's SCF and CASCI, and a quantum energy between them that no encoding changes", async () => {
    const seed = Number(process.env.MOLGATE_SEED ?? 1);
    for (const each of fc.sample(combination, { seed, numRuns: 40, unbiased: true })) {
      try {
        const refusal = await tryCombination(each);
        const mayBeRefused = each.ansatz.startsWith("lucj") && each.encoding.taper === "all";
        assert.ok(refusal === undefined || (mayBeRefused && refusal === "ansatz-breaks-taper"), refusal);
      } catch (cause) {
        throw new Error(`This workflow is wrong:\n${workflowOf(each)}`, { cause });
      }
    }
  });
});
