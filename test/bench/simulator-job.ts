// Simulates the circuit on standard input, in a process of its own so that its memory can be told.
import { readFileSync } from "node:fs";
import { setThreadCount } from "../../server/src/numerics/runtime/thread-pool";
import { createBackend } from "../../server/src/quantum/backends/simulators";

const { circuit, threads, observed } = JSON.parse(readFileSync(0, "utf8"));
setThreadCount(threads);
const start = performance.now();
const paulis = [{ x: 0n, z: 1n << BigInt(observed) }];
const [value] = createBackend({ kind: "statevector" }).submit({ kind: "expectation", circuit, paulis }).result();
console.log(JSON.stringify({ value, seconds: (performance.now() - start) / 1000 }));
