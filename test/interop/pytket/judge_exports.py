"""Judges exported files with the peers' own readers, and writes programs that are no plain circuits."""

import json
import sys
from pathlib import Path

import hugr.cli
import numpy as np
import pyqir
from hugr import tys
from hugr.build.function import Module
from hugr.package import Package
from pytket import Circuit
from tket._state import CompilationState

folder = Path(json.load(sys.stdin))
envelope = (folder / "h2.hugr").read_bytes()
hugr.cli.validate(envelope)
ours = Circuit.from_dict(json.loads((folder / "h2.json").read_text()))
theirs = CompilationState.from_bytes(envelope).to_tket1()
module = pyqir.Module.from_bitcode(pyqir.Context(), (folder / "h2.bc").read_bytes())

program = Module()
function = program.define_function("main", [tys.Qubit, tys.Bool])
qubit, flag = function.inputs()
with function.add_if(flag, qubit) as branch:
    branch.set_outputs(*branch.inputs())
with branch.add_else() as other:
    other.set_outputs(*other.inputs())
function.set_outputs(other.conditional_node[0])
program.hugr.entrypoint = function.parent_node
(folder / "branching.hugr").write_bytes(Package([program.hugr]).to_bytes())

adaptive = pyqir.SimpleModule("adaptive", 4, 1)
gates = pyqir.BasicQisBuilder(adaptive.builder)
gates.mz(adaptive.qubits[0], adaptive.results[0])
gates.if_result(adaptive.results[0], lambda: gates.x(adaptive.qubits[1]))
(folder / "adaptive.bc").write_bytes(adaptive.bitcode())

print(
    json.dumps(
        {
            "overlap": abs(np.trace(ours.get_unitary().conj().T @ theirs.get_unitary())) / 2**ours.n_qubits,
            "fault": module.verify(),
            "cnots": str(module).count("call void @__quantum__qis__cnot__body"),
        }
    )
)
