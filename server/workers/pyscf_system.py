"""From Molgate's ElectronicSystem to PySCF's objects.

Both order basis functions alike. PySCF's Cartesian functions do not have norm 1, so matrices are rescaled.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscf import gto, scf
from pyscf.data.elements import ELEMENTS

from contract import Ports

Array = NDArray[np.float64]


def atom_labels(molecule: Ports) -> list[str]:
    """A label of its own for each atom, so that each can have its own shells."""
    return [
        f"{'GHOST-' if atom.get('ghost') else ''}{ELEMENTS[atom['atomicNumber']]}{index}"
        for index, atom in enumerate(molecule["atoms"])
    ]


def shells_by_label(basis: Ports, labels: list[str]) -> dict[str, list[Any]]:
    shells: dict[str, list[Any]] = {label: [] for label in labels}
    for shell in basis["shells"]:
        rows = zip(shell["exponents"], *shell["coefficients"], strict=True)
        shells[labels[shell["atom"]]].append([shell["angularMomentum"], *map(list, rows)])
    return shells


def mole_settings(system: Ports) -> Ports:
    """What a Mole and a Cell have in common."""
    molecule, basis = system["molecule"], system["basis"]
    labels = atom_labels(molecule)
    cores = basis.get("corePotentials", [])
    return {
        "atom": [(label, atom["position"]) for label, atom in zip(labels, molecule["atoms"], strict=True)],
        "unit": "bohr",
        "basis": shells_by_label(basis, labels),
        "cart": basis["cartesian"],
        "ecp": {labels[core["atom"]]: [core["electrons"], core["terms"]] for core in cores if core.get("terms")},
        "charge": molecule["charge"],
        "spin": molecule["multiplicity"] - 1,
        "verbose": 0,
    }


def build_mole(system: Ports) -> Any:
    return gto.M(**mole_settings(system))


def function_norms(mol: Any) -> Array:
    """Molgate's coefficients are PySCF's times these; its operators are PySCF's divided by them on both sides."""
    norms: Array = np.sqrt(np.diag(mol.intor("int1e_ovlp")))
    return norms


def charges_potential(mol: Any, charges: list[Ports]) -> tuple[Array, float]:
    """What point charges do to an electron, and their energy with the nuclei."""
    potential, energy = np.zeros((mol.nao, mol.nao)), 0.0
    nuclei = mol.atom_charges() != 0
    for charge in charges:
        with mol.with_rinv_origin(charge["position"]):
            potential -= charge["charge"] * mol.intor("int1e_rinv")
        distances = np.linalg.norm(mol.atom_coords()[nuclei] - charge["position"], axis=1)
        energy += charge["charge"] * float(np.sum(mol.atom_charges()[nuclei] / distances))
    return potential, energy


def bare_core(mol: Any) -> Array:
    core: Array = mol.intor_symmetric("int1e_kin") + mol.intor_symmetric("int1e_nuc")
    return core


def with_core(mean_field: Any, core: Array, constant: float) -> Any:
    mean_field.get_hcore = lambda *_: core
    mean_field.energy_nuc = lambda *_: constant
    return mean_field


def fitting_shells(system: Ports) -> dict[str, list[Any]] | None:
    basis = system.get("fittingBasis")
    return shells_by_label(basis, atom_labels(system["molecule"])) if basis else None


def with_fitting(mean_field: Any, system: Ports) -> Any:
    shells = fitting_shells(system)
    return mean_field.density_fit(shells) if shells else mean_field


def in_surroundings(mean_field: Any, system: Ports) -> Any:
    """Gives a mean field the system's point charges and fitting basis, and its fixed potential if the SCF has run."""
    mol = mean_field.mol
    potential, energy = charges_potential(mol, system["pointCharges"])
    if fixed := system.get("fixedPotential"):
        norms = function_norms(mol)
        core = bare_core(mol) + fixed["matrix"] * np.outer(norms, norms)
        energy += fixed["energy"]
    else:
        core = scf.hf.get_hcore(mol)
    mean_field.chkfile = None
    return with_fitting(with_core(mean_field, core + potential, mol.energy_nuc() + energy), system)
