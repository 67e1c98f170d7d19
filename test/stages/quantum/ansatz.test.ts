import assert from "node:assert/strict";
import { irrepOf, Simulator } from "../../../server/src/quantum/algorithms/simulation/simulator";
import { mapped } from "../../quantum/molecules";
import { assertClose } from "../../support/assertions";
import { attempt } from "../../support/workflow";
import { attemptOn, chain, codesOf, exact, runOn } from "./workflows";

async function errorAbove(name: Parameters<typeof exact>[0], rest: string) {
  const { point, warnings } = await runOn(name, rest);
  assert.deepEqual(warnings, [], rest);
  assert.ok(point.energy!.converged && point.energy!.value > exact(name)[0] - 1e-7, rest);
  return point.energy!.value - exact(name)[0];
}

/** The energy at the angles that the ansatz starts from. */
async function startingError(name: Parameters<typeof exact>[0], rest: string) {
  const { mapping, ansatz } = (await runOn(name, rest, { upTo: "ansatz" })).products();
  using simulator = new Simulator(mapping, irrepOf(ansatz.ansatz, mapping.hamiltonian));
  using trial = simulator.trialState(ansatz.ansatz);
  return simulator.value(trial, Float64Array.from(ansatz.ansatz.initial), {}) - exact(name)[0];
}

