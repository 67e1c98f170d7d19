"""HUGR packages, through the tket and hugr packages."""

import base64
from collections.abc import Iterator

import hugr.cli
from hugr import Hugr, Node, ops
from pytket.circuit import Circuit, OpType
from pytket.passes import AutoRebase
from tket._state import CompilationState

from contract import InputError, Ports

# The gates of HUGR's tket.quantum extension. Any other would be stored as an opaque pytket operation.
NATIVE = {OpType[name] for name in "CX CY CZ H X Y Z S Sdg T Tdg V Vdg Rx Ry Rz".split()}

# What a plain circuit is made of. TKET1 holds the pytket gates that HUGR has no name for.
PLAIN_NODES = (ops.Input, ops.Output, ops.Const, ops.LoadConst)
PLAIN_EXTENSIONS = ("tket.quantum.", "tket.rotation.", "tket.global_phase.", "TKET1.", "arithmetic.float.")
PLAIN_OPERATIONS = ("tket.qsystem.", ("ZZPhase", "PhasedX", "Rz", "Reset"))


def write(circuit: Ports) -> Ports:
    rebased = Circuit.from_dict(circuit)
    AutoRebase(NATIVE).apply(rebased)
    rebased.add_phase(-rebased.phase)
    envelope = CompilationState.from_tket1(rebased).to_bytes(omit_tket_exts=False)
    hugr.cli.validate(envelope)
    return {"bytes": base64.b64encode(envelope).decode()}


def foreign_parts(graph: Hugr[ops.Op], function: Node) -> Iterator[str]:
    for node in graph.children(function):
        op = graph[node].op
        if not isinstance(op, ops.ExtOp | ops.Custom):
            if not isinstance(op, PLAIN_NODES):
                yield type(op).__name__
            continue
        custom = op.to_custom_op() if isinstance(op, ops.ExtOp) else op
        name = f"{custom.extension}.{custom.op_name}"
        vendor, gates = PLAIN_OPERATIONS
        if not (name.startswith(PLAIN_EXTENSIONS) or (name.startswith(vendor) and custom.op_name in gates)):
            yield name


def read(name: str, data: str) -> Ports:
    def refusal(reason: str) -> InputError:
        return InputError("malformed-file", f"{name}: {reason}")

    try:
        state = CompilationState.from_bytes(base64.b64decode(data))
        modules = state.to_python().modules
    except Exception as error:
        raise refusal(f"This is not a HUGR package that tket can read ({str(error).splitlines()[0]}).") from error
    graph = modules[0]
    if not isinstance(graph[graph.entrypoint].op, ops.FuncDefn | ops.DFG):
        raise refusal("Its entry point is not a function, so it holds no one circuit.")
    if foreign := sorted(set(foreign_parts(graph, graph.entrypoint))):
        raise refusal(f"This program is no plain circuit: it holds {', '.join(foreign)}.")
    circuit = state.to_tket1()
    # tket hides whatever it cannot translate in a barrier, which a reader would drop.
    if any(getattr(command.op, "data", "") for command in circuit.get_commands()):
        raise refusal("This program is no plain circuit: it computes values that pytket's circuits cannot hold.")
    return {"circuit": circuit.to_dict()}
