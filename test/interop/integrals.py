"""PySCF's integrals over the given shells, with every function scaled to norm 1."""

import json
import sys

import numpy as np
from pyscf import gto

job = json.load(sys.stdin)
labels = [f"He{index}" for index in range(len(job["positions"]))]
basis = {label: [] for label in labels}
for shell in job["shells"]:
    rows = zip(shell["exponents"], *shell["coefficients"], strict=True)
    basis[labels[shell["atom"]]].append([shell["angularMomentum"], *map(list, rows)])
mol = gto.M(atom=list(zip(labels, job["positions"], strict=True)), unit="bohr", basis=basis, cart=job["cartesian"])

scale = np.diag(mol.intor("int1e_ovlp")) ** -0.5
pairs = np.outer(scale, scale)
repulsion = mol.intor("int2e") * pairs[:, :, None, None] * pairs
second = mol.intor("int1e_rr")[[0, 1, 2, 4, 5, 8]]
arrays = dict(
    overlap=mol.intor("int1e_ovlp") * pairs,
    core=(mol.intor("int1e_kin") + mol.intor("int1e_nuc")) * pairs,
    dipole=mol.intor("int1e_r") * pairs,
    second=second * pairs,
    repulsion=repulsion.ravel()[:: job["stride"]],
)
print(json.dumps({name: array.ravel().tolist() for name, array in arrays.items()}))
