"""Runs measurement circuits on a pytket backend. Credentials stay with its library, and never pass through here."""

import importlib
import itertools
import json
import time
from typing import Any

from pytket.backends.backend import Backend
from pytket.backends.resulthandle import ResultHandle
from pytket.backends.status import StatusEnum
from pytket.circuit import Bit, Circuit, Node, Qubit

from contract import ComputeError, InputError, Ports, progress

LONGEST_PAUSE_SECONDS = 30


def backend_class(name: str) -> type[Backend]:
    """`qiskit.AerBackend` is looked for among pytket's extensions, and then as it stands."""
    module, _, class_name = name.rpartition(".")
    reasons = []
    for candidate in (f"pytket.extensions.{module}", module):
        try:
            found = getattr(importlib.import_module(candidate), class_name)
        except (ImportError, AttributeError, ValueError) as error:
            reasons.append(str(error))
            continue
        if isinstance(found, type) and issubclass(found, Backend):
            return found
    reason = reasons[0] if reasons else "it is not a backend"
    message = f'There is no pytket backend "{name}" ({reason}). Check the name, and install its package in this Python.'
    raise InputError("pytket-backend", message, "name", "backend")


def find(name: str) -> Ports:
    backend_class(name)
    return {}


def aer_noise(noise: Ports, wires: list[int]) -> Any:
    """pytket reads a device's qubits and couplings from its noise model, so each of them is named."""
    from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error

    model = NoiseModel()
    one_qubit_gates = ["x", "y", "z", "h", "s", "sdg", "sx", "sxdg", "rx", "ry", "rz", "u", "u3"]
    flip = noise["readout_error"]
    for wire in wires:
        model.add_quantum_error(depolarizing_error(noise["depolarizing_1q"], 1), one_qubit_gates, [wire])
        model.add_readout_error(ReadoutError([[1 - flip, flip], [flip, 1 - flip]]), [wire])
    for pair in itertools.permutations(wires, 2):
        error = depolarizing_error(noise["depolarizing_2q"], 2)
        model.add_quantum_error(error, ["cx", "cz", "ecr", "rzz", "swap"], list(pair))
    return model


def option_value(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text


def open_backend(target: Ports) -> Backend:
    kind: Any = backend_class(target["name"])
    pairs = (option.partition("=") for option in target["options"])
    options = {key.strip(): option_value(value.strip()) for key, _, value in pairs}
    if target["noise"]:
        options["noise_model"] = aer_noise(target["noise"], target["wires"])
    try:
        backend: Backend = kind(*([target["device"]] if target["device"] else []), **options)
    except Exception as error:
        raise InputError("pytket-backend", f"{target['name']} could not be opened: {error}", None, "backend") from error
    if not (backend.supports_counts or backend.supports_shots):
        raise InputError("pytket-backend", f"{target['name']} takes no shots. Choose one that does.", "name", "backend")
    return backend


def fitted(circuit: Circuit, backend: Backend, target: Ports) -> Circuit:
    """A circuit that the backend can run stays as it is, on the qubits that `compile` chose."""
    if target["level"] is None:
        placed = circuit.copy()
        placed.rename_units({Qubit(index): Node(wire) for index, wire in enumerate(target["wires"])})
        for candidate in (circuit, placed):
            if backend.valid_circuit(candidate):
                return candidate
    return backend.get_compiled_circuit(circuit, optimisation_level=target["level"] or 0)


def counts_of(backend: Backend, handle: ResultHandle, bits: int) -> list[list[int]]:
    """Pairs of an outcome, whose bit b is classical bit b, and how often it came."""
    result = backend.get_result(handle)
    measured = [index for index in range(bits) if Bit(index) in result.c_bits]
    counts = result.get_counts([Bit(index) for index in measured])
    return sorted([sum(int(v) << b for v, b in zip(key, measured, strict=True)), int(n)] for key, n in counts.items())


def submit(target: Ports, parts: list[Ports], requests: list[Ports], seed: int | None) -> Ports:
    """Gives handles if another process can collect them, and else waits for the counts."""
    backend = open_backend(target)
    pieces = [Circuit.from_dict(part) for part in parts]
    circuits, added = [], 0
    for request in requests:
        whole = Circuit(len(target["wires"]), request["bits"])
        for piece in request["parts"]:
            whole.append(pieces[piece])
        circuits.append(fitted(whole, backend, target))
        added = max(added, circuits[-1].n_2qb_gates() - whole.n_2qb_gates())
    shots = [request["shots"] for request in requests]
    progress(f"Sending {len(circuits)} circuits to {target['name']}")
    if seed is None:
        handles = backend.process_circuits(circuits, shots)
    else:
        # With one seed, a simulator would draw the same numbers for every circuit and correlate their errors.
        jobs = enumerate(zip(circuits, shots, strict=True))
        handles = [backend.process_circuit(c, n, seed=(seed + 1_000_003 * k) % 2**31) for k, (c, n) in jobs]
    if backend.persistent_handles:
        return {"added": added, "handles": [str(handle) for handle in handles]}
    return {
        "added": added,
        "counts": [counts_of(backend, h, r["bits"]) for h, r in zip(handles, requests, strict=True)],
    }


def collect(target: Ports, handles: list[str], bits: list[int]) -> Ports:
    """Waits for the jobs. `lost` says why they will never finish, if so."""
    backend = open_backend(target)
    jobs = [ResultHandle.from_str(handle) for handle in handles]
    pause = 0.5
    try:
        for done, job in enumerate(jobs):
            while (status := backend.circuit_status(job)).status != StatusEnum.COMPLETED:
                if status.status in (StatusEnum.ERROR, StatusEnum.CANCELLED):
                    return {"lost": f"{status.status.name.lower()}: {status.message}"}
                progress(f"{done} of {len(jobs)} circuits done; the next is {status.status.name.lower()}")
                time.sleep(pause)
                pause = min(1.5 * pause, LONGEST_PAUSE_SECONDS)
        return {"counts": [counts_of(backend, job, count) for job, count in zip(jobs, bits, strict=True)]}
    except Exception as error:
        message = f"The job could not be collected ({error}). Run again to collect it; it will not be sent twice."
        raise ComputeError("pytket-job", message) from error
