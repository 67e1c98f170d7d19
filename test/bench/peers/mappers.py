"""Jordan-Wigner from integrals to Pauli terms, with the named package. It stops after `limit` seconds."""

import json
import os
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

# QDK/Chemistry reports its use over the network unless this is set before it loads.
os.environ["QSHARP_PYTHON_TELEMETRY"] = "none"

import numpy as np

request = json.load(sys.stdin)
ORBITALS = request["orbitals"]
ONE_BODY = np.reshape(request["oneBody"], (ORBITALS, ORBITALS))
larger, smaller = np.maximum(*np.indices(ONE_BODY.shape)), np.minimum(*np.indices(ONE_BODY.shape))
pair = larger * (larger + 1) // 2 + smaller
TWO_BODY = np.reshape(request["twoBody"], (pair.max() + 1, -1))[pair][:, :, pair]


def stop() -> None:
    print(json.dumps({"seconds": request["limit"], "stopped": True}), flush=True)
    os._exit(0)


def timed(mapping: Callable[[], Any]) -> tuple[Any, float]:
    if "limit" in request:
        timer = threading.Timer(request["limit"], stop)
        timer.daemon = True
        timer.start()
    start = time.perf_counter()
    return mapping(), time.perf_counter() - start


def with_qdk() -> tuple[Any, float]:
    from qdk_chemistry import data
    from qdk_chemistry.algorithms import create
    from qdk_chemistry.utils import Logger

    Logger.set_global_level("off")
    orbitals = data.ModelOrbitals(ORBITALS, True)
    integrals = data.CanonicalFourCenterHamiltonianContainer(ONE_BODY, TWO_BODY.ravel(), orbitals, 0, np.empty((0, 0)))
    hamiltonian = data.Hamiltonian(integrals)
    operator, seconds = timed(lambda: create("qubit_mapper", "qdk").run(hamiltonian))
    return operator.coefficients[[set(string) != {"I"} for string in operator.pauli_strings]], seconds


def with_nature() -> tuple[Any, float]:
    from qiskit_nature.second_q.hamiltonians import ElectronicEnergy
    from qiskit_nature.second_q.mappers import JordanWignerMapper

    energy = ElectronicEnergy.from_raw_integrals(ONE_BODY, TWO_BODY)
    operator, seconds = timed(lambda: JordanWignerMapper().map(energy.second_q_op()))
    return operator.coeffs[(operator.paulis.x | operator.paulis.z).any(axis=1)], seconds


def with_openfermion() -> tuple[Any, float]:
    import openfermion
    from openfermion.chem.molecular_data import spinorb_from_spatial

    def mapping() -> Any:
        one, two = spinorb_from_spatial(ONE_BODY, TWO_BODY.transpose(0, 2, 3, 1))
        return openfermion.jordan_wigner(openfermion.InteractionOperator(0, one, two / 2))

    operator, seconds = timed(mapping)
    return [value for string, value in operator.terms.items() if string], seconds


MAPPERS = {"QDK/Chemistry": with_qdk, "Qiskit Nature": with_nature, "OpenFermion": with_openfermion}
coefficients, seconds = MAPPERS[request["name"]]()
print(json.dumps({"seconds": seconds, "oneNorm": np.abs(coefficients).sum()}))
