import fc from "fast-check";
import assert from "node:assert/strict";
import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { filesBelow } from "../../scripts/lib/project";
import { decode, encode } from "../../server/src/runner/checkpoints/encoding";
import { digestOf } from "../../server/src/runner/checkpoints/keys";
import { StageSlot } from "../../server/src/runner/checkpoints/stage-slot";
import { CheckpointStore } from "../../server/src/runner/checkpoints/store";
import { temporaryFolder } from "../support/folders";

const entriesIn = (folder: string) => filesBelow(folder, /[0-9a-f]{38}$/);

describe("the checkpoint store", () => {
  it("gives back exactly what it was given", () => {
    const value = { data: Float64Array.of(-0, NaN, 1 / 3, 5e-324), mask: 1n << 200n, none: undefined, list: [[0.1]] };
    assert.deepStrictEqual(decode(encode(value)), value);
  });

  it("notices any flipped bit and any truncation", () => {
    const bytes = encode({ energy: -1.1, orbitals: new Float64Array(20).fill(0.5) });
    const damage = fc.property(fc.nat(bytes.length - 1), fc.nat(7), (at, bit) => {
      const flipped = Buffer.from(bytes);
      flipped[at] ^= 1 << bit;
      assert.throws(() => decode(flipped), /checksum/);
      assert.throws(() => decode(bytes.subarray(0, at)), /checksum/);
    });
    fc.assert(damage, { seed: 1 });
  });

  it("stays under its limit by dropping what was used longest ago", () => {
    const folder = temporaryFolder();
    const store = new CheckpointStore({ folder, maxBytes: 200_000 });
    for (let index = 0; index < 40; index++) {
      assert.equal(store.put(digestOf(index), new Uint8Array(20_000)), undefined);
      // The file system's clock is too coarse to order writes this quick.
      for (const path of entriesIn(folder)) utimesSync(path, 0, statSync(path).mtimeMs / 1000 - 10);
      assert.ok(store.get(digestOf(0)).found, "the entry that is in constant use");
      assert.ok(entriesIn(folder).reduce((sum, path) => sum + statSync(path).size, 0) <= 200_000);
    }
    assert.deepEqual(
      [1, 39].map((index) => store.get(digestOf(index)).found),
      [false, true],
    );
    assert.match(store.put(digestOf("large"), new Uint8Array(300_000))!, /larger than the store's limit/);
  });

  it("says why it cannot write, and does not throw", () => {
    const folder = join(temporaryFolder({ file: "" }), "file");
    assert.match(new CheckpointStore({ folder, maxBytes: 1e6 }).put(digestOf(1), 1)!, /not a folder|does not exist/);
  });

  it("hands a saved step only to a calculation whose files are unchanged", async () => {
    const store = new CheckpointStore({ folder: temporaryFolder(), maxBytes: 1e6 });
    const slot = (contents: number) =>
      new StageSlot(store, digestOf("vqe"), () => Uint8Array.of(contents), assert.fail as never);
    const interrupted = slot(1);
    interrupted.readFile("ansatz.qasm");
    interrupted.saveStep(() => assert.fail("too early to be worth saving"));
    await new Promise((resolve) => setTimeout(resolve, 2050));
    interrupted.saveStep(() => ({ iteration: 7 }));
    assert.deepEqual([slot(1).savedStep(), slot(2).savedStep()], [{ iteration: 7 }, undefined]);
  });
});
