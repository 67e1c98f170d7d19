import assert from "node:assert/strict";
import { readCircuit } from "../../../server/src/formats/circuits/read";
import { TextFile } from "../../../server/src/formats/text-file";
import { seededRandom } from "../../../server/src/numerics/random";
import { bytesInUse } from "../../../server/src/numerics/runtime/heap";
import type { Histogram } from "../../../server/src/quantum/backends/backend";
import { checkCircuit } from "../../../server/src/quantum/backends/check";
import { binomialDraw } from "../../../server/src/quantum/backends/draws";
import { sample } from "../../../server/src/quantum/backends/sample";
import { measureAll } from "../../../server/src/quantum/backends/shots";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import { circuitOf, gate } from "../../../server/src/quantum/circuit/circuit";
import { assertAllClose, assertClose } from "../../support/assertions";
import reference from "./reference/noise.json";

const read = (text: string) => readCircuit(new TextFile("c.qasm", Buffer.from(text), 1e6));
const frequencyOf = ({ outcomes, frequencies }: Histogram, outcome: number) =>
  frequencies[outcomes.indexOf(outcome)] ?? 0;

const { noise, plain, dynamic } = reference;
const BELL = read("qubit[2] q; bit[2] c; ry(1) q[0]; cx q[0], q[1]; c = measure q;");

function assertAgreesWithAer(histogram: Histogram) {
  dynamic.counts.forEach((count, outcome) => {
    const expected = count / dynamic.shots;
    const error = Math.sqrt(expected * (1 / dynamic.shots + 1 / histogram.shots));
    assertClose(frequencyOf(histogram, outcome), expected, 4 * error, `outcome ${outcome}`);
  });
}

describe("noisy simulation", () => {
  it("gives the density matrix of Qiskit Aer", () => {
    const job = createBackend({ kind: "density_matrix", noise }).submit({
      kind: "density_matrix",
      circuit: read(plain.qasm),
    });
    assertAllClose(job.result(), plain.densityMatrix, 1e-11);
  });

  for (const [method, mixed, shots] of [
    ["exact probabilities", true, Infinity],
    ["a density matrix", true, 1e6],
    ["trajectories", false, 20_000],
  ] as const) {
    it(`gives the counts of Qiskit Aer from ${method}, with a measurement, a reset and a condition on the way`, () => {
      const before = bytesInUse();
      assertAgreesWithAer(
        measureAll([{ preparation: read(dynamic.qasm), shots }], { noise, mixed, random: seededRandom(1) })[0],
      );
      assert.equal(bytesInUse(), before);
    });
  }

  it("takes trajectories where a density matrix would not fit", () => {
    const chain = read("qubit[15] q; bit[2] c; x q[0]; for i in [1:14] { cx q[i - 1], q[i]; } c[0] = measure q[14];");
    const [histogram] = sample(createBackend({ kind: "sampler", noise: { depolarizing2q: 0.01 } }), [
      { preparation: chain, shots: 1000 },
    ]);
    assertClose(frequencyOf(histogram, 0), (1 - 0.99 ** 14) / 2, 0.03);
  });

  it("refuses at once what would take days", () => {
    const long = circuitOf(24, new Array(1000).fill(gate("cx", [0, 23])));
    const backend = createBackend({ kind: "sampler", noise });
    assert.throws(
      () => backend.submit({ kind: "shots", circuits: [{ preparation: long, shots: 1e5 }] }),
      /takes about 2e\+15 steps/,
    );
  });
});

describe("sampling", () => {
  it("teleports a state with measurements and conditions", () => {
    const teleport = read(`qubit[3] q; bit[3] c; ry(1) q[0]; h q[1]; cx q[1], q[2]; cx q[0], q[1]; h q[0];
      c[0] = measure q[0]; c[1] = measure q[1]; if (c[1]) x q[2]; if (c[0]) z q[2]; ry(-1) q[2]; c[2] = measure q[2];`);
    const [histogram] = sample(createBackend({ kind: "sampler" }), [{ preparation: teleport, shots: Infinity }]);
    assert.deepEqual(histogram.outcomes, [0, 1, 2, 3]);
    assertAllClose(histogram.frequencies, [0.25, 0.25, 0.25, 0.25], 1e-12);
  });

  it("scatters as independent shots do, also when split at a shot limit", () => {
    const probability = Math.sin(0.5) ** 2;
    for (const [shots, maxShots] of [
      [3, Infinity],
      [100, 7],
      [1e9, Infinity],
    ]) {
      const histograms = sample(
        createBackend({ kind: "sampler", maxShots }),
        new Array(600).fill({ preparation: BELL, shots }),
      );
      const variance = histograms.reduce(
        (sum, histogram) => sum + (frequencyOf(histogram, 3) - probability) ** 2 / 600,
        0,
      );
      assertClose((variance * shots) / (probability * (1 - probability)), 1, 0.2, `variance of ${shots} shots`);
      assert.equal(histograms[0].shots, shots);
    }
  });

  it("draws binomial numbers with the right mean and variance", () => {
    const random = seededRandom(1);
    for (const [trials, probability] of [
      [10, 0.3],
      [1e7, 1e-6],
      [500, 0.9],
      [1e12, 0.25],
    ]) {
      const spread = Math.sqrt(trials * probability * (1 - probability));
      const scores = Array.from(
        { length: 4000 },
        () => (binomialDraw(trials, probability, random) - trials * probability) / spread,
      );
      assertAllClose(
        [1, 2].map((power) => scores.reduce((sum, score) => sum + score ** power / 4000, 0)),
        [0, 1],
        0.08,
      );
    }
  });

  it("repeats for a seed", () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      sample(createBackend({ kind: "sampler", seed }), [{ preparation: BELL, shots: 1e4 }]),
    );
    assert.deepEqual(first, again);
    assert.notDeepEqual(first, other);
  });
});

describe("backends", () => {
  const backend = createBackend({ kind: "sampler", maxShots: 10 });
  const request = { kind: "shots", circuits: [{ preparation: BELL, shots: 10 }] } as const;

  it("report a job's status, and let it be cancelled", () => {
    const [job, withdrawn] = [backend.submit(request), backend.submit(request)];
    withdrawn.cancel();
    assert.deepEqual(
      [job.status(), job.result()[0].shots, job.status(), withdrawn.status()],
      ["queued", 10, "done", "cancelled"],
    );
    assert.throws(() => withdrawn.result(), /cancelled/);
  });

  it("refuse what they cannot run", () => {
    assert.throws(() => backend.submit({ kind: "state", circuit: BELL }), /cannot give a state/);
    assert.throws(
      () => backend.submit({ kind: "shots", circuits: [{ preparation: BELL, shots: 11 }] }),
      /10 shots in a job/,
    );
    assert.throws(() => checkCircuit(backend, circuitOf(27, [])), /27 qubits \(a state of 2.1 GB\)/);
    assert.throws(() => checkCircuit({ ...backend, gates: ["cz", "ry"] }, BELL), /no cx gate/);
    assert.throws(() => checkCircuit({ ...backend, coupling: [[0, 2]] }, BELL), /does not couple qubits 0 and 1/);
  });
});
