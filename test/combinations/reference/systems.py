"""Writes systems.json: PySCF's SCF and CASCI energies for small systems of every spin and charge."""

import json
from pathlib import Path

import numpy as np
from pyscf import gto, mcscf, qmmm, scf

WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692"

# name, atoms, basis, charge, multiplicity, active electrons, active orbitals, point charges
SYSTEMS = [
    ("H2", "H 0 0 0; H 0 0 0.74", "sto-3g", 0, 1, 2, 2, []),
    ("stretched H2", "H 0.3 0.2 0.1; H 1.3 1.4 1.2", "6-31g", 0, 1, 2, 3, []),
    ("triplet H2", "H 0 0 0; H 0 0 1.1", "6-31g", 0, 3, 2, 4, []),
    ("H2+", "H 0 0 0; H 0 0 1.06", "6-31g", 1, 2, 1, 3, []),
    ("HeH+", "He 0 0 0; H 0 0.5 0.6", "6-31g", 1, 1, 2, 3, []),
    ("He", "He 0 0 0", "6-31g", 0, 1, 2, 2, []),
    ("Li", "Li 0 0 0", "sto-3g", 0, 2, 3, 5, []),
    ("H3", "H 0 0 0; H 0 0 0.9; H 0 0.8 1.5", "sto-3g", 0, 2, 3, 3, []),
    ("H3-", "H 0 0 -1.05; H 0 0 0; H 0 0 1.05", "sto-3g", -1, 1, 4, 3, []),
    ("quartet H3", "H 0 0 -1.5; H 0 0 0; H 0 0 1.6", "sto-3g", 0, 4, 3, 3, []),
    ("H4", "H 0 0 0; H 0.8 0.1 0; H 0.9 1.3 0.3; H 0.1 1.5 -0.2", "sto-3g", 0, 1, 4, 4, []),
    ("LiH", "Li 0 0 0; H 0 0 1.6", "sto-3g", 0, 1, 2, 5, []),
    ("water", WATER, "sto-3g", 0, 1, 4, 4, []),
    ("water by two charges", WATER, "sto-3g", 0, 1, 4, 3, [[-0.8, 0.5, 0, 3.0], [0.4, 0, 0.8, 3.6]]),
    ("NH2", "N 0 0 0.1417; H 0 0.8033 -0.4959; H 0 -0.8033 -0.4959", "sto-3g", 0, 2, 3, 4, []),
    ("triplet CH2", "C 0 0 0.1027; H 0 0.9911 -0.3081; H 0 -0.9911 -0.3081", "sto-3g", 0, 3, 4, 4, []),
    ("O2", "O 0 0 0; O 0 0 1.2075", "sto-3g", 0, 3, 6, 4, []),
]


def solve(atoms: str, basis: str, charge: int, spin: int, electrons: int, orbitals: int, charges: list) -> dict:
    molecule = gto.M(atom=atoms, basis=basis, charge=charge, spin=spin, verbose=0)
    field = scf.rohf.ROHF(molecule) if spin else scf.RHF(molecule)
    if charges:
        field = qmmm.mm_charge(field, np.array(charges)[:, 1:], np.array(charges)[:, 0])
    field.run(conv_tol=1e-13)
    assert field.converged
    casci = mcscf.CASCI(field, orbitals, electrons).fix_spin_(ss=spin / 2 * (spin / 2 + 1))
    casci.kernel()
    return {"scf": field.e_tot, "casci": casci.e_tot}


KEYS = ["name", "atoms", "basis", "charge", "multiplicity", "electrons", "orbitals", "charges"]
rows = [dict(zip(KEYS, row, strict=True)) | solve(*row[1:4], row[4] - 1, *row[5:]) for row in SYSTEMS]
Path(__file__).with_suffix(".json").write_text(json.dumps(rows, indent=2) + "\n")
