"""Jordan-Wigner with OpenFermion, from integrals to Pauli terms."""

import json
import sys
import time

import numpy as np
import openfermion
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo

request = json.load(sys.stdin)
orbitals = request["orbitals"]
one_body = np.reshape(request["oneBody"], (orbitals, orbitals))
two_body = ao2mo.restore(1, np.array(request["twoBody"]), orbitals)

start = time.perf_counter()
one, two = spinorb_from_spatial(one_body, two_body.transpose(0, 2, 3, 1))
operator = openfermion.jordan_wigner(openfermion.InteractionOperator(0, one, two / 2))
seconds = time.perf_counter() - start
one_norm = sum(abs(value) for string, value in operator.terms.items() if string)
print(json.dumps({"seconds": seconds, "oneNorm": one_norm}))
