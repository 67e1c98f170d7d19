"""Hartree-Fock for a crystal on a Γ-centred mesh of k-points, and its Hamiltonian in real orbitals.

A mesh is the Γ point of a supercell, which is where the orbitals can be real. The Hamiltonian is that supercell's
divided by its number of cells, so that every energy from it is per cell as the workflow writes it.
"""

from typing import Any

import numpy as np
from pyscf import ao2mo, lib
from pyscf.pbc import gto, scf, tools
from pyscf.pbc.tools import k2gamma

from contract import ComputeError, InputError, Ports, progress, warn
from pyscf_converge import converge
from pyscf_system import Array, atom_labels, fitting_shells, mole_settings

DEGENERATE = 1e-5


def build_cell(system: Ports, pseudopotential: str) -> Any:
    molecule = system["molecule"]
    labels = atom_labels(molecule)
    pseudo = {}
    for core in system["basis"].get("corePotentials", []):
        if not core.get("terms"):
            valence = molecule["atoms"][core["atom"]]["atomicNumber"] - core["electrons"]
            pseudo[labels[core["atom"]]] = f"{pseudopotential}-q{valence}"
    try:
        return gto.M(**mole_settings(system), a=molecule["cell"], pseudo=pseudo or None)
    except lib.exceptions.BasisNotFoundError as error:
        message = f"PySCF has no {pseudopotential} pseudopotential for one of these elements. Choose another."
        raise InputError("unknown-pseudopotential", message, "pseudopotential") from error


def solve_mesh(cell: Any, mesh: list[int], options: Ports) -> Any:
    points = cell.make_kpts(mesh)
    mean_field = (scf.KROHF if cell.spin else scf.KRHF)(cell, points).density_fit(options["fitting"]).set(chkfile=None)
    if cell.spin:
        mean_field.nelec = tuple(len(points) * count for count in cell.nelec)
    converge(mean_field, options | {"stability": "off"})
    return mean_field


def solve_supercell(cell: Any, mesh: list[int], options: Ports, on_mesh: Any) -> tuple[Any, str]:
    cells = int(np.prod(mesh))
    supercell, density = cell, None
    if on_mesh is not None:
        supercell, phases = k2gamma.get_phase(cell, on_mesh.kpts, mesh)
        supercell.spin = cells * cell.spin
        blocks = np.einsum("Rk,...kuv,Sk->...RuSv", phases, np.asarray(on_mesh.make_rdm1()), phases.conj()).real
        density = blocks.reshape(*blocks.shape[:-4], supercell.nao, supercell.nao)
    mean_field = (scf.ROHF if cell.spin else scf.RHF)(supercell).density_fit(options["fitting"]).set(chkfile=None)
    # Following an instability would leave the crystal's translations, and so the solution on the mesh.
    stability = converge(mean_field, options if on_mesh is None else options | {"stability": "off"}, density)
    if on_mesh is not None and abs(mean_field.e_tot / cells - on_mesh.e_tot) > 1e-5:
        message = (
            "The solution on this mesh has no real orbitals, as happens when a band is partly filled, so it gives no "
            "Hamiltonian. Choose another mesh."
        )
        raise ComputeError("no-real-orbitals", message, "kpoints")
    return mean_field, stability


def hamiltonian_of(mean_field: Any, first: int, end: int, cells: int) -> Ports:
    """Orbitals before `first` are frozen, and those from `end` on are dropped."""
    order = np.argsort(-mean_field.mo_occ, kind="stable")
    # PySCF fills the places of linearly dependent functions with orbitals of zeros.
    order = order[np.any(mean_field.mo_coeff[:, order] != 0, axis=0)]
    orbitals, energies, cell = mean_field.mo_coeff[:, order], np.asarray(mean_field.mo_energy)[order], mean_field.cell
    if any(0 < edge < len(energies) and abs(energies[edge] - energies[edge - 1]) < DEGENERATE for edge in (first, end)):
        warn("window-splits-set", "The window takes only some of a set of degenerate orbitals. Widen it.", "window")
    frozen, kept = orbitals[:, :first], orbitals[:, first:end]
    density: Array = frozen @ frozen.T
    coulomb, exchange = mean_field.with_df.get_jk(density, exxdiv=None)
    core = mean_field.get_hcore()
    fock = core + 2 * coulomb - exchange
    # Ewald's correction to the exchange is the same for every state: half the Madelung constant for each electron.
    ewald = -0.5 * cell.nelectron * tools.madelung(cell, np.zeros((1, 3)))
    return {
        "coreEnergy": (mean_field.energy_nuc() + ewald + float(np.vdot(density, core + fock))) / cells,
        "oneBody": kept.T @ fock @ kept / cells,
        "twoBody": ao2mo.restore(4, mean_field.with_df.ao2mo(kept).real, kept.shape[1]) / cells,
        "energies": energies[first:end].tolist(),
    }


def band_gap(mean_field: Any) -> float | None:
    energies, occupations = np.hstack(mean_field.mo_energy), np.hstack(mean_field.mo_occ)
    empty = energies[occupations == 0]
    return float(empty.min() - energies[occupations > 0].max()) if empty.size else None


def solve(system: Ports, options: Ports, mesh: list[int], pseudopotential: str, window: list[int] | None) -> Ports:
    """`window` is the first orbital of the Hamiltonian and the one past its last, if one is wanted."""
    cell = build_cell(system, pseudopotential)
    cell.max_memory = options["memoryBytes"] / 1e6
    options = options | {"fitting": fitting_shells(system)}
    points, repeats = int(np.prod(mesh)), int(np.prod(system["molecule"].get("supercell") or 1))
    progress("Periodic integrals")
    solution = on_mesh = solve_mesh(cell, mesh, options) if points > 1 else None
    stability, hamiltonian = "unchecked", None
    if window is not None or on_mesh is None:
        real, stability = solve_supercell(cell, mesh, options, on_mesh)
        solution = on_mesh or real
        if window is not None:
            progress("Integrals of the supercell's orbitals")
            hamiltonian = hamiltonian_of(real, window[0], window[1], points * repeats)
    assert solution is not None
    outputs = {
        "energy": solution.e_tot / repeats,
        "iterations": solution.steps,
        "stability": stability,
        "nuclearRepulsion": cell.energy_nuc() / repeats,
        "gap": band_gap(solution),
        "hamiltonian": hamiltonian,
    }
    return {port: value for port, value in outputs.items() if value is not None}
