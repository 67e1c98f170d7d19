import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";

const FILES = {
  "water_4-4.log": readFileSync(new URL("../formats/dipoles/samples/water_4-4.log", import.meta.url)),
  "6-6.csv": "dipole\n0.23\n0.04\n0.33\n",
  "8-8.csv": "dipole\n0.29\n0.10\n0.29\n",
  "2-2/copy.csv": "dipole\n0.29\n0.10\n0.29\n",
  "short.csv": "dipole\n0.23\n",
  "crashed.log": "--- Start Module: scf\n",
  "s2.log": " Dipole moment (field-independent basis, Debye):\n X= 0.0 Y= 0.0 Z= 0.04 Tot= 0.0400\n",
};

describe("gdm-as and edm-as", () => {
  const command = (line: string) => molgate(line.split(" "), { cwd: temporaryFolder(FILES) });

  it("chooses among logs and tables, and drops a candidate without dipoles", async () => {
    const { status, stdout, stderr } = await command("gdm-as -m 6-6.csv crashed.log water_4-4.log -r 2.5");
    assert.equal(status, 0);
    assert.equal(stdout, '{"num_electrons": 4, "num_orbitals": 4, "path": "water_4-4.log"}\n');
    assert.match(stderr, /crashed\.log is dropped/);
  });

  it("goes by the worst error, not the sum, and lets the first win a tie", async () => {
    const { stdout } = await command("edm-as -m 6-6.csv 2-2/copy.csv 8-8.csv -t short.csv s2.log 0.23");
    assert.deepEqual(JSON.parse(stdout), { num_electrons: null, num_orbitals: null, path: "2-2/copy.csv" });
  });

  it("compares the states of -S, and takes -r for -t", async () => {
    const { stdout } = await command("edm-as -m short.csv water_4-4.log -S 2 -r s2.log");
    assert.equal(JSON.parse(stdout).path, "water_4-4.log");
  });

  it("refuses too few states and a missing file, with status 2", async () => {
    for (const [line, message] of [
      ["edm-as -m 6-6.csv short.csv -t 8-8.csv", /short\.csv has 1 dipole: too few for 3 states/],
      ["gdm-as -m none.csv -r 1", /none\.csv: it does not exist/],
    ] as const) {
      const { status, stdout, stderr } = await command(line);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    }
  });
});
