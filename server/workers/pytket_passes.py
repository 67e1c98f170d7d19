"""TKET's compiler passes, on circuits whose angles may be symbolic."""

from collections.abc import Callable

from pytket import passes
from pytket.circuit import Circuit, OpType
from sympy import Symbol

from contract import Ports

# No pass may leave the qubits permuted.
PASSES: dict[str, Callable[[], passes.BasePass]] = {
    "tket_peephole": lambda: passes.FullPeepholeOptimise(allow_swaps=False),
    "tket_clifford": lambda: passes.CliffordSimp(allow_swaps=False),
    "tket_kak": lambda: passes.KAKDecomposition(allow_swaps=False),
    "tket_synthesise": passes.SynthesiseTket,
    "tket_redundancies": passes.RemoveRedundancies,
}


def apply(name: str, circuit: Ports, parameters: list[str]) -> Ports:
    """The answer starts with one Rz for each parameter, which fixes their order for the reader."""
    working = Circuit.from_dict(circuit)
    passes.AutoRebase({OpType.CX, OpType.Rz, OpType.Rx, OpType.Ry, OpType.H, OpType.X, OpType.S, OpType.Sdg}).apply(
        working
    )
    PASSES[name]().apply(working)
    answer = working.to_dict()
    marks = Circuit(1)
    for parameter in parameters:
        marks.Rz(Symbol(parameter), 0)
    answer["commands"] = marks.to_dict()["commands"] + answer["commands"]
    return {"circuit": answer}
