"""Compiles the same Pauli rotations with pytket and with Qiskit, and reports two-qubit gates and seconds."""

import json
import math
import sys
import time
from collections.abc import Callable
from typing import Any

from pytket import Circuit, passes
from pytket.circuit import OpType, PauliExpBox
from pytket.pauli import Pauli
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import SparsePauliOp
from qiskit.transpiler.passes import HLSConfig

Rotations = list[dict[str, Any]]
Result = dict[str, Any]


def timed(name: str, count: Callable[[], int]) -> Result:
    start = time.process_time()
    gates = count()
    return {"name": name, "gates": gates, "seconds": time.process_time() - start}


def with_pytket(qubits: int, rotations: Rotations, synthesis: passes.BasePass) -> int:
    circuit = Circuit(qubits)
    for rotation in rotations:
        letters = [Pauli[letter] for letter in rotation["pauli"]]
        circuit.add_pauliexpbox(PauliExpBox(letters, rotation["angle"] / math.pi), list(range(qubits)))
    rebase = passes.AutoRebase({OpType.CX, OpType.TK1})
    passes.SequencePass([synthesis, passes.DecomposeBoxes(), passes.FullPeepholeOptimise(), rebase]).apply(circuit)
    return circuit.n_2qb_gates()


def with_rustiq(qubits: int, rotations: Rotations, upto_phase: bool) -> int:
    terms = SparsePauliOp([r["pauli"][::-1] for r in rotations], [r["angle"] / 2 for r in rotations])
    circuit = QuantumCircuit(qubits)
    circuit.append(PauliEvolutionGate(terms), range(qubits))
    options = {"optimize_count": True, "preserve_order": True, "upto_phase": upto_phase}
    config = HLSConfig(PauliEvolution=[("rustiq", options)])
    compiled = transpile(circuit, basis_gates=["cx", "u"], hls_config=config, optimization_level=3, seed_transpiler=1)
    return int(compiled.count_ops().get("cx", 0))


def compare(qubits: int, rotations: Rotations) -> Result:
    pytket = [
        timed("GreedyPauliSimp", lambda: with_pytket(qubits, rotations, passes.GreedyPauliSimp(thread_timeout=600))),
        timed("PauliSimp", lambda: with_pytket(qubits, rotations, passes.PauliSimp())),
    ]
    return {
        "pytket": min(pytket, key=lambda result: result["gates"]),
        "rustiq": timed("Rustiq", lambda: with_rustiq(qubits, rotations, upto_phase=True)),
    }


print(json.dumps([compare(case["qubits"], case["rotations"]) for case in json.load(sys.stdin)]))
