// A release's cache folder as one file, and what the editor shows of the runs in it.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { filesBelow } from "../../scripts/lib/project";
import { unpackCircuit } from "../../server/src/protocol/circuit-view";
import type { RunPoint } from "../../server/src/protocol/messages";
import type { Editor } from "../lsp/runs/client";
import { temporaryFolder } from "../support/folders";

export function packFolder(folder: string, archive: string) {
  const files = filesBelow(folder, /./)
    .filter((path) => statSync(path).isFile())
    .map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "hex")]);
  writeFileSync(archive, gzipSync(JSON.stringify(files)));
}

export function unpackFolder(archive: string) {
  const files: string[][] = JSON.parse(gunzipSync(readFileSync(archive)).toString());
  return temporaryFolder(Object.fromEntries(files.map(([path, hex]) => [path, Buffer.from(hex, "hex")])));
}

export const uriOf = (name: string) => `file:///work/${name}.qchem`;

/** All that comes from a point's checkpoints, without its wording. */
export async function shownAt(editor: Editor, at: RunPoint) {
  const stages = (await editor.ask("molgate/point", at))?.filter((event) => event.kind === "stage-finished") ?? [];
  const gates: Record<string, number> = {};
  for (const { id } of stages.flatMap(({ circuits }) => circuits)) {
    const circuit = await editor.ask("molgate/circuit", { ...at, id });
    gates[id] = circuit ? unpackCircuit(circuit).gates.length : NaN;
  }
  const orbitals = await editor.ask("molgate/orbitals", { ...at, source: "starting" });
  const volume = await editor.ask("molgate/volume", {
    ...at,
    source: "starting",
    field: { kind: "orbital", index: 1 },
  });
  const exported = await editor.ask("molgate/exportCircuit", { ...at, format: "qasm3" });
  return {
    sections: stages.at(-1)?.sections,
    exhibiting: Object.fromEntries(
      stages.flatMap(({ timing, exhibits }) => (exhibits.length > 0 ? [[timing.name, true]] : [])),
    ),
    gates,
    orbitalEnergies: orbitals?.orbitals.map(({ energy }) => energy),
    drawsOrbitals: volume ? true : undefined,
    exportsCircuit: exported.text ? true : undefined,
  };
}
