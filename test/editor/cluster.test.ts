// Against the real one-node Slurm that `.ci/slurm` starts, and never a cluster that happens to be configured.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { requireTool } from "../support/outside-tools";
import { eventually } from "./harness/eventually";
import { describeInEditor } from "./harness/suite";
import { click, hydrogen, runFile, untilStatus } from "./panel-support";

const queue = () => execFileSync("squeue", ["--noheader", "--all"], { encoding: "utf8" }).trim();

describeInEditor("the Slurm setting", (current) => {
  before(function () {
    requireTool(this, process.env.MOLGATE_TEST_SLURM === "1", "no test cluster; use .ci/slurm npm test");
  });

  it("sends a scan to the queue, cancels it there, and draws it once it may run", async () => {
    const editor = current();
    const barePath = await editor.api(() => process.env.PATH ?? "");
    try {
      await editor.restartServerWith({ PATH: process.env.PATH ?? "" });
      await editor.configure("molgate.executor", "slurm");
      await editor.configure("molgate.slurm.partition", "closed");
      const view = await runFile(editor, "queued.qchem", hydrogen("scan r = [0.74, 0.93]", "h2", "r"), "running");
      await view.locator(".banner", { hasText: "waiting" }).waitFor();
      assert.notEqual(queue(), "");
      await click(view, "Cancel");
      await eventually(() => assert.equal(queue(), ""));

      await editor.configure("molgate.slurm.partition", undefined);
      await click(view, "Run again");
      await untilStatus(view);
      await view.locator(".card", { hasText: "−1.116759" }).waitFor();
    } finally {
      for (const key of ["executor", "slurm.partition"]) await editor.configure(`molgate.${key}`, undefined);
      await editor.restartServerWith({ PATH: barePath });
    }
  });
});
