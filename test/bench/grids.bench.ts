// The orbital browser's volumes, against PySCF on the same points.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Field } from "../../server/src/protocol/geometry-view";
import { ANGSTROM_PER_BOHR } from "../../server/src/protocol/units";
import { orbitalVolume } from "../../server/src/stages/orbital-views";
import { run } from "../support/workflow";
import { type BenchOptions, type Row, runPeer } from "./row";

const PEER = fileURLToPath(new URL("peers/grids.py", import.meta.url));
const HOMO = 21;

export default async function* (options: BenchOptions): AsyncGenerator<Row> {
  const benzene = await run('molecule { smiles = "c1ccccc1" }\nbasis cc-pVDZ\nexport { molden = "b.molden" }', {
    threads: options.threads,
  });
  const products = benzene.products();
  const seconds = (field: Field) => {
    const start = performance.now();
    orbitalVolume(products, "starting", field);
    return (performance.now() - start) / 1000;
  };
  const { origin, spacing, shape } = orbitalVolume(products, "starting", { kind: "orbital", index: 1 })!;
  const box = { origin: origin.map((value) => value / ANGSTROM_PER_BOHR), spacing: spacing / ANGSTROM_PER_BOHR, shape };
  const theirs = runPeer(PEER, { molden: join(benzene.folder, "b.molden"), orbital: HOMO, ...box }, options);
  for (const field of [{ kind: "orbital", index: HOMO }, { kind: "density" }] as const) {
    const ours = Math.min(seconds(field), seconds(field), seconds(field));
    yield {
      work: `Benzene/cc-pVDZ ${field.kind} on a grid`,
      peer: "PySCF",
      ours,
      theirs: theirs[field.kind],
      unit: "s",
      note: `${shape.join(" × ")} points`,
    };
  }
}
