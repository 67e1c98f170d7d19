// npm run bench [-- NAME…]: runs each NAME.bench.ts here, whose default export gives its rows.
import { availableParallelism, cpus } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { filesBelow, ROOT } from "../../scripts/lib/project";
import { setUpPython } from "../../scripts/lib/python";
import type { Row } from "./row";

function describeRow({ work, peer, ours, theirs, unit, target, note }: Row) {
  const figure = (value: number) => `${Number(value.toPrecision(3))} ${unit}`;
  const ratio = ours / theirs;
  const verdict = target === undefined ? "" : `${Number(target.toPrecision(2))}× ${ratio <= target ? "met" : "MISSED"}`;
  return `| ${[work, figure(ours), `${peer}: ${figure(theirs)}`, `${ratio < 0.1 ? ratio.toPrecision(1) : ratio.toFixed(2)}×`, verdict, note ?? ""].join(" | ")} |`;
}

const wanted = process.argv.slice(2);
const files = filesBelow(join(ROOT, "test", "bench"), /\.bench\.ts$/).filter(
  (file) => wanted.length === 0 || wanted.includes(basename(file, ".bench.ts")),
);
if (files.length === 0) throw new Error(`No benchmark is named ${wanted.join(" or ")}.`);
if (!setUpPython("peers")) throw new Error("The benchmark's peers need Python 3.11 or later on the PATH.");

const threads = availableParallelism();
console.log(`${cpus()[0].model}, ${threads} threads, Node ${process.version}\n`);
console.log("| Work | Molgate | Against | Ratio | Target | Note |\n| --- | --- | --- | --- | --- | --- |");
for (const file of files) {
  const { default: measure } = await import(pathToFileURL(file).href);
  for await (const row of await measure({ threads })) console.log(describeRow(row));
}
