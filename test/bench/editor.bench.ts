// Times in the real VS Code, with Molgate installed from its .vsix.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame } from "playwright-core";
import { ROOT } from "../../scripts/lib/project";
import { setUpTestEditor } from "../../scripts/lib/test-editor";
import type { Editor } from "../editor/harness/editor";
import { launchEditor } from "../editor/harness/launch";
import type { Row } from "./row";

const MAPPINGS = ["jordan_wigner", "parity", "bravyi_kitaev", "ternary_tree"];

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

/** Runs water again with another mapping each time, and gives the milliseconds until the panel has each result. */
async function rerun(editor: Editor, results: Frame, count: number) {
  const times = [];
  for (let repeat = 0; repeat < count; repeat++) {
    const [from, to] = [repeat, repeat + 1].map((step) => `mapping ${MAPPINGS[step % MAPPINGS.length]}`);
    await editor.replace(from, to);
    await results.getByText("Stale").waitFor();
    const start = performance.now();
    await editor.command("molgate.run");
    await results.waitForFunction(() => /^(?!.*Stale).*Done in/s.test(document.body.innerText));
    times.push(performance.now() - start);
  }
  return times;
}

/** Megabytes alive in the extension host after a full collection. */
function liveHeap(editor: Editor) {
  return editor.api(() => {
    process.getBuiltinModule("v8").setFlagsFromString("--expose-gc");
    process.getBuiltinModule("vm").runInNewContext("gc")();
    return process.memoryUsage().heapUsed / 1e6;
  });
}

async function* reruns(editor: Editor, note: string): AsyncGenerator<Row> {
  await editor.reset();
  await editor.open("water.qchem", readFileSync(join(ROOT, "examples", "water.qchem"), "utf8"));
  await editor.command("molgate.run");
  const results = await editor.view("run");
  await results.getByText("Done in").waitFor();
  const budget = { peer: "budget", target: 1, note };
  // Only the first pass through the mappings computes them; later ones find their checkpoints.
  const fresh = (await rerun(editor, results, 3 * MAPPINGS.length)).slice(0, MAPPINGS.length - 1);
  yield {
    work: "Run to energy on screen, water (4,4), mapping changed",
    ours: median(fresh),
    theirs: 300,
    unit: "ms",
    ...budget,
  };
  const before = await liveHeap(editor);
  await rerun(editor, results, 100);
  yield {
    work: "Extension host's growth over 100 runs",
    ours: Math.max((await liveHeap(editor)) - before, 0),
    theirs: 5,
    unit: "MB",
    ...budget,
  };
}

export default async function* measure(): AsyncGenerator<Row> {
  const found = await setUpTestEditor();
  if (!found) return console.log("The editor rows need a VS Code to run in.");
  const editor = await launchEditor();
  const budget = { peer: "budget", unit: "ms", target: 1, note: found.host };
  try {
    yield { work: "Extension activation", ours: await activation(editor), theirs: 200, ...budget };
    const work = "Click to isosurface, benzene cc-pVDZ (114 functions), software rendering";
    yield { work, ours: await isosurface(editor), theirs: 1000, ...budget };
    yield* reruns(editor, found.host);
  } finally {
    await editor.close();
  }
}
