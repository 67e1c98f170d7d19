"""Projection-based embedding in DFT (Manby et al., J. Chem. Theory Comput. 8, 2564, 2012).

The occupied Kohn-Sham orbitals are parted by SPADE (Claudino and Mayhall, J. Chem. Theory Comput. 15, 1053, 2019).
The embedded electrons then live in the complement of the environment's orbitals, so the projection is exact.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from pyscf import gto, scf

from contract import InputError, Ports, warn
from pyscf_system import Array, with_core

# Between the weights on the chosen atoms of the last embedded orbital and of the first that is left out.
CLEAR_GAP = 0.2


@dataclass
class Embedding:
    # Orthonormal orbitals open to the embedded electrons: closed shells, open shells, then empty ones.
    space: Array
    electrons: tuple[int, int]
    environment_density: Array
    potential: Array
    constant: float


def weights_on(mol: Any, atoms: list[int], orbitals: Array) -> tuple[Array, Array]:
    """The orbitals turned to lie most, then least, on some atoms; and their Löwdin weights there."""
    values, vectors = np.linalg.eigh(mol.intor("int1e_ovlp"))
    rows = np.concatenate([np.arange(*mol.aoslice_by_atom()[atom, 2:]) for atom in atoms])
    part = ((vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T @ orbitals)[rows]
    weights, rotation = np.linalg.eigh(part.T @ part)
    return orbitals @ rotation[:, ::-1], weights[::-1]


def embedded_count(weights: Array, open_shells: int, wanted: int | None) -> int:
    """Closed shells to embed: as many as asked, or those above the largest gap in the singular values."""
    if wanted is not None:
        pairs, odd = divmod(wanted - open_shells, 2)
        if odd or not 0 <= pairs <= len(weights):
            message = f"Use {'an odd' if open_shells % 2 else 'an even'} number from {open_shells or 2} to "
            message += f"{2 * len(weights) + open_shells}: the unpaired electrons and whole pairs are embedded."
            raise InputError("embedding-does-not-fit", message, "electrons", "environment")
        return pairs
    # Only an open shell can do without closed ones.
    edges = np.concatenate([[1.0], np.sqrt(np.maximum(weights, 0)), [0.0]])
    first = 0 if open_shells else 1
    pairs = first + int(np.argmax(-np.diff(edges)[first:]))
    if edges[pairs] - edges[pairs + 1] < CLEAR_GAP:
        message = "No clear gap parts the orbitals of these atoms from the rest. Set electrons, or take in more atoms."
        warn("embedding-unclear", message, "atoms", "environment")
    return pairs


def embed(whole: Any, request: Ports) -> Embedding:
    """`whole` is the converged restricted Kohn-Sham solution, without a solvent of its own."""
    mol = whole.mol
    closed, singly, empty = (whole.mo_coeff[:, whole.mo_occ == occupation] for occupation in (2, 1, 0))
    if np.any(weights_on(mol, request["atoms"], singly)[1] < 0.5):
        message = "An unpaired electron lies mostly outside these atoms. All must be embedded: take in its atoms."
        raise InputError("embedding-does-not-fit", message, "atoms", "environment")
    closed, weights = weights_on(mol, request["atoms"], closed)
    pairs = embedded_count(weights, singly.shape[1], request.get("electrons"))
    inside, outside = closed[:, :pairs], closed[:, pairs:]

    def field_and_energy(paired: Array) -> tuple[Array, float, Array]:
        """The spin-averaged Kohn-Sham field, the electronic energy and the density, with the open shells."""
        spins = np.array([paired @ paired.T + singly @ singly.T, paired @ paired.T])
        density = spins if mol.spin else spins.sum(axis=0)
        field = whole.get_veff(mol, density)
        energy = whole.energy_elec(density, whole.get_hcore(), field)[0]
        return np.asarray(field).mean(axis=0) if mol.spin else np.asarray(field), energy, spins.sum(axis=0)

    # E = E_wavefunction[h + v] + E_DFT[all] − E_DFT[embedded] − tr(D_embedded v)
    all_field, all_energy, _ = field_and_energy(closed)
    own_field, own_energy, own_density = field_and_energy(inside)
    potential = all_field - own_field
    return Embedding(
        space=np.hstack([inside, singly, empty]),
        electrons=(pairs + singly.shape[1], pairs),
        environment_density=2 * outside @ outside.T,
        potential=potential,
        constant=all_energy - own_energy - float(np.vdot(own_density, potential)),
    )


def embedded_mean_field(whole: Any, embedding: Embedding, unrestricted: bool) -> tuple[Any, Array]:
    """Hartree-Fock in the orbitals of the embedding's space, and the Kohn-Sham density to start it from."""
    space, (alpha, beta) = embedding.space, embedding.electrons
    model = gto.M(verbose=0)
    model.nelectron, model.spin, model.nao, model.incore_anyway = alpha + beta, alpha - beta, space.shape[1], True
    mean_field = (scf.uhf.UHF if unrestricted else scf.rohf.ROHF if alpha > beta else scf.hf.RHF)(model)

    def coulomb_exchange(_mol: Any, density: Array, hermi: int = 1, *_: Any, **__: Any) -> tuple[Array, ...]:
        fields = whole.get_jk(whole.mol, space @ np.asarray(density) @ space.T, hermi)
        return tuple(space.T @ field @ space for field in fields)

    mean_field.set(get_jk=coulomb_exchange, get_ovlp=lambda *_: np.eye(model.nao), direct_scf=False, chkfile=None)
    core = space.T @ (whole.get_hcore() + embedding.potential) @ space
    spins = np.array([np.diag(np.arange(model.nao) < count) for count in (alpha, beta)], dtype=float)
    guess = spins if unrestricted or alpha > beta else spins.sum(axis=0)
    return with_core(mean_field, core, whole.energy_nuc() + embedding.constant), guess