describe("The ansatz stage", () => {
  for (const ansatz of [
    "uccsd",
    "uccd",
    "puccd",
    "kupccgsd",
    "hartree_fock",
    "sparse_ci { determinants = 9 }",
    "adapt { pool = fermionic }",
  ]) {
    it(`${ansatz} gives a triplet one energy under different mappings`, async () => {
      const energies = [];
      for (const mapping of ["jordan_wigner", "ternary_tree { taper = all, order = interleaved }"]) {
        const { energy } = (await runOn("methylene", `mapping ${mapping}\nansatz ${ansatz}\nbackend sampler`)).point;
        energies.push(energy!.noiseless!);
        assertClose(energy!.spin_squared, 2, 0.01);
      }
      assertClose(energies[0], energies[1], 1e-8);
      assert.ok(energies[0] > exact("methylene")[0] - 1e-7 && energies[0] < mapped("methylene").scf + 1e-7);
    });
  }

  it("is exact for two electrons with every ansatz that can be", async () => {
    for (const ansatz of [
      "uccsd",
      "puccd",
      "kupccgsd",
      "lucj",
      "adapt",
      "hardware_efficient { layers = 4 }",
      "sparse_ci",
      "sparse_ci { preparation = dense }",
    ]) {
      assertClose(await errorAbove("h2", `ansatz ${ansatz}`), 0, 1e-6, ansatz);
    }
  });

  it("starts closer from CCSD than from MP2, and from MP2 than from nothing", async () => {
    for (const name of ["h3", "h4"] as const) {
      const [zero, mp2, ccsd] = await Promise.all(
        ["zero", "mp2", "ccsd"].map((start) => startingError(name, `ansatz uccsd { start = ${start} }`)),
      );
      assertClose(zero, mapped(name).scf - exact(name)[0], 1e-7);
      assert.ok(mp2 < zero / 3 && ccsd < mp2 / 2, `${name}: ${zero}, ${mp2}, ${ccsd}`);
    }
  });

  it("starts pair UCCD and LUCJ below Hartree-Fock", async () => {
    for (const name of ["h3", "h4"] as const) {
      for (const ansatz of ["puccd", "lucj"]) {
        assert.ok(
          (await startingError(name, `ansatz ${ansatz}`)) < mapped(name).scf - exact(name)[0] - 1e-3,
          `${name} ${ansatz}`,
        );
      }
    }
  });

  for (const pool of ["ceo", "fermionic", "qubit_excitation"]) {
    it(`ADAPT with the ${pool} pool meets its target, with fewer gates for a looser one`, async () => {
      const gates = [];
      for (const target of [1e-2, 1e-6]) {
        const { point, exhibits } = await runOn(
          "h4",
          `ansatz adapt { pool = ${pool}, target_error = ${target} }\nalgorithm vqe { spin_penalty = 0.1 }`,
        );
        assertClose(point.energy!.value, exact("h4")[0] + target / 2, target / 2 + 1e-7);
        const [plot] = exhibits("ansatz");
        assert.ok(plot.kind === "plot" && plot.series[1].x[0] === point.circuit!.two_qubit_gates);
        gates.push(point.circuit!.two_qubit_gates);
      }
      assert.ok(gates[0] < 0.7 * gates[1]);
    });
  }

  it("ADAPT reports its two-qubit gates as it grows", async () => {
    const { events } = await runOn("h4", "ansatz adapt { target_error = 1e-3 }");
    const gates = events.flatMap((event) =>
      event.kind === "progress" && event.stage === "ansatz" && event.progress.step
        ? [event.progress.step.twoQubitGates]
        : [],
    );
    assert.ok(gates.length > 1 && gates[0] > 0 && gates.at(-1) > gates[0], String(gates));
  });

  it("ADAPT says when it stops short, and when it lacks CASCI", async () => {
    const short = await runOn("h4", "ansatz adapt { target_error = 1e-6, max_operators = 3 }");
    assert.ok(codesOf(short.warnings).includes("adapt-not-converged") && !short.point.energy!.converged);
    const blind = await attempt(`${chain(14)}ansatz adapt { target_error = 1e-3 }`, { memoryBytes: 5e8 });
    assert.deepEqual(
      blind.errors.map(({ code, line }) => [code, line]),
      [["casci-needed", 3]],
    );
  });

  it("prepares determinants from selected CI where CASCI cannot run", async () => {
    const text = `${chain(18, 0.6)}classical { methods = [sci], determinants = 100 }\nansatz sparse_ci { determinants = 5 }`;
    const { energy, classical, scf, mapping } = (await attempt(text)).point;
    assert.deepEqual([mapping!.qubits, classical!.casci], [36, undefined]);
    assert.ok(energy!.value < scf!.energy - 1e-3 && energy!.value > classical!.sci!);
  });

  it("holds a hardware-efficient cation to its electrons, though the neutral molecule lies lower", async () => {
    const text =
      "molecule { charge = 1, atoms { H 0 0 0; H 0.9 0 0; H 0.45 0.7794 0 } }\nbasis sto-3g\nansatz hardware_efficient { layers = 4 }";
    const { energy, classical, scf } = (await attempt(text)).point;
    assertClose(energy!.electrons, 2, 1e-4);
    assert.ok(energy!.value > classical!.casci! - 1e-5 && energy!.value < scf!.energy);
  });

  describe("from a file", () => {
    const qasm = (body: string) => ({
      files: { "own.qasm": `OPENQASM 3;\ninclude "stdgates.inc";\ninput float t;\nqubit[4] q;\nbit[4] c;\n${body}` },
    });
    const pair = "ry(t) q[1]; cx q[1], q[0]; cx q[1], q[2]; cx q[1], q[3]; x q[0]; x q[2];";
    const text = 'ansatz circuit { file = "own.qasm" }';

    it("optimises the free angles", async () => {
      const { point, warnings } = await runOn("h2", `${text}\nbackend sampler`, qasm(`${pair} c = measure q;`));
      assert.deepEqual([warnings, point.circuit!.parameters], [[], 1]);
      assertClose(point.energy!.noiseless, exact("h2")[0], 1e-7);
    });

    it("reads back an exported circuit to the same energy", async () => {
      const mapping = "mapping bravyi_kitaev { taper = spin }\n";
      const first = await runOn("h3", `${mapping}ansatz uccd\nexport { qasm2 = "own.qasm" }`);
      const again = await runOn("h3", mapping + text, { folder: first.folder });
      assertClose(again.point.energy!.value, first.point.energy!.value, 1e-9);
    });

    it("warns of a leak too small for ⟨N⟩ that takes the energy below the exact one", async () => {
      const cation = "molecule { charge = 1, atoms { H 0 0 0; H 0 0 0.7414 } }\nbasis sto-3g\n";
      const { point, warnings } = await attempt(cation + text, qasm("rz(t) q[1]; x q[0]; ry(0.19) q[2];"));
      assertClose(point.energy!.electrons, 1, 0.01);
      assert.deepEqual(codesOf(warnings), ["below-exact"]);
    });

    it("warns of a wrong electron count, and refuses what prepares no state on these qubits", async () => {
      assert.ok(
        codesOf((await runOn("h2", text, qasm("rz(t) q[0]; x q[0];"))).warnings).includes("wrong-electron-count"),
      );
      assert.deepEqual(codesOf((await attemptOn("h2", text, qasm(`c[1] = measure q[1]; ${pair}`))).errors), [
        "circuit-no-ansatz",
      ]);
      assert.deepEqual(codesOf((await attemptOn("h3", text, qasm(pair))).errors), ["circuit-no-ansatz"]);
    });
  });

  it("reports the pairs that cannot work", async () => {
    assert.deepEqual(codesOf((await attemptOn("h4", "mapping { taper = all }\nansatz lucj")).errors), [
      "ansatz-breaks-taper",
    ]);
    const { warnings, point } = await runOn("h2", "mapping { taper = all }\nansatz uccsd { symmetry = false }");
    assert.deepEqual([codesOf(warnings), point.circuit!.parameters], [["excitations-tapered"], 1]);
    assert.deepEqual(codesOf((await attempt(`${chain(10)}ansatz sparse_ci { preparation = dense }`)).errors), [
      "ansatz-too-large",
    ]);
  });
});
