import assert from "node:assert/strict";
import { assertAllClose, assertClose } from "../../support/assertions";
import { requireWorker } from "../../support/python-workers";
import { attempt, run } from "../../support/workflow";
import { attemptOn, chain, codesOf, exact, runOn } from "./workflows";

describe("The algorithm stage", () => {
  for (const optimizer of ["lbfgs", "spsa", "powell"]) {
    it(`${optimizer} finds the ground state on the simulator and on a sampler`, async () => {
      const simulated = await runOn("h3", `algorithm vqe { optimizer = ${optimizer} }`);
      assert.deepEqual(simulated.warnings, []);
      assertClose(simulated.point.energy!.value, exact("h3")[0], optimizer === "spsa" ? 5e-5 : 1e-7);

      const text = `ansatz uccsd { start = zero }\nalgorithm vqe { optimizer = ${optimizer}, on_backend = true }\nbackend sampler { shots = 1000000 }`;
      const { energy } = (await runOn("h2", text)).point;
      assertClose(energy!.noiseless, exact("h2")[0], 1e-3);
      assertClose(energy!.value, energy!.noiseless!, 4 * energy!.error);
    });
  }

  it("warns when the optimiser on a backend takes angles far from the minimum for converged", async () => {
    const text =
      "ansatz uccsd { start = zero }\nalgorithm vqe { on_backend = true }\nbackend sampler { shots = 20000, depolarizing_2q = 0.2 }";
    const { warnings, point } = await runOn("h2", text);
    assert.ok(point.energy!.noiseless! > exact("h2")[0] + 0.01);
    assert.deepEqual([codesOf(warnings), point.energy!.converged], [["vqe-not-converged"], false]);
    assert.match(warnings[0].message, /mHa above the ansatz's nearest minimum/);
  });

  it("warns when the optimiser runs out of iterations", async () => {
    const { warnings, point } = await runOn("h4", "ansatz uccsd\nalgorithm vqe { max_iterations = 2 }");
    assert.deepEqual([codesOf(warnings), point.energy!.converged], [["vqe-not-converged"], false]);
  });

  it("warns of a mixed spin, which a penalty removes", async () => {
    const text = `${chain(4, 2.5)}ansatz adapt { target_error = 5e-3 }\n`;
    assert.ok(codesOf((await run(text)).warnings).includes("wrong-spin"));
    assertClose((await run(`${text}algorithm vqe { spin_penalty = 1 }`)).point.energy!.spin_squared, 0, 0.01);
  });

  it("warns when the ground state has a symmetry that the ansatz cannot reach", async () => {
    const fcidump = [
      "&FCI NORB=2,NELEC=1,MS2=1,ORBSYM=1,2,ISYM=1 &END",
      "0.5 1 1 1 1",
      "-1.0 1 1 0 0",
      "-1.2 2 2 0 0",
      "0.0 0 0 0 0",
    ];
    const files = { "two.fcidump": fcidump.join("\n") };
    const { warnings, point } = await run('hamiltonian fcidump { file = "two.fcidump" }\nansatz uccsd', { files });
    assert.ok(codesOf(warnings).includes("other-state"));
    assertAllClose([point.energy!.value, point.classical!.casci!], [-1, -1.2], 1e-12);
  });

  for (const method of ["qse", "vqd"]) {
    it(`${method} finds states of the right spin in every irrep, also after tapering`, async () => {
      for (const [name, margin] of [
        ["h2", 1e-7],
        ["h3", 1e-6],
        ["lithium_hydride", 1e-4],
        ["methylene", 1e-3],
      ] as const) {
        const { point, warnings } = await runOn(
          name,
          `mapping parity { taper = all }\nalgorithm ${method} { states = 3 }`,
        );
        assert.deepEqual(warnings, []);
        assertAllClose(point.energy!.states!, exact(name).slice(0, 3), margin, name);
      }
    });

    it(`${method} works on a complex state`, async () => {
      const { point } = await runOn("h2", `ansatz lucj\nalgorithm ${method} { states = 3 }`);
      assertAllClose(point.energy!.states!, exact("h2"), 1e-5);
    });
  }

  it("refuses more states than there are, and warns of states that it describes poorly", async () => {
    assert.deepEqual(codesOf((await attemptOn("h2", "algorithm qse { states = 4 }")).errors), ["too-many-states"]);
    assert.ok(codesOf((await runOn("h4", "ansatz puccd\nalgorithm vqd")).warnings).includes("doubtful-states"));
  });

  it("estimates a phase to the precision asked, and says when the peak is another state's", async () => {
    const { point, warnings } = await runOn(
      "h3",
      "ansatz hartree_fock\nalgorithm qpe { precision = 1e-4 }\nbackend sampler { shots = 200 }",
    );
    assert.deepEqual(warnings, []);
    assertClose(point.energy!.value, exact("h3")[0], 1e-4);
    const coarse = await runOn("h2", "ansatz hartree_fock\nalgorithm qpe { precision = 1e-5, trotter_steps = 1 }");
    assert.deepEqual(codesOf(coarse.warnings), ["unclear-phase"]);
  });

  it("runs a short phase estimation with noise, and refuses a long one", async () => {
    const text = (precision: number) =>
      `mapping { taper = all }\nansatz hartree_fock\nalgorithm qpe { precision = ${precision} }\nbackend sampler { shots = 300, depolarizing_2q = 1e-4 }`;
    assertClose((await runOn("h2", text(0.1))).point.energy!.value, exact("h2")[0], 0.1);
    assert.deepEqual(codesOf((await attemptOn("h2", text(1e-5))).errors), ["simulation-too-long"]);
  });

  for (const method of ["ac0", "nevpt2"] as const) {
    it(`gives an exact state the ${method} energy of CASCI, and Hartree-Fock another`, async function () {
      if (method === "nevpt2") requireWorker(this, "pyscf");
      const head = `molecule { atoms { Li 0 0 0; H 0 0 2.5 } }\nbasis 6-31g\nactive_space cas { electrons = 2, orbitals = 2 }\n`;
      const text = `${head}classical { methods = [${method}] }\nalgorithm vqe { corrections = [${method}] }\n`;
      const { energy, classical } = (await run(text)).point;
      assertClose(energy![method], classical![method]!, 1e-6);
      assert.ok(Math.abs((await run(`${text}ansatz hartree_fock`)).point.energy![method]! - energy![method]!) > 1e-4);
      assert.deepEqual(codesOf((await attempt(`${text}ansatz lucj`)).errors), ["correction-unavailable"]);
    });
  }

  it("counts resources without an energy", async () => {
    const { point } = await runOn("h4", "ansatz uccsd { symmetry = false }\nalgorithm resources");
    const { qubits, terms, two_qubit_gates: cnots, estimated } = point.resources!;
    assert.deepEqual(
      [qubits, terms, point.circuit!.parameters, estimated, point.energy],
      [8, 185, 26, false, undefined],
    );
    assert.equal(cnots, point.circuit!.two_qubit_gates);
  });

  it("refuses what does not fit before anything runs, and names a space that does", async () => {
    const { errors, events } = await attempt(`${chain(24)}ansatz uccsd`);
    assert.deepEqual(
      errors.map(({ code, line }) => [code, line]),
      [["simulation-too-large", 3]],
    );
    assert.ok(events.every(({ kind }) => kind !== "stage-started"));
    const [, electrons, orbitals] = /(\d+) electrons in (\d+) orbitals would fit/.exec(errors[0].message)!;
    const smaller = `${chain(24)}active_space cas { electrons = ${electrons}, orbitals = ${orbitals} }\nansatz uccsd`;
    assert.deepEqual((await attempt(smaller, { upTo: "molecule" })).errors, []);
  });

  it("gives one error, not one for each stage, to a molecule far too large", async () => {
    const { errors } = await attempt(`${chain(20).replace("sto-3g", "cc-pVDZ")}ansatz uccsd`);
    assert.deepEqual(codesOf(errors), ["simulation-too-large"]);
    assert.match(errors[0].message, /in 100 orbitals needs more memory than any computer has/);
  });

  it("starts each point of a scan from its neighbour's angles", async () => {
    const text =
      "scan r = [1.5, 1.5001]\nmolecule { atoms { H 0 0 0; H 0 0 r; H 0 0 3.2; H 0 0 4.4 } }\nbasis sto-3g\nansatz uccsd";
    const { products } = await run(text);
    const [first, second] = [0, 1]
      .map((point) => products(point).algorithm.task)
      .map((task) => (task.kind === "measure" ? task.optimum : undefined));
    assert.ok(first!.history[0] - first!.energy > 1e-3);
    assertClose(second!.history[0], second!.energy, 1e-6);
  });
});
