"""The mean field of a molecule, with the fixed potential through which later stages see its surroundings."""

from typing import Any

import numpy as np
from pyscf import dft, scf, solvent

from contract import Ports, progress
from pyscf_carry import carried_density, gap_to_fresh_start
from pyscf_converge import converge, require_functional
from pyscf_embedding import embed, embedded_mean_field
from pyscf_system import Array, bare_core, build_mole, function_norms, in_surroundings, with_core


def mean_field_of(mol: Any, unrestricted: bool, functional: str | None) -> Any:
    """Named by class: for one electron PySCF's shortcuts would skip the iterations, and so the solvent."""
    if functional is None:
        return (scf.uhf.UHF if unrestricted else scf.rohf.ROHF if mol.spin else scf.hf.RHF)(mol)
    return (dft.uks.UKS if unrestricted else dft.roks.ROKS if mol.spin else dft.rks.RKS)(mol, xc=functional)


def total_density(mean_field: Any) -> Array:
    density: Array = np.asarray(mean_field.make_rdm1())
    return density if density.ndim == 2 else density.sum(axis=0)


def orbital_sets(mean_field: Any, to_molgate: Array) -> list[Ports]:
    """One set, or one for each spin; the fullest orbitals first."""
    parts = mean_field.mo_coeff, mean_field.mo_energy, mean_field.mo_occ
    sets = zip(*parts, strict=True) if np.ndim(mean_field.mo_occ) == 2 else [parts]
    return [
        {"coefficients": to_molgate @ coefficients[:, order], "energies": np.asarray(energies)[order].tolist()}
        for coefficients, energies, occupations in sets
        for order in [np.argsort(-occupations, kind="stable")]
    ]


def solve(
    system: Ports, options: Ports, dielectric: float | None, embedding: Ports | None, nearby: list[Array] | None
) -> Ports:
    """`nearby` holds the occupied orbitals of each spin at a neighbouring geometry."""
    mol = build_mole(system)
    mol.max_memory = options["memoryBytes"] / 1e6
    norms = function_norms(mol)
    functional = (embedding or options).get("functional")
    if functional is not None:
        require_functional(functional, "environment" if embedding else "scf")

    def set_up() -> tuple[Any, Any]:
        """Without the solvent, and with it."""
        dry = in_surroundings(mean_field_of(mol, options["unrestricted"] and not embedding, functional), system)
        if dielectric is None:
            return dry, dry
        wet = solvent.ddCOSMO(dry)
        wet.with_solvent.eps = dielectric
        return dry, wet

    plain, mean_field = set_up()
    whole_options = options | {"stability": "off"} if embedding else options
    stability = converge(mean_field, whole_options, carried_density(mean_field, nearby) if nearby else None)
    outputs: Ports = {"gap": gap_to_fresh_start(mean_field, set_up()[1], options) if nearby else 0.0}

    potential, constant = scf.hf.get_hcore(mol) - bare_core(mol), 0.0
    if dielectric is not None:
        # The reaction field stays as the mean field's density made it.
        density = total_density(mean_field)
        outputs["solventEnergy"], reaction = mean_field.with_solvent.kernel(density)
        constant = outputs["solventEnergy"] - float(np.vdot(density, reaction))
        potential += reaction
        with_core(plain, plain.get_hcore() + reaction, plain.energy_nuc() + constant)
        plain.set(mo_coeff=mean_field.mo_coeff, mo_occ=mean_field.mo_occ)

    to_molgate = np.diag(norms)
    if embedding:
        progress("Embedding")
        region = embed(plain, embedding)
        outputs["environment"] = {
            "electrons": mol.nelectron - sum(region.electrons),
            "density": region.environment_density * np.outer(norms, norms),
            "dftEnergy": mean_field.e_tot,
        }
        mean_field, start = embedded_mean_field(plain, region, options["unrestricted"])
        stability = converge(mean_field, options, start)
        potential, constant = potential + region.potential, constant + region.constant
        to_molgate = to_molgate @ region.space

    return outputs | {
        "energy": mean_field.e_tot,
        "iterations": mean_field.steps,
        "stability": stability,
        "sets": orbital_sets(mean_field, to_molgate),
        "fixedPotential": {"matrix": potential / np.outer(norms, norms), "energy": constant},
    }
