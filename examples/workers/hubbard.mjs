// A worker: it reads its settings from standard input, and prints the integrals of a Hubbard chain.
import { json } from "node:stream/consumers";

const { sites, hopping, repulsion } = await json(process.stdin);
console.error(`${sites} sites, U/t = ${repulsion / hopping}`); // Standard error is the stage's log.

// The orbitals are the chain's standing waves, in which the hopping is diagonal.
const numbers = Array.from({ length: sites }, (_, index) => index + 1);
const waveNumber = (k) => (Math.PI * k) / (sites + 1);
const wave = (k, site) => Math.sqrt(2 / (sites + 1)) * Math.sin(waveNumber(k) * site);

const lines = [`&FCI NORB=${sites}, NELEC=${sites}, MS2=${sites % 2} /`];
const pairs = numbers.flatMap((p) => numbers.slice(0, p).map((q) => [p, q]));
for (const [index, left] of pairs.entries()) {
  for (const right of pairs.slice(0, index + 1)) {
    const orbitals = [...left, ...right];
    const onSite = (site) => orbitals.reduce((product, k) => product * wave(k, site), repulsion);
    lines.push(`${numbers.reduce((sum, site) => sum + onSite(site), 0)} ${orbitals.join(" ")}`);
  }
}
for (const k of numbers) lines.push(`${-2 * hopping * Math.cos(waveNumber(k))} ${k} ${k} 0 0`);
lines.push("0 0 0 0 0");

console.log(JSON.stringify({ fcidump: lines.join("\n") }));
