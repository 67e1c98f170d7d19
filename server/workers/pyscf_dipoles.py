"""Reference dipoles from DFT and TD-DFT, for choosing an active space."""

from typing import Any

import numpy as np
from pyscf import tdscf

from contract import ComputeError, InputError, Ports, progress
from pyscf_converge import require_functional
from pyscf_scf import mean_field_of
from pyscf_system import Array, build_mole, in_surroundings, with_core

# In atomic units: small beside the hyperpolarisability, large beside the noise of an excitation energy.
FIELD = 2e-4
SPARE_ROOTS = 2


def converged(solver: Any, what: str) -> Any:
    if not np.all(solver.converged):
        message = f"The {what} for the reference dipoles did not converge. Try another functional, or give numbers."
        raise ComputeError("reference-not-converged", message, "reference")
    return solver


def kohn_sham(system: Ports, functional: str, field: Array, density: Array | None = None) -> Any:
    mol = build_mole(system)
    mean_field = in_surroundings(mean_field_of(mol, mol.spin > 0, functional), system)
    core = mean_field.get_hcore() + np.einsum("x,xij->ij", field, mol.intor("int1e_r"))
    with_core(mean_field, core, mean_field.energy_nuc())
    return converged(mean_field.run(density, conv_tol=1e-11, conv_tol_grad=1e-7, max_cycle=200), "DFT calculation")


def excitation_energies(mean_field: Any, count: int) -> Array:
    """Of the lowest singlets. Spare roots keep the iterations from passing over one."""
    response = tdscf.TDDFT(mean_field).run(nstates=count + SPARE_ROOTS, conv_tol=1e-5)
    response.converged = response.converged[:count]
    energies: Array = converged(response, "TD-DFT calculation").e[:count]
    return energies


def reference(system: Ports, functional: str, highest: int, axes: list[list[float]]) -> Ports:
    """The dipole of each state up to `highest`, in atomic units. An excited state's is relaxed: μ₀ − dω/dF.

    `axes` are the orthonormal directions in which symmetry allows a dipole.
    """
    try:
        require_functional(functional, "active_space")
    except InputError as error:
        raise InputError(error.problem["code"], str(error), "reference") from error
    progress("DFT reference dipole")
    ground = kohn_sham(system, functional, np.zeros(3))
    dipoles = np.tile(ground.dip_moment(unit="AU", verbose=0), (highest + 1, 1))
    for number, axis in enumerate(np.array(axes) if highest else []):
        progress(f"TD-DFT reference dipoles, direction {number + 1} of {len(axes)}")
        plus, minus = (
            excitation_energies(kohn_sham(system, functional, size * axis, ground.make_rdm1()), highest)
            for size in (FIELD, -FIELD)
        )
        dipoles[1:] -= np.outer(plus - minus, axis) / (2 * FIELD)
    return {"dipoles": dipoles.tolist()}
