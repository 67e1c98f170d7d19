import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { pythonOf, setUpPython } from "../../scripts/lib/python";
import type { RunResult } from "../../server/src/protocol/result";
import { H2, H2_ENERGIES, HYDROGEN } from "../runner/samples";
import { assertClose } from "../support/assertions";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { requireTool, runPython } from "../support/outside-tools";
import { run } from "../support/workflow";

/** Tierkreis needs Python 3.12 or later. pyenv's launchers refuse a version that is installed but not selected. */
function recentPythons() {
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const versions = existsSync(pyenv) ? readdirSync(pyenv).filter((name) => /^3\.1[2-9]/.test(name)) : [];
  return [
    ...versions.map((version) => join(pyenv, version, "bin", "python")),
    "python3.12",
    "python3.13",
    "python3.14",
  ];
}

const script = (name: string) => join(ROOT, "test", "interop", name);

describe("Tierkreis", function () {
  this.timeout(600_000);
  before(function () {
    // Its executor needs bash.
    if (process.platform === "win32") this.skip();
    requireTool(this, setUpPython("tierkreis", recentPythons()), "Tierkreis needs Python 3.12 or later");
  });

  it("runs Molgate in a graph, through stubs made from the TypeSpec file", async () => {
    const folder = temporaryFolder();
    assert.equal((await molgate(["worker", "--init", folder])).status, 0);
    const workflows = [`${HYDROGEN}basis sto-3g`, `${HYDROGEN}basis sto-4z`];
    const env = { ...process.env, MOLGATE_CACHE_DIR: temporaryFolder() };
    const [outputs, error] = runPython(script("tierkreis_graph.py"), { folder, workflows }, "tierkreis", env);

    assertClose(outputs.scf[0], H2_ENERGIES.scf, 1e-7);
    const [{ energy, stages }] = (JSON.parse(outputs.result) as RunResult).points;
    assertClose(energy?.value, H2_ENERGIES.fci, 1e-7);
    assert.equal(stages.find(({ cached }) => !cached)?.name, "algorithm");
    assert.match(outputs.xyz, /^H .* 0\.7414/m);
    assert.match(error, /Line 2 of the workflow: Unknown basis set/);
  });

  it("has workers that Molgate can call", async () => {
    const declaration = {
      format: 1,
      stage: "environment",
      command: [pythonOf("tierkreis"), script("tierkreis_worker.py")],
      inputs: ["xyz"],
      settings: { height: { type: "number" } },
    };
    const files = { "above.worker.json": JSON.stringify(declaration) };
    const [theirs, ours] = [
      await run(`${H2}environment above { height = 2 }`, { files }),
      await run(`${H2}environment point_charges { charges = [[0.5, 0, 0, 2.7414]] }`),
    ];
    assertClose(theirs.point.scf?.energy, ours.point.scf!.energy, 1e-9);
  });
});
