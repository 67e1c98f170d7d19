"""Strongly contracted NEVPT2 on states of an active space."""

from typing import Any

import numpy as np
from pyscf import mcscf, mrpt

from contract import Ports, progress
from pyscf_scf import mean_field_of
from pyscf_system import Array, build_mole, function_norms, in_surroundings


def casci_of(system: Ports, orbitals: Array, core: int, active: int, electrons: list[int], memory: float) -> Any:
    mol = build_mole(system)
    mol.max_memory = memory / 1e6
    mean_field = in_surroundings(mean_field_of(mol, False, None), system)
    mean_field.mo_coeff = orbitals / function_norms(mol)[:, None]
    return mcscf.CASCI(mean_field, active, tuple(electrons), ncore=core)


def nevpt2(
    system: Ports, orbitals: Array, core: int, active: int, electrons: list[int], states: list[Array], memory: float
) -> Ports:
    """Orbitals run core, active, virtual. A state has a row for each alpha string and a column for each beta string,
    by ascending mask."""
    casci = casci_of(system, orbitals, core, active, electrons, memory)
    corrections = []
    for number, state in enumerate(states):
        progress(f"NEVPT2 of state {number}")
        casci.ci = state / np.linalg.norm(state)
        corrections.append(mrpt.NEVPT(casci).kernel())
    return {"corrections": corrections}
