"""Writes noise.json: what Qiskit Aer gives for two noisy circuits."""

import json
from pathlib import Path

from qiskit import QuantumCircuit, qasm3
from qiskit_aer import AerSimulator
from qiskit_aer.noise import (
    NoiseModel,
    QuantumError,
    ReadoutError,
    amplitude_damping_error,
    depolarizing_error,
    phase_damping_error,
)

NOISE = {
    "depolarizing1q": 0.02,
    "depolarizing2q": 0.05,
    "amplitudeDamping": 0.04,
    "phaseDamping": 0.06,
    "readoutError": 0.03,
}
SHOTS = 200_000

HEAD = 'OPENQASM 3.0; include "stdgates.inc"; qubit[3] q; '
BODY = "h q[0]; cx q[0], q[1]; ry(0.7) q[2]; cz q[2], q[0]; rz(1.1) q[1]; sx q[1]; cx q[1], q[2]; h q[0]; "
PLAIN = HEAD + BODY
DYNAMIC = (
    f"{HEAD}bit[4] c; {BODY}c[3] = measure q[1]; reset q[1]; if (c[3]) {{ x q[2]; }} cx q[2], q[1]; "
    "c[0] = measure q[0]; c[1] = measure q[1]; c[2] = measure q[2];"
)


def damping() -> QuantumError:
    return amplitude_damping_error(NOISE["amplitudeDamping"]).compose(phase_damping_error(NOISE["phaseDamping"]))


def simulator() -> AerSimulator:
    model = NoiseModel()
    single = depolarizing_error(NOISE["depolarizing1q"], 1).compose(damping())
    double = depolarizing_error(NOISE["depolarizing2q"], 2).compose(damping().tensor(damping()))
    model.add_all_qubit_quantum_error(single, ["h", "x", "sx", "ry", "rz"])
    model.add_all_qubit_quantum_error(double, ["cx", "cz"])
    flip = NOISE["readoutError"]
    model.add_all_qubit_readout_error(ReadoutError([[1 - flip, flip], [flip, 1 - flip]]))
    return AerSimulator(method="density_matrix", noise_model=model, seed_simulator=1)


def density_matrix(circuit: QuantumCircuit) -> list[float]:
    circuit.save_density_matrix()
    matrix = simulator().run(circuit).result().data()["density_matrix"].data
    return [round(part, 12) for element in matrix.T.flatten() for part in (element.real, element.imag)]


counts = simulator().run(qasm3.loads(DYNAMIC), shots=SHOTS).result().get_counts()
reference = {
    "noise": NOISE,
    "plain": {"qasm": PLAIN, "densityMatrix": density_matrix(qasm3.loads(PLAIN))},
    "dynamic": {"qasm": DYNAMIC, "shots": SHOTS, "counts": [counts.get(f"{outcome:04b}", 0) for outcome in range(16)]},
}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")
