// Each folder samples/VERSION was written by that release, and never changes. If a test here fails, keep the old name
// working, or convert the old data where it is read.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { summary } from "../../server/src/cli/summary";
import type { RunResult } from "../../server/src/protocol/result";
import { JobFolder, jobsFolder } from "../../server/src/runner/slurm/job-folder";
import { runTask } from "../../server/src/runner/slurm/task";
import { type Editor, startEditor } from "../lsp/runs/client";
import { H2_ENERGIES } from "../runner/samples";
import { assertClose } from "../support/assertions";
import { numbersOf } from "../support/command-line";
import { run } from "../support/workflow";
import { shownAt, unpackFolder, uriOf } from "./stores";
import { publicSurface } from "./surface";

const SAMPLES = join(ROOT, "test", "release", "samples");

/** New fields may have appeared. Without a tolerance, only the types of the values count. */
function assertKept(now: unknown, then: unknown, path: string, tolerance?: number) {
  assert.equal(typeof now, typeof then, path);
  if (typeof then === "object") {
    for (const [key, value] of Object.entries(then!))
      assertKept((now as never)[key], value, `${path}.${key}`, tolerance);
  } else if (typeof then === "number" && tolerance !== undefined) {
    assertClose(now as number, then, tolerance, path);
  }
}

for (const version of readdirSync(SAMPLES).filter((name) => /^\d/.test(name))) {
  const read = (name: string) => readFileSync(join(SAMPLES, version, name), "utf8");

  describe(`what version ${version} released`, () => {
    let cacheFolder: string;
    let editor: Editor;
    before(async () => {
      cacheFolder = unpackFolder(join(SAMPLES, version, "cache.json.gz"));
      editor = await startEditor({ cacheFolder });
    });
    after(() => editor.close());

    it("still has every command, flag, stage, choice, setting, code, result field and port", () => {
      const present = new Set(publicSurface());
      const gone = read("surface.txt")
        .trimEnd()
        .split("\n")
        .filter((line) => !present.has(line));
      assert.deepEqual(gone, []);
    });

    for (const [name, points] of Object.entries<unknown[]>(JSON.parse(read("shown.json")))) {
      it(`opens the past run "${name}" whole, from its history and checkpoints`, async () => {
        const [{ runId }] = await editor.ask("molgate/history", { uri: uriOf(name) });
        const end = (await editor.ask("molgate/replay", { runId }))!.events.at(-1);
        assert.ok(end?.kind === "finished");
        for (const [point, then] of points.entries()) {
          const now = await shownAt(editor, { runId, point });
          assertKept(now, then, name, 1e-10);
          assertKept(end.result.points[point], (then as typeof now).sections, name, 1e-10);
        }
      });
    }

    it("reads its result JSON, and still writes each of its fields and CSV columns", async () => {
      const then: RunResult = JSON.parse(read("result.json"));
      assert.match([...summary(then.points, { stages: [], headlines: new Map() })].join(""), /0\.7414 +-1\.116684/);
      const now = await run(read("scan.qchem"));
      assertKept(numbersOf(now.result), numbersOf(then), "result");
      for (const [point, { energy }] of then.points.entries())
        assertClose(now.result.points[point].energy?.value, energy!.value, 1e-7);
      const headings = (table: string) => table.split("\r\n")[0].split(",");
      assert.deepEqual(
        headings(read("scan.csv")).filter((heading) => !headings(now.read("scan.csv")).includes(heading)),
        [],
      );
    });

    it("reads its Slurm job folder, and adds no points of another engine to it", async () => {
      const folder = new JobFolder(join(jobsFolder(cacheFolder), "molgate-sample"));
      assertClose(folder.read("done-0")?.outcome.sections.energy?.value, H2_ENERGIES.fci, 1e-7);
      await assert.rejects(runTask(folder.path, 1), /has changed since this job was sent/);
      assert.deepEqual(folder.finishedPoints(), [0]);
    });
  });
}

describe("a worker of format 1", () => {
  it("runs, with every field of its declaration and every type of setting", async () => {
    const folder = join(SAMPLES, "worker-v1");
    const text = readFileSync(join(folder, "probe.qchem"), "utf8");
    const written = await run(text.replace(/probe .*/, "point_charges { charges = [[-0.5, 0, 0, 3]] }"));
    const { point, events } = await run(text, { folder });
    assertClose(point.scf?.energy, written.point.scf!.energy, 1e-9);
    assert.ok(events.some((event) => event.kind === "log" && event.line === "placed"));
  });
});
