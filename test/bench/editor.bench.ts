// Times in the real VS Code, with Molgate installed from its .vsix.
import { setUpTestEditor } from "../../scripts/lib/test-editor";
import type { Editor } from "../editor/harness/editor";
import { launchEditor } from "../editor/harness/launch";
import type { Row } from "./row";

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

export default async function* measure(): AsyncGenerator<Row> {
  const found = await setUpTestEditor();
  if (!found) return console.log("The editor rows need a VS Code to run in.");
  const editor = await launchEditor();
  const budget = { peer: "budget", unit: "ms", target: 1, note: found.host };
  try {
    yield { work: "Extension activation", ours: await activation(editor), theirs: 200, ...budget };
    const work = "Click to isosurface, benzene cc-pVDZ (114 functions), software rendering";
    yield { work, ours: await isosurface(editor), theirs: 1000, ...budget };
  } finally {
    await editor.close();
  }
}
