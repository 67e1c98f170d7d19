import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { filesBelow } from "../../scripts/lib/project";
import { seededRandom } from "../../server/src/numerics/random";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { molgate, numbersOf, startMolgate, until } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { run } from "../support/workflow";
import { CHAIN } from "./samples";

describe("after kill -9", function () {
  this.timeout(600_000);

  it("at 20 random moments, a scan ends with the uninterrupted result", async () => {
    const text = `scan r = 0.8 to 1.8 step 0.01\n${CHAIN}basis sto-3g\nansatz uccsd`;
    const cwd = temporaryFolder({ "scan.qchem": text });
    const args = ["run", "scan.qchem", "--json", "--cache-dir", "store"];
    const random = seededRandom(8);
    let reported = 0;
    for (let kill = 0; kill < 20; kill++) {
      const { child, output, ended } = startMolgate(args, { cwd });
      // Moments are counted from the last point that is stored, so that they fall in new work on any machine.
      const done = () => output.stderr.match(/: done$/gm)?.length ?? 0;
      await until("it reaches new work", () => done() > reported);
      await sleep(30 * random());
      child.kill("SIGKILL");
      assert.equal((await ended).signal, "SIGKILL");
      reported = Math.max(reported, done());
    }
    const resumed = (await molgate(args, { cwd })).json();
    const kept = resumed.points.filter(({ stages }) => stages.every(({ cached }) => cached));
    assert.ok(kept.length >= reported && kept.length < resumed.points.length);
    assert.deepEqual(numbersOf(resumed), numbersOf((await run(text, { cache: undefined })).result));
  });

  it("a long VQE goes on from its last saved step", async function () {
    if (process.platform === "win32") this.skip();
    const text = "molecule { build = ring(H, 6, 1.4) }\nbasis sto-3g\nansatz hardware_efficient { layers = 4 }";
    const cwd = temporaryFolder({ "vqe.qchem": text });
    const cache = cacheOptions(temporaryFolder());
    await run(text, { cache, upTo: "ansatz" });
    const stored = () => filesBelow(cache.folder, /[0-9a-f]{38}$/).length;
    const before = stored();
    const { child, output, ended } = startMolgate(["run", "vqe.qchem", "--cache-dir", cache.folder], { cwd });
    // A pause makes the VQE long enough to save a step, on any machine.
    await until("the VQE starts", () => output.stderr.includes("ansatz: cached"));
    await sleep(50);
    child.kill("SIGSTOP");
    await sleep(2100);
    child.kill("SIGCONT");
    await until("a step is saved", () => stored() > before);
    child.kill("SIGKILL");
    await ended;
    assert.doesNotMatch(output.stderr, /algorithm: done/);

    const [resumed, whole] = [await run(text, { cache }), await run(text)];
    const steps = ({ events }: typeof whole) =>
      events.flatMap((event) =>
        event.kind === "progress" && event.stage === "algorithm" ? (event.progress.step ?? []) : [],
      );
    assert.notDeepEqual(steps(resumed)[0], steps(whole)[0]);
    assert.deepEqual(numbersOf(resumed.result), numbersOf(whole.result));
  });
});
