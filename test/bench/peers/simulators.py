"""Simulates one circuit of u3 and cx gates with Qiskit Aer and with Qulacs, each at its faster setting."""

import json
import os
import sys
import time
from typing import Any

import qulacs
from qiskit import QuantumCircuit
from qiskit.quantum_info import Pauli
from qiskit_aer import AerSimulator
from qulacs.circuit import QuantumCircuitOptimizer

request = json.load(sys.stdin)
QUBITS, GATES = request["qubits"], request["gates"]


def with_aer(fusion: bool) -> dict[str, Any]:
    circuit = QuantumCircuit(QUBITS)
    for gate in GATES:
        getattr(circuit, gate["name"])(*gate["angles"], *gate["qubits"])
    circuit.save_expectation_value(Pauli("Z"), [request["observed"]])
    threads = int(os.environ["OMP_NUM_THREADS"])
    simulator = AerSimulator(method="statevector", fusion_enable=fusion, max_parallel_threads=threads)
    start = time.perf_counter()
    value = simulator.run(circuit, shots=1).result().data()["expectation_value"]
    return {"name": "Aer", "seconds": time.perf_counter() - start, "value": value}


def with_qulacs(fusion: bool) -> dict[str, Any]:
    circuit = qulacs.QuantumCircuit(QUBITS)
    for gate in GATES:
        add = circuit.add_CNOT_gate if gate["name"] == "cx" else circuit.add_U3_gate
        add(*gate["qubits"], *gate["angles"])
    start = time.perf_counter()
    if fusion:
        QuantumCircuitOptimizer().optimize_light(circuit)
    state = qulacs.QuantumState(QUBITS)
    circuit.update_quantum_state(state)
    value = 2 * state.get_zero_probability(request["observed"]) - 1
    return {"name": "Qulacs", "seconds": time.perf_counter() - start, "value": value}


runs = [[simulate(fusion) for fusion in (True, False)] for simulate in (with_aer, with_qulacs)]
print(json.dumps([min(pair, key=lambda run: run["seconds"]) for pair in runs]))
