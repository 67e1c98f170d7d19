// Against the real one-node Slurm that `.ci/slurm` starts, and never a cluster that happens to be configured.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { startEditor } from "../lsp/runs/client";
import { CHAIN, H2 } from "../runner/samples";
import { molgate, numbersOf, startMolgate, until } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { requireTool } from "../support/outside-tools";
import { run } from "../support/workflow";

const SCAN = `scan r = 0.8 to 1.2 step 0.1\n${CHAIN}basis sto-3g\nansatz uccsd`;

const slurm = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: "utf8" }).trim();
const queue = () => slurm("squeue", "--noheader", "--array", "--all", "--format=%i").split("\n").filter(Boolean);
const setClosedPartition = (state: string) => slurm("scontrol", "update", "PartitionName=closed", `State=${state}`);

describe("the Slurm executor", () => {
  const cwd = join(temporaryFolder({ "it's 100%a/scan.qchem": SCAN, "it's 100%a/h2.qchem": H2 }), "it's 100%a");
  const command = (file: string, cache: string, ...flags: string[]) =>
    ["run", file, "--json", "--executor", "slurm", "--cache-dir", cache].concat(flags);
  const held = ["--slurm-partition", "closed"];

  it("says so when Slurm is not installed", async () => {
    const { status, json } = await molgate(command("h2.qchem", "none"), { cwd, env: { PATH: cwd } });
    assert.equal(status, 1);
    assert.match(json().diagnostics[0].message, /squeue is not on the PATH/);
  });

  describe("on a cluster", () => {
    before(function () {
      requireTool(this, process.env.MOLGATE_TEST_SLURM === "1", "no test cluster; use .ci/slurm npm test");
    });
    beforeEach(() => until("the queue is empty", () => queue().length === 0));

    it("reattaches, retries a killed task, and ends with the numbers of a local run", async () => {
      const limits = ["--slurm-time", "5", "--slurm-memory", "700M", "--slurm-tasks", "3", "--slurm-parallel", "2"];
      const args = command("scan.qchem", "shared", ...held, ...limits);
      const first = startMolgate(args, { cwd });
      const jobs = await until("a leader and three tasks wait", () => (queue().length === 4 ? queue() : undefined));
      first.child.kill("SIGKILL");
      const task = jobs.find((id) => id.endsWith("_1"))!;
      assert.match(
        slurm("scontrol", "show", "job", task),
        /ArrayTaskThrottle=2.*TimeLimit=00:05:00.*MinMemoryNode=700M/s,
      );

      const second = startMolgate(args, { cwd });
      await until("it has looked at the queue", () => second.output.stderr.includes("4 waiting"));
      assert.deepEqual(queue(), jobs);
      slurm("scancel", task);
      setClosedPartition("UP");
      const { status, stderr, json } = await second.ended.finally(() => setClosedPartition("DOWN"));
      assert.equal(status, 0, stderr);
      assert.match(stderr, /submitting 1 task\n/);
      assert.deepEqual(numbersOf(json()), numbersOf((await run(SCAN)).result));
      assert.deepEqual(readdirSync(join(cwd, "shared", "jobs-v1")), []);
    });

    it("cancels its jobs on Ctrl-C, on molgate cancel, and from the editor", async () => {
      for (const way of ["interrupt", "command"]) {
        const { child, ended } = startMolgate(command("h2.qchem", "cancelled", ...held), { cwd });
        await until("it waits", () => queue().length === 1);
        if (way === "interrupt") child.kill("SIGINT");
        else assert.match((await molgate(["cancel", "h2.qchem"], { cwd })).stdout, /Cancelled 1 task/);
        assert.equal((await ended).status, way === "interrupt" ? 130 : 1);
        assert.deepEqual(queue(), []);
      }
      const editor = await startEditor({ executor: "slurm", slurm: { partition: "closed" } });
      try {
        const { runId, event } = await editor.run(await editor.open("h2.qchem", H2));
        await event("queued", ({ message }) => message.includes("1 waiting"));
        await editor.ask("molgate/cancel", { runId });
        assert.deepEqual(queue(), []);
      } finally {
        editor.close();
      }
    });

    it("gives up on a task that is killed three times", async () => {
      const { ended } = startMolgate(command("h2.qchem", "doomed", ...held), { cwd });
      for (let attempt = 0; attempt < 3; attempt++) slurm("scancel", await until("it waits", () => queue()[0]));
      const { status, json } = await ended;
      assert.equal(status, 1);
      assert.match(json().diagnostics[0].message, /ended 3 times without finishing/);
    });

    it("passes on why Slurm refuses a job", async () => {
      const { json } = await molgate(command("h2.qchem", "refused", "--slurm-partition", "nowhere"), { cwd });
      assert.match(json().diagnostics[0].message, /invalid partition/i);
    });
  });
});
