"""Starts a mean field from that of a neighbouring scan point, as the built-in solver does."""

from typing import Any

import numpy as np
from pyscf import scf

from contract import ComputeError, Ports
from pyscf_converge import iterate
from pyscf_system import Array, function_norms


def carried_density(mean_field: Any, occupied: list[Array]) -> Array:
    """Each spin's occupied orbitals move with their atoms, and are made orthonormal again."""
    overlap, norms = mean_field.get_ovlp(), function_norms(mean_field.mol)
    moved = [orbitals / norms[:, None] for orbitals in occupied]
    spins = np.array([each @ np.linalg.pinv(each.T @ overlap @ each, 1e-6, hermitian=True) @ each.T for each in moved])
    return spins if isinstance(mean_field, scf.uhf.UHF | scf.rohf.ROHF) else spins.sum(axis=0)


def spin_densities(density: Any) -> Array:
    array: Array = np.asarray(density)
    return array if array.ndim == 3 else array[None] / 2


def gap_to_fresh_start(carried: Any, fresh: Any, options: Ports) -> float:
    """How far below a carried solution a fresh start ends; 0 if its first determinant has the same occupation."""
    overlap = fresh.get_ovlp()
    energies, orbitals = fresh.eig(fresh.get_fock(dm=fresh.get_init_guess()), overlap)
    first = fresh.make_rdm1(orbitals, fresh.get_occ(energies, orbitals))
    pairs = zip(spin_densities(first) @ overlap, spin_densities(carried.make_rdm1()) @ overlap, strict=True)
    if max(np.trace(ours) - np.trace(ours @ theirs) for ours, theirs in pairs) < 0.5:
        return 0.0
    try:
        iterate(fresh, options | {"tolerance": 1e-4}, first, second_order=False, quiet=True)
    except ComputeError:
        return 0.0
    return float(carried.e_tot - fresh.e_tot)
