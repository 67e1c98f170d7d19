"""Reads Molgate's circuit files with Qiskit, pytket and pyqir, and writes files of their own for Molgate to read."""

import json
import sys
from typing import Any

import numpy as np
import pyqir
from pytket import Circuit
from pytket.circuit import CircBox, OpType, PauliExpBox
from pytket.pauli import Pauli
from pytket.qasm import circuit_from_qasm_str
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Statevector

QIR_GATES = {"cnot__body": "cx", "s__adj": "sdg"}
QISKIT_GATES = (
    "id x y z h s sdg sx sxdg t tdg rx ry rz p r u u1 u2 u3 cx cy cz ch crx cry crz cp cu1 cu3 cu csx cs csdg "
    "swap iswap ecr dcx rxx ryy rzz rzx xx_plus_yy ccx ccz cswap"
)
TKET_GATES = {
    (1, 0): "X Y Z H S Sdg T Tdg V Vdg SX SXdg noop",
    (1, 1): "Rx Ry Rz U1",
    (1, 2): "U2 PhasedX",
    (1, 3): "U3 TK1",
    (2, 0): "CX CY CZ CH CS CSdg CSX CSXdg ECR SWAP ZZMax ISWAPMax",
    (2, 1): "CRx CRy CRz CU1 XXPhase YYPhase ZZPhase ISWAP PhaseGadget",
    (2, 3): "CU3 TK2",
    (3, 0): "CCX CSWAP",
}


def parts(state: np.ndarray) -> list[float]:
    return [part for amplitude in state for part in (amplitude.real, amplitude.imag)]


def qiskit_state(circuit: QuantumCircuit) -> list[float]:
    return parts(Statevector(circuit).data)


def tket_state(circuit: Circuit) -> list[float]:
    """In pytket, qubit 0 is the most significant bit."""
    return parts(circuit.get_statevector().reshape([2] * circuit.n_qubits).transpose().flatten())


def from_qir(text: str) -> QuantumCircuit:
    module = pyqir.Module.from_ir(pyqir.Context(), text)
    assert module.verify() is None
    main = next(filter(pyqir.is_entry_point, module.functions))
    circuit = QuantumCircuit(pyqir.required_num_qubits(main))
    for call in (i for block in main.basic_blocks for i in block.instructions if isinstance(i, pyqir.Call)):
        name = call.callee.name.removeprefix("__quantum__qis__")
        if name != call.callee.name and name != "mz__body":
            values = [a.value if isinstance(a, pyqir.FloatConstant) else pyqir.ptr_id(a) for a in call.args]
            getattr(circuit, QIR_GATES.get(name, name.removesuffix("__body")))(*values)
    return circuit


def states_of(files: dict[str, str]) -> dict[str, list[float]]:
    return {
        "Qiskit, OpenQASM 2": qiskit_state(qasm2.loads(files["qasm2"], strict=True)),
        "Qiskit, legacy OpenQASM 2": qiskit_state(QuantumCircuit.from_qasm_str(files["qasm2"])),
        "Qiskit, OpenQASM 3": qiskit_state(qasm3.loads(files["qasm3"])),
        "pytket, OpenQASM 2": tket_state(circuit_from_qasm_str(files["qasm2"])),
        "pytket, JSON": tket_state(Circuit.from_dict(json.loads(files["tket"]))),
        "pyqir": qiskit_state(from_qir(files["qir"])),
    }


def bound_states(files: dict[str, str], values: list[float]) -> list[list[float]]:
    tket = Circuit.from_dict(json.loads(files["tket"]))
    tket.symbol_substitution(dict(zip(sorted(tket.free_symbols(), key=str), values, strict=True)))
    return [qiskit_state(qasm3.loads(files["qasm3"]).assign_parameters(values)), tket_state(tket)]


def operation_names(files: dict[str, str]) -> list[list[str]]:
    circuits = [qasm2.loads(files["qasm2"], strict=True), qasm3.loads(files["qasm3"])]
    commands = Circuit.from_dict(json.loads(files["tket"])).get_commands()
    return [*([step.name for step in c.data] for c in circuits), [command.op.type.name for command in commands]]


def their_files() -> list[dict[str, Any]]:
    random = np.random.default_rng(1)
    qiskit = QuantumCircuit(3)
    for name in QISKIT_GATES.split() * 2:
        model = get_standard_gate_name_mapping()[name]
        gate = model.base_class(*random.uniform(-3, 3, len(model.params)))
        qiskit.append(gate, random.permutation(3)[: gate.num_qubits].tolist())
    tket = Circuit(3)
    for (qubits, angles), names in list(TKET_GATES.items()) * 2:
        for name in names.split():
            tket.add_gate(OpType[name], random.uniform(-1, 1, angles).tolist(), random.permutation(3)[:qubits].tolist())
    tket.add_pauliexpbox(PauliExpBox([Pauli.X, Pauli.I, Pauli.Y], 0.3), [2, 0, 1])
    tket.add_circbox(CircBox(Circuit(2).H(0).CX(0, 1)), [2, 0])
    tket.SWAP(0, 1).SWAP(1, 2).H(0)
    tket.replace_SWAPs()
    return [
        {"text": qasm2.dumps(qiskit), "state": qiskit_state(qiskit)},
        {"text": qasm3.dumps(qiskit), "state": qiskit_state(qiskit)},
        {"text": json.dumps(tket.to_dict()), "state": tket_state(tket)},
    ]


request = json.load(sys.stdin)
answer = {
    "states": [states_of(files) for files in request["bound"]],
    "symbolic": bound_states(request["symbolic"], request["values"]),
    "dynamic": operation_names(request["dynamic"]),
    "files": their_files(),
}
print(json.dumps(answer))
