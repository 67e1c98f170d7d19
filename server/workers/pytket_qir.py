"""QIR bitcode, through pyqir. Reading takes the base profile: a straight run of calls on numbered qubits."""

import base64
import math
from collections.abc import Iterator

import pyqir
from pytket.circuit import Circuit, OpType

from contract import InputError, Ports

GATES = {
    **{f"{name.lower()}__body": OpType[name] for name in "X Y Z H S T Rx Ry Rz CX CY CZ CCX SWAP Reset".split()},
    "s__adj": OpType.Sdg,
    "t__adj": OpType.Tdg,
    "sx__body": OpType.SX,
    "cnot__body": OpType.CX,
    "rxx__body": OpType.XXPhase,
    "ryy__body": OpType.YYPhase,
    "rzz__body": OpType.ZZPhase,
}
MEASUREMENTS = ("m__body", "mz__body", "mresetz__body")
MAX_WIRES = 4096


class NotPlain(Exception):
    """Names the part of a program that a circuit cannot hold."""


def write(text: str) -> Ports:
    module = pyqir.Module.from_ir(pyqir.Context(), text)
    if fault := module.verify():
        raise ValueError(fault)
    return {"bytes": base64.b64encode(module.bitcode).decode()}


def calls_in(function: pyqir.Function) -> Iterator[pyqir.Call]:
    blocks, visited = function.basic_blocks[:1], 0
    while blocks:
        if (visited := visited + 1) > len(function.basic_blocks):
            raise NotPlain("a loop")
        for instruction in blocks[0].instructions:
            if isinstance(instruction, pyqir.Call):
                yield instruction
            elif instruction.opcode in (pyqir.Opcode.BR, pyqir.Opcode.RET) and len(instruction.successors) <= 1:
                blocks = instruction.successors
            else:
                raise NotPlain(f'the instruction "{str(instruction).strip()[:80]}"')


def step_of(call: pyqir.Call) -> tuple[str, list[float], list[int]]:
    """The operation, its angles in half turns, and the numbers of its qubits and result."""
    name = call.callee.name.removeprefix("__quantum__qis__")
    if name not in GATES and name not in MEASUREMENTS:
        raise NotPlain(f"a call to {call.callee.name}")
    angles = [arg.value / math.pi for arg in call.args if isinstance(arg, pyqir.FloatConstant)]
    numbers = [pyqir.ptr_id(arg) for arg in call.args if not isinstance(arg, pyqir.FloatConstant)]
    wires = [number for number in numbers if number is not None and number < MAX_WIRES]
    if len(wires) < len(numbers) or (name in MEASUREMENTS and len(wires) != 2):
        raise NotPlain(f"a call to {call.callee.name} whose arguments are not fixed qubits, results and angles")
    return name, angles, wires


def circuit_of(function: pyqir.Function) -> Circuit:
    bookkeeping = ("__quantum__rt__initialize", "_record_output", "__quantum__qis__barrier__body")
    steps = [step_of(call) for call in calls_in(function) if not call.callee.name.endswith(bookkeeping)]
    qubits = [wire for name, _, wires in steps for wire in (wires[:1] if name in MEASUREMENTS else wires)]
    bits = [wires[1] for name, _, wires in steps if name in MEASUREMENTS]
    declared = min(pyqir.required_num_qubits(function) or 0, MAX_WIRES)
    circuit = Circuit(max(declared, max(qubits, default=-1) + 1), max(bits, default=-1) + 1)
    for name, angles, wires in steps:
        if name in GATES:
            circuit.add_gate(GATES[name], angles, wires)
            continue
        circuit.Measure(wires[0], wires[1])
        if name == "mresetz__body":
            circuit.Reset(wires[0])
    return circuit


def read(name: str, data: str, bitcode: bool) -> Ports:
    contents, context = base64.b64decode(data), pyqir.Context()
    try:
        module = (
            pyqir.Module.from_bitcode(context, contents)
            if bitcode
            else pyqir.Module.from_ir(context, contents.decode())
        )
    except ValueError as error:
        raise InputError("malformed-file", f"{name}: This is not valid QIR ({str(error).splitlines()[0]}).") from error
    entries = [function for function in module.functions if pyqir.is_entry_point(function)]
    try:
        if len(entries) != 1:
            raise NotPlain(f"{len(entries)} entry points")
        return {"circuit": circuit_of(entries[0]).to_dict()}
    except NotPlain as part:
        raise InputError("malformed-file", f"{name}: This program is no plain circuit: it holds {part}.") from part
