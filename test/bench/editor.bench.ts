// Times in the real VS Code, with Molgate installed from its .vsix.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame } from "playwright-core";
import { ROOT } from "../../scripts/lib/project";
import { setUpTestEditor } from "../../scripts/lib/test-editor";
import type { Editor } from "../editor/harness/editor";
import { launchEditor } from "../editor/harness/launch";
import { runFile } from "../editor/panel-support";
import { MemoryProbe } from "./memory";
import type { Row } from "./row";

/** The first of each stands in the example. */
const CHOICES = {
  mapping: ["jordan_wigner", "parity", "bravyi_kitaev", "ternary_tree"],
  ansatz: ["uccsd", "uccd", "puccd", "sparse_ci", "adapt", "kupccgsd", "lucj"],
};

const BUDGET = { peer: "budget", target: 1 };

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Loading the bundle and calling `activate`, each time in a new extension host. */
async function activation(editor: Editor) {
  const times = [];
  for (let repeat = 0; repeat < 3; repeat++) {
    if (repeat > 0) await editor.reloadWindow();
    const milliseconds = await editor.api(async (vscode) => {
      const extension = vscode.extensions.getExtension("molgate.molgate")!;
      if (extension.isActive) throw new Error("Molgate was active before it was needed.");
      const start = performance.now();
      await extension.activate();
      return performance.now() - start;
    });
    times.push(milliseconds);
  }
  return median(times);
}

/** From a click on an orbital until the view has its surface. */
async function isosurface(editor: Editor) {
  const benzene = 'molecule benzene { smiles = "c1ccccc1" }\nbasis cc-pVDZ\n';
  await editor.open("benzene.qchem", benzene);
  await editor.command("molgate.showOrbitals");
  const view = await editor.view("orbitals");
  await view.locator('.caption[aria-busy="false"]').waitFor();
  const times = [];
  for (const index of [20, 22, 23]) {
    const start = performance.now();
    await view.locator(`#orbital-${index}`).dispatchEvent("click");
    await view.locator('.caption[aria-busy="false"]', { hasText: `Orbital ${index}` }).waitFor();
    await view.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Makes an edit, runs the workflow, and gives the milliseconds until the panel has the new result. */
async function rerun(editor: Editor, results: Frame, from: string, to: string) {
  await editor.replace(from, to);
  await results.getByText("Stale").waitFor();
  const start = performance.now();
  await editor.command("molgate.run");
  await results.waitForFunction(() => /^(?!.*Stale).*Done in/s.test(document.body.innerText));
  return performance.now() - start;
}

async function runWater(editor: Editor, name: string) {
  await editor.reset();
  return runFile(editor, name, readFileSync(join(ROOT, "examples", "water.qchem"), "utf8"));
}

async function* changedChoices(editor: Editor): AsyncGenerator<Row> {
  for (const [stage, choices] of Object.entries(CHOICES)) {
    const results = await runWater(editor, `${stage}.qchem`);
    const times = [];
    for (const [index, choice] of choices.slice(1).entries())
      times.push(await rerun(editor, results, `${stage} ${choices[index]}`, `${stage} ${choice}`));
    const each = times.map((time, index) => `${choices[index + 1]} ${time.toFixed(0)}`).join(", ");
    const work = `Run to energy on screen, water (4,4), ${stage} changed`;
    yield { work, ours: median(times), theirs: 300, unit: "ms", ...BUDGET, note: `median of ${each}` };
  }
}

/** The extension host's megabytes, after a full collection. */
function hostMemory(editor: Editor) {
  return editor.api(() => {
    process.getBuiltinModule("v8").setFlagsFromString("--expose-gc");
    process.getBuiltinModule("vm").runInNewContext("gc")();
    const { heapUsed, external, rss } = process.memoryUsage();
    return { live: (heapUsed + external) / 1e6, rss: rss / 1e6 };
  });
}

/** The oxygen moves before each run, so every stage computes. The first runs fill the caches and compile the code. */
async function* hundredRuns(editor: Editor): AsyncGenerator<Row> {
  // What the earlier rows left would be freed on the way, and hide a leak of its size.
  await editor.reset();
  await editor.reloadWindow();
  const probe = new MemoryProbe();
  await editor.restartServerWith(probe.env);
  const results = await runWater(editor, "leaks.qchem");
  let moves = 0;
  const height = () => (0.1173 + moves / 1e4).toFixed(4);
  async function measureAfter(runs: number) {
    for (let run = 0; run < runs; run++) await rerun(editor, results, height(), (moves++, height()));
    const memoryOf = await probe.measure();
    return {
      "Extension host": await hostMemory(editor),
      "Language server": memoryOf("language-server"),
      "Background process": memoryOf("engine-thread"),
    };
  }
  const [before, after] = [await measureAfter(20), await measureAfter(100)];
  for (const name of Object.keys(before) as (keyof typeof before)[]) {
    const [from, to] = [before[name], after[name]];
    const note = `live ${from.live.toFixed(1)} to ${to.live.toFixed(1)} MB; resident ${from.rss.toFixed(0)} to ${to.rss.toFixed(0)} MB`;
    const work = `${name}: growth of live memory over 100 runs`;
    yield { work, ours: Math.max(to.live - from.live, 0), theirs: 5, unit: "MB", ...BUDGET, note };
  }
}

export default async function* measure(): AsyncGenerator<Row> {
  const found = await setUpTestEditor();
  if (!found) return console.log("The editor rows need a VS Code to run in.");
  const editor = await launchEditor();
  const budget = { ...BUDGET, unit: "ms", note: found.host };
  try {
    yield { work: "Extension activation", ours: await activation(editor), theirs: 200, ...budget };
    const work = "Click to isosurface, benzene cc-pVDZ (114 functions), software rendering";
    yield { work, ours: await isosurface(editor), theirs: 1000, ...budget };
    yield* changedChoices(editor);
    yield* hundredRuns(editor);
  } finally {
    await editor.close();
  }
}
