// The built language server, through the protocol, with 1,000 atoms in the file and with ten times as many.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { Client, type Document } from "../lsp/client";
import { MemoryProbe } from "./memory";
import type { BenchOptions, Row } from "./row";

const BUDGET_MILLISECONDS = 50;
const KEYSTROKES = 40;

/** A box of waters and a neon atom. With no active space, each stage also has to work out what would fit. */
function box(atoms: number) {
  const waters = Array.from({ length: (atoms - 1) / 3 }, (_, i) => {
    const [x, y, z] = [i % 7, Math.floor(i / 7) % 7, Math.floor(i / 49)].map(
      (n, axis) => 3.1 * n + 0.1 * Math.sin(i + axis),
    );
    const row = (element: string, dy: number, dz: number) =>
      `    ${element} ${[x, y + dy, z + dz].map((value) => value.toFixed(6)).join(" ")}\n`;
    return row("O", 0, 0.1173) + row("H", 0.7572, -0.4692) + row("H", -0.7572, -0.4692);
  });
  return `molecule box {\n  atoms {\n${waters.join("")}    Ne -5 -5 -5.¦\n  }\n}\nbasis cc-pVDZ\nansatz uccsd\n`;
}

const LONG_RUN = "scan r = 1 to 2 step 0.001\nmolecule { build = ring(H, 18, r) }\nbasis cc-pVTZ\n";

/** Each keystroke changes the geometry, so nothing is answered from the analysis before it. */
async function keystrokes(document: Document, answer: () => Promise<unknown>) {
  const times = [];
  const digit = document.text.indexOf("Ne -5 -5 -5.") + "Ne -5 -5 -".length;
  for (let i = 0; i < KEYSTROKES; i++) {
    const start = performance.now();
    await document.apply([{ range: document.rangeOf(digit, digit + 1), newText: String(6 + (i % 4)) }]);
    await answer();
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return times.sort((a, b) => a - b);
}

function startServer(env = {}) {
  const args = [join(ROOT, "dist", "server", "language-server.js"), "--stdio"];
  return spawn(process.execPath, args, { env: { ...process.env, ...env } });
}

/** The median time to the diagnostics, and the peak memory of a server that has seen only this file. */
async function costOfTyping(atoms: number) {
  const probe = new MemoryProbe();
  const server = startServer(probe.env);
  try {
    const document = await (await Client.connect(server.stdout, server.stdin, {})).open(box(atoms));
    await document.diagnostics();
    const times = await keystrokes(document, () => document.diagnostics());
    return { time: times[KEYSTROKES / 2], memory: (await probe.measure())("language-server").peak };
  } finally {
    server.kill();
  }
}

async function* tenfold(): AsyncGenerator<Row> {
  const [few, many] = [await costOfTyping(1000), await costOfTyping(10_000)];
  const [work, against] = ["Diagnostics after a keystroke, 10,000 atoms", { peer: "1,000 atoms", target: 10 }];
  yield { work, ours: many.time, theirs: few.time, unit: "ms", ...against };
  yield { work: `${work}: peak memory`, ours: many.memory, theirs: few.memory, unit: "MB", ...against };
}

async function* typing({ threads }: BenchOptions): AsyncGenerator<Row> {
  const server = startServer();
  try {
    const client = await Client.connect(server.stdout, server.stdin, { threads });
    const document = await client.open(box(1000));
    document.cursor = document.text.indexOf("cc-pVDZ");
    await document.diagnostics();
    const answers = { Diagnostics: () => document.diagnostics(), Completion: () => document.completions() };
    for (const isRunning of [false, true]) {
      const events = isRunning ? await client.startRun((await client.open(LONG_RUN)).uri) : [];
      if (isRunning) await client.until(() => events.some(({ kind }) => kind === "progress" || kind === "finished"));
      for (const [name, answer] of Object.entries(answers)) {
        const times = await keystrokes(document, answer);
        if (events.some(({ kind }) => kind === "finished")) throw new Error("The run ended before the measurement.");
        yield {
          work: `${name} after a keystroke, 1,000 atoms${isRunning ? ", during a run" : ""}`,
          peer: "Budget",
          ours: times[Math.floor(0.9 * KEYSTROKES) - 1],
          theirs: BUDGET_MILLISECONDS,
          unit: "ms",
          target: 1,
          note: `90th percentile of ${KEYSTROKES}; median ${times[KEYSTROKES / 2].toFixed(0)} ms, slowest ${times[KEYSTROKES - 1].toFixed(0)} ms`,
        };
      }
    }
    await client.stop();
  } finally {
    server.kill();
  }
}

export default async function* (options: BenchOptions): AsyncGenerator<Row> {
  yield* typing(options);
  yield* tenfold();
}
