"""Compiles the same Pauli rotations with pytket and with Qiskit, and routes the same circuits with Qiskit's SABRE."""

import json
import math
import sys
import time
from typing import Any

from pytket import Circuit, passes
from pytket.circuit import OpType, PauliExpBox
from pytket.pauli import Pauli
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import SparsePauliOp
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import HLSConfig

Case = dict[str, Any]


def with_pytket(case: Case) -> dict[str, float]:
    """Its best sequence: starting from PauliSimp gives more gates on every molecule here."""
    qubits = case["qubits"]
    circuit = Circuit(qubits)
    for rotation in case["rotations"]:
        letters = [Pauli[letter] for letter in rotation["pauli"]]
        circuit.add_pauliexpbox(PauliExpBox(letters, rotation["angle"] / math.pi), list(range(qubits)))
    start = time.perf_counter()
    passes.GreedyPauliSimp(thread_timeout=600).apply(circuit)
    greedy = {"greedyGates": circuit.n_2qb_gates(), "greedySeconds": time.perf_counter() - start}
    rebase = passes.AutoRebase({OpType.CX, OpType.TK1})
    passes.SequencePass([passes.DecomposeBoxes(), passes.FullPeepholeOptimise(), rebase]).apply(circuit)
    return {"gates": circuit.n_2qb_gates(), "seconds": time.perf_counter() - start, **greedy}


def cnots(circuit: QuantumCircuit, **options: Any) -> int:
    compiled = transpile(circuit, basis_gates=["cx", "u"], optimization_level=3, seed_transpiler=1, **options)
    return int(compiled.count_ops().get("cx", 0))


def with_rustiq(case: Case) -> int:
    rotations = case["rotations"]
    terms = SparsePauliOp([r["pauli"][::-1] for r in rotations], [r["angle"] / 2 for r in rotations])
    circuit = QuantumCircuit(case["qubits"])
    circuit.append(PauliEvolutionGate(terms), range(case["qubits"]))
    options = {"optimize_count": True, "preserve_order": True, "upto_phase": True}
    return cnots(circuit, hls_config=HLSConfig(PauliEvolution=[("rustiq", options)]))


def with_sabre(case: Case) -> int:
    coupling = CouplingMap(case["edges"])
    coupling.make_symmetric()
    return cnots(QuantumCircuit.from_qasm_str(case["qasm"]), coupling_map=coupling)


request = json.load(sys.stdin)
answer = {
    "synthesis": [{"pytket": with_pytket(case), "rustiq": with_rustiq(case)} for case in request["synthesis"]],
    "routing": [with_sabre(case) for case in request["routing"]],
}
print(json.dumps(answer))
