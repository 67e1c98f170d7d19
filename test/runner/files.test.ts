import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type FileScope, workflowFiles } from "../../server/src/runner/files";
import { InputError } from "../../server/src/support/errors";
import { temporaryFolder } from "../support/folders";

function assertRefused(action: () => unknown, code: string, message = /./) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof InputError);
    assert.equal(error.problem.code, code);
    assert.match(error.message, message);
    return true;
  });
}

function workspace(scope: Partial<FileScope> = {}) {
  const top = temporaryFolder({ "work/data/water.xyz": "inside", "work/a.qchem": "", "work-other/b.xyz": "outside" });
  const folder = join(top, "work");
  const files = workflowFiles({ folder, workflow: join(folder, "a.qchem"), trusted: true, roots: [folder], ...scope });
  return { top, folder, files, text: (path: string) => Buffer.from(files.readFile(path)).toString() };
}

describe("a workflow's files", () => {
  it("are read relative to it, with either kind of slash", () => {
    const { text } = workspace();
    assert.deepEqual(["data/water.xyz", "data\\water.xyz", "../work-other/b.xyz"].map(text), [
      "inside",
      "inside",
      "outside",
    ]);
  });

  it("say why they cannot be read", () => {
    const { files, folder } = workspace();
    assertRefused(() => files.readFile("data/watr.xyz"), "file-not-found", /Did you mean "water.xyz"/);
    assertRefused(() => files.readFile("data"), "file-unreadable", /a folder/);
    writeFileSync(join(folder, "huge"), "");
    truncateSync(join(folder, "huge"), 6e8);
    assertRefused(() => files.readFile("huge"), "file-too-large", /600 MB.*500 MB/);
  });

  it("of an untitled workflow are found in the workspace, if there is one", () => {
    assert.equal(workspace({ folder: undefined }).text("data/water.xyz"), "inside");
    assertRefused(() => workspace({ folder: undefined, roots: [] }).text("data/water.xyz"), "file-needs-folder");
  });

  it("are written into new folders, leaving no draft behind", () => {
    const { files, folder } = workspace();
    for (const contents of ["first", "second"]) files.writeFile("out/deep/c.txt", contents);
    assert.deepEqual(readdirSync(join(folder, "out", "deep")), ["c.txt"]);
    assert.equal(readFileSync(join(folder, "out", "deep", "c.txt"), "utf8"), "second");
    assertRefused(() => files.writeFile("out", ""), "file-unwritable");
    assertRefused(() => files.writeFile("a.qchem/c.txt", ""), "file-unwritable", /not a folder/);
  });

  it("keep their permissions when replaced", function () {
    if (process.platform === "win32") this.skip();
    const { files, folder } = workspace();
    writeFileSync(join(folder, "private"), "", { mode: 0o600 });
    files.writeFile("private", "new");
    assert.equal(statSync(join(folder, "private")).mode & 0o777, 0o600);
  });

  it("are never replaced once read, under any of their names", () => {
    const { files, folder, text } = workspace();
    symlinkSync(join(folder, "data"), join(folder, "alias"), "junction");
    text("data/water.xyz");
    for (const path of ["./data/../data/water.xyz", "alias/water.xyz", "a.qchem"]) {
      assertRefused(() => files.writeFile(path, "lost"), "file-is-input");
    }
    assert.equal(text("data/water.xyz"), "inside");
  });

  it("stay inside an untrusted workspace, links resolved", () => {
    const { files, top, folder, text } = workspace({ trusted: false });
    symlinkSync(join(top, "work-other"), join(folder, "door"), "junction");
    for (const place of ["../work-other", join(top, "work-other"), "door"]) {
      assertRefused(() => files.readFile(`${place}/b.xyz`), "untrusted-workspace");
      assertRefused(() => files.writeFile(`${place}/new/c.txt`, ""), "untrusted-workspace");
    }
    assert.ok(!existsSync(join(top, "work-other", "new")));
    files.writeFile("..dots.txt", "fine");
    assert.deepEqual(["data/water.xyz", "..dots.txt"].map(text), ["inside", "fine"]);
  });
});
