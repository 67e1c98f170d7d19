import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { findPython } from "../../server/src/runner/python/interpreter";
import { temporaryFolder } from "../support/folders";
import { requireWorker } from "../support/python-workers";
import { describeInEditor } from "./harness/suite";
import { click, hydrogen, runFile, untilStatus } from "./panel-support";

describeInEditor("a job for a remote device", (current) => {
  before(function () {
    requireWorker(this, "pytket");
  });
  afterEach(() => current().restartServerWith({ MOLGATE_PYTHON: "", PYTHONPATH: "" }));

  it("is sent only after the user has seen its circuits and shots and agreed", async () => {
    const editor = current();
    const queue = temporaryFolder({ open: "" });
    const jobs = () => readdirSync(queue).filter((name) => name.startsWith("job-")).length;
    const options = JSON.stringify([`queue = ${queue.replaceAll("\\", "/")}`]);
    const backend = `backend pytket { name = "queued_device.QueuedDevice", device = "one", options = ${options} }`;
    await editor.restartServerWith({
      MOLGATE_PYTHON: findPython("pytket", { trusted: true }) as string,
      PYTHONPATH: join(ROOT, "test", "interop", "pytket"),
    });
    const view = await runFile(editor, "remote-job.qchem", hydrogen(`ansatz uccsd\n${backend}`), "failed");

    const dialog = editor.page.getByRole("dialog").filter({ hasText: "remote device" });
    await click(view, "Review…");
    assert.match(await dialog.innerText(), /2 circuits of 4 qubits.*10,000 shots/);
    await dialog.getByRole("button", { name: "Cancel" }).click();
    await click(view, "Review…");
    assert.equal(jobs(), 0);
    await dialog.getByRole("button", { name: "Send" }).click();
    await untilStatus(view);
    assert.equal(jobs(), 2);
    assert.match(await view.locator(".size").innerText(), /10,000 shots/);
  });
});
