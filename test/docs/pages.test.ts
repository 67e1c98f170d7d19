// What the manual says of the product and of itself. Its `qchem` blocks are run by test/cases/manual.test.ts.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import manifest from "../../package.json";
import { filesBelow, ROOT } from "../../scripts/lib/project";
import { run } from "../support/workflow";

const PAGES = [join(ROOT, "README.md"), ...filesBelow(join(ROOT, "docs"), /\.md$/)];
const FENCED = /^ *```(\w*)\r?\n(.*?)^ *```/gms;

const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const blocksOf = (text: string) => [...text.matchAll(FENCED)].map(([, language, code]) => ({ language, code }));
const proseOf = (page: string) => read(page).replace(FENCED, "");

/** As GitHub and VS Code name them. */
function anchorsOf(page: string) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page: string) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "code");
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

describe("the manual", () => {
  it("links only to files and headings that exist", () => {
    const broken = PAGES.flatMap((page) =>
      linksOf(page)
        .filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
        .map(({ target, anchor = "" }) => `${relative(ROOT, page)}: ${relative(ROOT, target)}#${anchor}`),
    );
    assert.deepEqual(broken, []);
  });

  it("leads from its page of limits to every other page's", () => {
    const linked = linksOf(join(ROOT, "docs", "limits.md")).map(({ target }) => target);
    const unlinked = PAGES.slice(1).filter((page) => /^## Limits$/m.test(read(page)) && !linked.includes(page));
    assert.deepEqual(unlinked, []);
  });

  it("fences every whole workflow as qchem, so that it is run", () => {
    const unrun = PAGES.flatMap((page) => blocksOf(read(page))).filter(
      ({ language, code }) => language !== "qchem" && /^ *(molecule|hamiltonian) [^\n]*\{/m.test(code),
    );
    assert.deepEqual(unrun, []);
  });

  it("names every setting and command of the editor", () => {
    const pages = read(ROOT, "docs", "editor.md") + read(ROOT, "docs", "results.md");
    const { configuration, commands } = manifest.contributes;
    const settings = Object.keys(configuration.properties).map((name) => `\`${name.replace(/(\.slurm\.).*/, "$1*")}\``);
    const titles = commands.map(({ title }) => `**${title.replace("…", "")}`);
    assert.deepEqual(
      [...settings, ...titles].filter((name) => !pages.includes(name)),
      [],
    );
  });

  it("has a workflow that runs on its page in the Extensions view", async () => {
    const [{ code }] = blocksOf(read(ROOT, manifest.vsce.readmePath));
    assert.deepEqual((await run(code)).warnings, []);
  });
});

describe("the tutorial", () => {
  it("gives the energies and the qubits that it says, line by added line", async () => {
    const page = read(ROOT, "docs", "tutorial.md");
    const blocks = blocksOf(page).map(({ code }) => code);
    const after = async (steps: number) => {
      const { point, warnings } = await run(blocks.slice(0, steps).join(""));
      assert.deepEqual(warnings, []);
      return point;
    };
    const isStated = (energy?: number) => page.includes(`${energy?.toFixed(6).replace("-", "−")} Ha`);
    assert.ok(isStated((await after(1)).scf?.energy));
    assert.ok(isStated((await after(2)).classical?.casci));
    assert.equal((await after(3)).mapping?.qubits, 4);
    const { mapping, energy } = await after(4);
    assert.equal(mapping?.qubits, 1);
    assert.ok(energy!.error > 0);
  });
});
