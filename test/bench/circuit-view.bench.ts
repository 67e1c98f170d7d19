// The circuit view on 100,000 gates, in the real VS Code.
import { setUpTestEditor } from "../../scripts/lib/test-editor";
import type { Editor } from "../editor/harness/editor";
import { launchEditor } from "../editor/harness/launch";
import { longQasm } from "../editor/panel-support";
import type { Row } from "./row";

const NEXT_FRAME = "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))";

/** Turns the wheel in each of 120 frames, and gives the median time of a frame. */
const SCROLL = `(async () => {
  const times = [];
  for (let frame = 0, last = performance.now(); frame < 120; frame++) {
    document.querySelector("#circuit").dispatchEvent(new WheelEvent("wheel", { deltaX: 120, cancelable: true }));
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - last);
    last = performance.now();
  }
  return times.sort((a, b) => a - b)[60];
})()`;

/** The view's own share: a circuit arrives packed, and is parsed, laid out and drawn. */
const ARRIVE = `(async () => {
  const gates = Array.from({ length: 100000 }, (_, i) =>
    i % 2 ? [0, [i % 15, (i % 15) + 1]] : [1, [i % 16], [i / 1e5]]);
  const wires = Array.from({ length: 16 }, (_, wire) => "q" + wire);
  const circuit = { id: "long", title: "Long", wires, names: ["cx", "rz"], gates, blocks: [], foldable: false, twoQubitGates: 50000, depth: 0 };
  const text = JSON.stringify({ kind: "circuit", circuit: JSON.stringify(circuit) });
  const start = performance.now();
  dispatchEvent(new MessageEvent("message", { data: JSON.parse(text) }));
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector(".counts").textContent.includes("100,000"));
  await ${NEXT_FRAME};
  return performance.now() - start;
})()`;

/** From the command to the first drawn frame: reading the file, opening the panel, sending, layout and drawing. */
async function open(editor: Editor, name: string, gates: number) {
  const uri = await editor.open(name, longQasm(gates));
  const start = performance.now();
  await editor.command("molgate.showCircuit", uri);
  const view = await editor.view("circuit", name);
  await view.locator("#circuit").waitFor();
  await view.evaluate(NEXT_FRAME);
  return { view, milliseconds: performance.now() - start };
}

export default async function* measure(): AsyncGenerator<Row> {
  const found = await setUpTestEditor();
  if (!found) return console.log("The circuit view's rows need a VS Code to run in.");
  const editor = await launchEditor();
  const budget = { peer: "budget", unit: "ms", target: 1 };
  try {
    await open(editor, "first.qasm", 10);
    const small = await open(editor, "small.qasm", 10);
    const arrival = await small.view.evaluate<number>(ARRIVE);
    yield { work: "The circuit view takes in and draws 100,000 gates", ours: arrival, theirs: 1000, ...budget };
    const { view, milliseconds } = await open(editor, "long.qasm", 100_000);
    const note = `${found.host}; 10 gates take ${Math.round(small.milliseconds)} ms`;
    yield { work: "Show Circuit on 100,000 gates of OpenQASM", ours: milliseconds, theirs: 1000, ...budget, note };
    const ours = await view.evaluate<number>(SCROLL);
    yield { work: "A frame while scrolling them, software rendering", ours, theirs: 1000 / 30, ...budget };
  } finally {
    await editor.close();
  }
}
