import assert from "node:assert/strict";
import type { BackendSpec, NoiseModel } from "../../../server/src/quantum/backends/backend";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import type { GateName } from "../../../server/src/quantum/circuit/circuit";
import { compile } from "../../../server/src/quantum/compiler/compile";
import { gridMap } from "../../../server/src/quantum/compiler/routing/coupling";
import { DEFAULT_TARGET, type Target } from "../../../server/src/quantum/compiler/target";
import { type Method, mitigate, type MitigationOptions } from "../../../server/src/quantum/mitigation/mitigate";
import { assertClose } from "../../support/assertions";
import { excitation, logicalOf, pauli, slowExpectation, slowLogical, zeroState } from "../../support/circuits";
import { recordingMonitor } from "../../support/monitor";

// Shaped like H2 in a minimal basis.
const LOGICAL = logicalOf(4, [{ kind: "reference", label: "HF", ones: [0, 1] }, excitation("****")]);
const ANGLES = [0.3, 0, 0];
const GROUPS = [
  {
    ZIII: 0.17,
    IZII: 0.19,
    IIZI: -0.22,
    IIIZ: -0.21,
    ZZII: 0.17,
    ZIZI: 0.12,
    IZIZ: 0.12,
    ZIIZ: 0.17,
    IZZI: 0.17,
    IIZZ: 0.18,
  },
  { XYYX: 0.045, XXYY: -0.045, YYXX: -0.045, YXXY: 0.045 },
].map((terms) => ({ paulis: Object.keys(terms).map(pauli), coefficients: Object.values(terms) }));
const STATE = slowLogical(zeroState(4), LOGICAL, ANGLES);
const EXACT = GROUPS.flatMap(({ paulis, coefficients }) =>
  paulis.map((p, k) => coefficients[k] * slowExpectation(STATE, p)),
).reduce((a, b) => a + b, -0.1);
// Folded into the measurements, it would have no two-qubit gate to be noisy.
const COMPILED = { ...compile(LOGICAL, { level: 3 }), folded: undefined };

type Options = Partial<MitigationOptions & Pick<BackendSpec, "maxShots"> & { shots: number; target: Target }>;

function run(
  methods: Method[],
  noise: NoiseModel,
  { shots = Infinity, seed = 1, target, maxShots, ...rest }: Options = {},
) {
  const compiled = target ? compile(LOGICAL, { level: 3, target }) : COMPILED;
  const task = { compiled, parameters: ANGLES, constant: -0.1, groups: GROUPS.map((group) => ({ ...group, shots })) };
  const options = {
    methods,
    scales: [1, 3, 5],
    fit: "exponential",
    circuits: 16,
    trainingCircuits: 12,
    seed: seed + 1000,
    ...rest,
  } as const;
  const monitor = recordingMonitor();
  const result = mitigate(task, createBackend({ kind: "sampler", noise, seed, maxShots }), options, monitor);
  return { ...result, bias: Math.abs(result.energy.value - EXACT), warnings: monitor.warnings };
}

const GATE_NOISE = { depolarizing1q: 0.002, depolarizing2q: 0.01 };
const ALL: Method[] = ["readout", "postselect", "twirl", "zne", "cdr", "pec"];

describe("mitigation", () => {
  it("leaves a noiseless energy alone, with all methods and on any target", () => {
    const targets = ["cx u", "ecr rz sx x", "rzz rx ry"].map((names) => ({
      gates: names.split(" ") as GateName[],
      coupling: gridMap(1, 4),
    }));
    for (const target of [DEFAULT_TARGET, ...targets]) {
      assertClose(run(ALL, {}, { target, circuits: 2, trainingCircuits: 4, scales: [1, 2.5] }).bias, 0, 1e-9);
    }
  });

  it("removes readout errors exactly, also under post-selection", () => {
    assert.ok(run([], { readoutError: 0.03 }).bias > 0.02, "the error is there");
    assertClose(run(["readout"], { readoutError: 0.03 }).bias, 0, 1e-12);
    assertClose(run(["readout", "postselect"], { readoutError: 0.03 }).postselect?.kept, 1, 1e-12);
  });

  const gains: [Method, Options, number][] = [
    ["postselect", {}, 2],
    ["zne", { fit: "linear" }, 5],
    ["zne", { fit: "richardson" }, 200],
    ["zne", { fit: "exponential" }, 30],
    ["zne", { scales: [1, 2, 3], circuits: 200 }, 10],
    ["cdr", {}, 3],
    ["pec", { circuits: 400 }, 10],
  ];
  for (const [method, options, gain] of gains) {
    it(`cuts the bias of gate noise ${gain}-fold with ${method} ${JSON.stringify(options)}`, () => {
      assertClose(run([method], GATE_NOISE, options).bias, 0, run([], GATE_NOISE).bias / gain);
    });
  }

  it("finds the three parities of the circuit", () => {
    assert.equal(run(["postselect"], GATE_NOISE).postselect?.symmetries, 3);
  });

  it("learns the gates' noise from counts, whatever the readout error", () => {
    const { fidelities } = run(["pec"], { ...GATE_NOISE, readoutError: 0.05 }).pec!;
    assertClose(fidelities[0], 0.998, 1e-9);
    assertClose(fidelities[1], 0.99, 1e-9);
  });

  const honest: [Method[], number][] = [
    [["readout"], 0],
    [["readout", "postselect"], 0],
    [["readout", "zne"], 0.01],
    [["readout", "twirl", "zne"], 0.01],
    [["pec"], 0.02],
  ];
  for (const [methods, depolarizing2q] of honest) {
    it(`has honest error bars with ${methods.join(" and ")}`, () => {
      const noise = { depolarizing2q, readoutError: methods.includes("readout") ? 0.1 : 0 };
      const scores = Array.from({ length: 40 }, (_, seed) => {
        const { bias, energy } = run(methods, noise, { shots: 4000, seed, circuits: methods.includes("pec") ? 32 : 8 });
        return (bias / energy.error) ** 2;
      });
      assertClose(Math.sqrt(scores.reduce((a, b) => a + b) / scores.length), 1, 0.35, "deviation over error bar");
    });
  }

  it("counts its shots, and splits them at the backend's limit", () => {
    const { shots, circuits, bias, energy } = run(["readout", "zne"], GATE_NOISE, { shots: 5000, maxShots: 700 });
    assert.deepEqual([shots, circuits], [(2 + 3 * 2) * 5000, 2 + 3 * 2]);
    assert.ok(bias < 4 * energy.error, `bias ${bias}`);
  });

  it("says when the noise leaves no signal", () => {
    assert.match(run(["zne"], { depolarizing1q: 1, depolarizing2q: 1 }).warnings[0].message, /pure noise/);
    assert.throws(() => run(["readout"], { readoutError: 0.5 }), /cannot be corrected/);
    assert.throws(() => run(["pec"], { depolarizing2q: 0.3 }), /overhead/);
  });
});
