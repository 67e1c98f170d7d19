"""Jordan-Wigner from integrals to Pauli terms, with Qiskit Nature and with OpenFermion."""

import json
import sys
import time

import numpy as np
import openfermion
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo
from qiskit_nature.second_q.hamiltonians import ElectronicEnergy
from qiskit_nature.second_q.mappers import JordanWignerMapper

request = json.load(sys.stdin)
orbitals = request["orbitals"]
one_body = np.reshape(request["oneBody"], (orbitals, orbitals))
two_body = ao2mo.restore(1, np.array(request["twoBody"]), orbitals)


def with_nature() -> list[float]:
    operator = JordanWignerMapper().map(ElectronicEnergy.from_raw_integrals(one_body, two_body).second_q_op())
    return list(operator.coeffs[(operator.paulis.x | operator.paulis.z).any(axis=1)].real)


def with_openfermion() -> list[float]:
    one, two = spinorb_from_spatial(one_body, two_body.transpose(0, 2, 3, 1))
    operator = openfermion.jordan_wigner(openfermion.InteractionOperator(0, one, two / 2))
    return [complex(value).real for string, value in operator.terms.items() if string]


results = []
for name, mapping in {"Qiskit Nature": with_nature, "OpenFermion": with_openfermion}.items():
    start = time.perf_counter()
    coefficients = mapping()
    results.append({"name": name, "seconds": time.perf_counter() - start, "oneNorm": np.abs(coefficients).sum()})
print(json.dumps(results))
