import assert from "node:assert/strict";
import { runTask } from "../../../server/src/stages/backend/run";
import type { RunContext } from "../../../server/src/stages/framework/contexts";
import { assertClose } from "../../support/assertions";
import { attempt } from "../../support/workflow";
import { attemptOn, chain, codesOf, exact, runOn } from "./workflows";

describe("The backend stage", () => {
  it("spends the shots given, repeats with its seed, and shows each group's circuit and histogram", async () => {
    const text = (seed: number) => `backend sampler { shots = 54321, seed = ${seed} }`;
    const { point, exhibits, warnings } = await runOn("h3", text(1));
    assert.deepEqual([warnings, point.measurement!.shots], [[], 54321]);
    assertClose(point.energy!.noiseless, exact("h3")[0], 1e-7);
    assertClose(point.energy!.value, exact("h3")[0], 4 * point.energy!.error);
    assert.equal((await runOn("h3", text(1), { cache: undefined })).point.energy!.value, point.energy!.value);
    assert.notEqual((await runOn("h3", text(2))).point.energy!.value, point.energy!.value);

    const [table] = exhibits("backend");
    assert.ok(table.kind === "table");
    assert.deepEqual(
      [table.rows, table.circuits!, table.details!].map(({ length }) => length),
      Array(3).fill(point.measurement!.circuits),
    );
  });

  it("trades two-qubit gates for circuits with qubit-wise groups", async () => {
    const full = (await runOn("h4", "backend sampler")).point;
    const light = (await runOn("h4", "backend sampler { grouping = qubitwise }")).point;
    assert.ok(light.measurement!.circuits > 3 * full.measurement!.circuits && light.energy!.error > full.energy!.error);
    assert.equal(light.measurement!.max_two_qubit_gates, light.circuit!.two_qubit_gates);
  });

  it("gives the same noisy energy from a density matrix and from shots", async () => {
    const noise =
      "depolarizing_1q = 0.002, depolarizing_2q = 0.01, amplitude_damping = 0.002, phase_damping = 0.003, readout_error = 0.01";
    const exactly = (await runOn("h2", `backend density_matrix { ${noise} }`)).point.energy!;
    const sampled = (await runOn("h2", `backend sampler { ${noise} }`)).point.energy!;
    assert.ok(exactly.error === 0 && exactly.value > exact("h2")[0] + 0.05);
    assertClose(sampled.value, exactly.value, 4 * sampled.error);
  });

  it("gives the trace of the Hamiltonian when every bit is read at random", async () => {
    const { point, products } = await runOn("h2", "backend density_matrix { readout_error = 0.5 }");
    assertClose(point.energy!.value, products().mapping.constant, 1e-10);
  });

  it("refuses or doubts too few shots", async () => {
    assert.deepEqual(codesOf((await attemptOn("h4", "backend sampler { shots = 3 }")).errors), ["too-few-shots"]);
    assert.deepEqual(codesOf((await runOn("h4", "backend sampler { shots = 100 }")).warnings), ["too-few-shots"]);
  });

  it("says that it has no effect on a count of resources, but for its grouping", async () => {
    const count = (backend: string) => runOn("h4", `algorithm resources\nbackend sampler ${backend}`);
    const [full, light] = [await count(""), await count("{ grouping = qubitwise }")];
    assert.deepEqual([codesOf(full.warnings), light.warnings], [["no-effect"], []]);
    assert.ok(light.point.resources!.shots > full.point.resources!.shots);
  });

  it("refuses to split its shots into endless jobs", async () => {
    const { errors } = await attemptOn("h2", "backend sampler { shots = 1000000000, max_shots = 10 }");
    assert.deepEqual(codesOf(errors), ["too-many-jobs"]);
  });

  it("does not measure a part of a circuit that is too long to build", async () => {
    const { algorithm, mapping, ansatz, compile } = (await runOn("h2", "ansatz uccsd")).products();
    const products = { algorithm, mapping, ansatz, compile: { ...compile, scale: 2 } };
    const context = { product: (name: string) => products[name], memoryBytes: 1e9 } as RunContext;
    const device = { spec: { kind: "sampler" }, shots: 1000, grouping: "commuting" } as const;
    await assert.rejects(runTask(device, context), /too many to build and run/);
  });

  it("refuses more qubits than it holds", async () => {
    const { errors } = await attempt(`${chain(8)}backend density_matrix`);
    assert.deepEqual(
      errors.map(({ code, line }) => [code, line]),
      [["backend-too-large", 3]],
    );
    assert.match(errors[0].message, /6 electrons in 6 orbitals would fit/);
  });
});
