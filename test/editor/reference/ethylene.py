"""Writes ethylene.json: PySCF's values for the π space of examples/ethylene-orbitals.qchem."""

import json
from pathlib import Path

from pyscf import gto, mcscf, scf

ATOMS = """
C 0 0 0.6695; C 0 0 -0.6695
H 0 0.9289 1.2321; H 0 -0.9289 1.2321; H 0 0.9289 -1.2321; H 0 -0.9289 -1.2321
"""

mean_field = scf.RHF(gto.M(atom=ATOMS, basis="6-31g", verbose=0)).run(conv_tol=1e-12)
values = {"homo": mean_field.mo_energy[7], "casci": mcscf.CASCI(mean_field, 2, 2).kernel()[0]}
Path(__file__).with_suffix(".json").write_text(json.dumps(values) + "\n")
