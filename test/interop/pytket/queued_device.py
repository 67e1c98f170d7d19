"""A stand-in for a vendor's backend. Its queue is a folder: a job is done once the file `open` exists there."""

import json
from pathlib import Path

from pytket.backends import Backend, CircuitStatus, ResultHandle, StatusEnum
from pytket.backends.backendresult import BackendResult
from pytket.circuit import Circuit
from pytket.passes import AutoRebase, SequencePass
from pytket.utils.outcomearray import OutcomeArray


def sample(circuit: Circuit, shots: int, seed: int) -> BackendResult:
    """Shots of the final measurements, each of whose bits is flipped with probability 0.03."""
    import numpy as np

    body, sources = Circuit(), {}
    for qubit in circuit.qubits:
        body.add_qubit(qubit)
    for command in circuit.get_commands():
        if command.bits:
            sources[command.bits[0]] = circuit.n_qubits - 1 - circuit.qubits.index(command.qubits[0])
        else:
            body.add_gate(command.op, command.qubits)
    random = np.random.default_rng(seed)
    states = random.choice(2**circuit.n_qubits, shots, p=abs(body.get_statevector()) ** 2)
    bits = (states[:, None] >> np.array(list(sources.values()))) & 1
    return BackendResult(
        shots=OutcomeArray.from_readouts(bits ^ (random.random(bits.shape) < 0.03)), c_bits=list(sources)
    )


class QueuedDevice(Backend):
    _supports_shots = _supports_counts = _persistent_handles = True
    required_predicates = []
    _result_id_type = (int,)

    def __init__(self, device: str, queue: str):
        super().__init__()
        self.queue = Path(queue)

    def rebase_pass(self):
        return AutoRebase(set())

    def default_compilation_pass(self, optimisation_level=2):
        return SequencePass([])

    def process_circuits(self, circuits, n_shots=None, valid_check=True, **kwargs):
        first = len(list(self.queue.glob("job-*")))
        for number, (circuit, shots) in enumerate(zip(circuits, n_shots, strict=True), first):
            (self.queue / f"job-{number}").write_text(json.dumps([circuit.to_dict(), shots]))
        return [ResultHandle(first + offset) for offset in range(len(circuits))]

    def circuit_status(self, handle):
        if (self.queue / "broken").exists():
            return CircuitStatus(StatusEnum.ERROR, "the fridge is warm")
        return CircuitStatus(StatusEnum.COMPLETED if (self.queue / "open").exists() else StatusEnum.QUEUED)

    def get_result(self, handle, **kwargs):
        circuit, shots = json.loads((self.queue / f"job-{handle[0]}").read_text())
        return sample(Circuit.from_dict(circuit), shots, handle[0])
