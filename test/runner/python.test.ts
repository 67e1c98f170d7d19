import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fromRows } from "../../server/src/numerics/matrix";
import { packArrays, unpackArrays } from "../../server/src/runner/python/arrays";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { attempt } from "../support/workflow";
import { H2, H2_VQE } from "./samples";

const NEEDS_PYTKET = `${H2_VQE}backend pytket`;

describe("the Python workers", () => {
  const cwd = temporaryFolder({ "plain.qchem": H2, "pytket.qchem": NEEDS_PYTKET });
  const bareMachine = { PATH: cwd, HOME: cwd, XDG_CACHE_HOME: cwd, LOCALAPPDATA: cwd, MOLGATE_PYTHON: "" };

  it("get and give arrays exactly", () => {
    const vector = Float64Array.of(9, 1 / 3, -0, 5e-324).subarray(1);
    const value = { list: [{ matrix: fromRows([[1, 2, Math.PI]]) }, vector], nothing: undefined };
    assert.deepStrictEqual(unpackArrays(JSON.parse(JSON.stringify(packArrays(value)))), value);
  });

  it("are not needed on the main path, and are asked for before anything runs", async () => {
    assert.equal((await molgate(["run", "plain.qchem"], { cwd, env: bareMachine })).status, 0);
    const { status, json } = await molgate(["run", "pytket.qchem", "--json"], { cwd, env: bareMachine });
    const [{ code, line, message }] = json().diagnostics;
    assert.deepEqual([status, code, line, json().points], [2, "python-worker-missing", 5, []]);
    assert.match(message, /molgate setup python/);
  });

  it("never fall back from an interpreter that the user has named", async () => {
    const { errors } = await attempt(NEEDS_PYTKET, { python: join(cwd, "python") });
    assert.match(errors[0].message, /from the setting molgate\.python/);
  });

  it("do not start in an untrusted workspace", async () => {
    const { errors } = await attempt(NEEDS_PYTKET, { scope: { trusted: false, roots: [cwd] } });
    assert.equal(errors[0].code, "untrusted-workspace");
  });

  it("are installed only after asking, and only with a Python", async () => {
    const unasked = await molgate(["setup", "python"], { env: bareMachine });
    assert.match(unasked.stderr, /pytket==.*\[y\/N\].*Nothing was installed/s);
    const agreed = await molgate(["setup", "python", "--yes"], { env: bareMachine });
    assert.match(agreed.stderr, /no Python 3\.11 or later/);
    assert.deepEqual([unasked.status, agreed.status, existsSync(join(cwd, "molgate", "python"))], [2, 1, false]);
  });
});
