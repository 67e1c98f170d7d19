"""VQE with all singles and doubles on PennyLane Lightning: adjoint gradients, a sparse Hamiltonian and L-BFGS."""

import json
import sys
from typing import Any

import numpy as np
import pennylane as qml
from scipy.optimize import minimize

request = json.load(sys.stdin)
molecule = qml.qchem.Molecule(request["symbols"], np.array(request["positions"], dtype=float), unit="angstrom")
hamiltonian, qubits = qml.qchem.molecular_hamiltonian(molecule, method="pyscf")
wires = range(qubits)
observable = qml.SparseHamiltonian(hamiltonian.sparse_matrix(wires), wires)
singles, doubles = qml.qchem.excitations(molecule.n_electrons, qubits)
reference = qml.qchem.hf_state(molecule.n_electrons, qubits)


@qml.qnode(qml.device("lightning.qubit", wires=qubits), diff_method="adjoint")
def energy(angles: Any) -> Any:
    qml.AllSinglesDoubles(angles, wires, reference, singles, doubles)
    return qml.expval(observable)


gradient = qml.grad(energy)


def objective(angles: Any) -> tuple[float, Any]:
    slopes = gradient(qml.numpy.array(angles))
    return float(gradient.forward), np.array(slopes)


start = np.zeros(len(singles) + len(doubles))
result = minimize(objective, start, jac=True, method="L-BFGS-B", options={"gtol": 1e-5})
print(json.dumps({"energy": result.fun}))
