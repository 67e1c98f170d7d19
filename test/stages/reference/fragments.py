"""Writes fragments.json: DMET and FMO energies from PySCF's solvers and density matrices, and H10's FCI curve."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np
from pyscf import ao2mo, cc, fci, gto, mp, qmmm, scf
from scipy.linalg import fractional_matrix_power
from scipy.optimize import brentq, least_squares

WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0.1 -0.7572 -0.4692"
CHAIN = "; ".join(f"H 0 0 {z}" for z in [0, 1.0, 2.2, 3.1, 4.4, 5.5])
TRIMER = "O 0 0 0; H 0.96 0 0; H -0.24 0.93 0; O 2.9 0 0.1; H 3.2 0.9 0.3; H 3.3 -0.3 -0.7; Li -0.9 -1.2 1.3"
DIMERS = "H 0 0 0; H 0 0 0.8; Li 0 3 0; H 0.3 3 1.6; H 2.5 1 0; H 2.7 1.2 0.7"


def ring(side):
    radius = side / (2 * np.sin(np.pi / 10))
    return "; ".join(f"H {radius * np.cos(a):.12f} {radius * np.sin(a):.12f} 0" for a in np.arange(10) * np.pi / 5)


def converged(field, guess=None):
    field.conv_tol, field.conv_tol_grad, field.max_cycle = 1e-12, 1e-8, 300
    field.kernel(guess)
    assert field.converged
    return field


def functions_on(molecule, atoms):
    return np.concatenate([np.arange(*molecule.aoslice_by_atom()[atom - 1, 2:]) for atom in atoms])


def solve_impurity(solver, h, eri, electrons, guess):
    """The one- and two-body density matrices, in the impurity's orbitals."""
    size = len(h)
    if solver == "casci":
        _, vector = fci.direct_spin0.kernel(h, eri, size, electrons, pspace_size=500, tol=1e-14)
        return fci.direct_spin0.make_rdm12(vector, size, electrons)
    empty = gto.M(verbose=0)
    empty.nelectron, empty.incore_anyway = electrons, True
    field = scf.RHF(empty)
    field.get_hcore, field.get_ovlp, field._eri = lambda *_: h, lambda *_: np.eye(size), ao2mo.restore(8, eri, size)
    c = converged(field, guess).mo_coeff
    method = mp.MP2(field).run() if solver == "mp2" else cc.CCSD(field).run(conv_tol=1e-12, conv_tol_normt=1e-9)
    two_body = np.einsum("ijkl,pi,qj,rk,sl->pqrs", method.make_rdm2(), c, c, c, c, optimize=True)
    return c @ method.make_rdm1() @ c.T, two_body


class Impurity:
    def __init__(self, field, local, density, fragment):
        rest = np.setdiff1d(np.arange(len(density)), fragment)
        occupations, vectors = np.linalg.eigh(density[np.ix_(rest, rest)])
        outside = np.eye(len(density))[:, rest] @ vectors
        basis = np.hstack([np.eye(len(density))[:, fragment], outside[:, abs(occupations - 1) < 1 - 1e-9]])
        core, orbitals = local @ outside[:, occupations > 2 - 1e-9], local @ basis
        core_density = 2 * core @ core.T
        j, k = field.get_jk(dm=core_density)
        self.size, self.electrons = len(fragment), field.mol.nelectron - 2 * core.shape[1]
        self.bare, self.field = (orbitals.T @ m @ orbitals for m in (field.get_hcore(), j - k / 2))
        self.eri = ao2mo.restore(1, ao2mo.kernel(field.mol, orbitals), orbitals.shape[1])
        self.constant = field.energy_nuc() + np.sum(core_density * (field.get_hcore() + j / 2 - k / 4))
        self.guess = basis.T @ density @ basis

    def solve(self, solver, potential):
        """The fragment's density matrix and its share of the energy."""
        n = self.size
        shift = np.diag(potential * (np.arange(len(self.bare)) < n))
        one, two = solve_impurity(solver, self.bare + self.field - shift, self.eri, self.electrons, self.guess)
        product = two * self.eri
        share = sum(np.moveaxis(product, axis, 0)[:n].sum() for axis in range(4)) / 8
        return one[:n, :n], np.sum((one * (self.bare + self.field / 2))[:n]) + share


def fitted_density(fock, occupied, fragments, targets):
    def density(parameters):
        operator, start = fock.copy(), 0
        for fragment in fragments:
            rows, columns = (fragment[indices] for indices in np.tril_indices(len(fragment)))
            operator[rows, columns] += parameters[start : (start := start + len(rows))]
        filled = np.linalg.eigh(operator)[1][:, :occupied]
        return 2 * filled @ filled.T

    def mismatch(parameters):
        matrix = density(parameters)
        return np.concatenate([(matrix[np.ix_(f, f)] - t).ravel() for f, t in zip(fragments, targets, strict=True)])

    start = np.zeros(sum(len(f) * (len(f) + 1) // 2 for f in fragments))
    return density(least_squares(mismatch, start, jac="3-point", xtol=1e-14, ftol=1e-14, gtol=1e-14).x)


def dmet(atoms, basis, groups, solver, self_consistent=False, spin=0):
    molecule = gto.M(atom=atoms, basis=basis, spin=spin, charge=spin, verbose=0)
    field = converged(scf.RHF(molecule))
    local, root = (fractional_matrix_power(field.get_ovlp(), power).real for power in (-0.5, 0.5))
    density = root @ (field.mo_coeff * field.mo_occ) @ field.mo_coeff.T @ root
    fragments = [functions_on(molecule, group) for group in groups]
    while True:
        impurities = [Impurity(field, local, density, fragment) for fragment in fragments]
        if len(groups) == 1:
            (only,) = impurities
            electrons = ((only.electrons + spin) // 2, (only.electrons - spin) // 2)
            h = only.bare + only.field
            return fci.direct_spin1.kernel(h, only.eri, len(h), electrons, tol=1e-13)[0] + only.constant

        def excess(potential, impurities=impurities):
            return sum(np.trace(each.solve(solver, potential)[0]) for each in impurities) - molecule.nelectron

        potential = brentq(excess, -0.1, 0.1, xtol=1e-10)
        targets, energies = zip(*(each.solve(solver, potential) for each in impurities), strict=True)
        previous = density
        if self_consistent:
            density = fitted_density(local @ field.get_fock() @ local, molecule.nelec[0], fragments, targets)
        if abs(density - previous).max() < 1e-7:
            return sum(energies) + molecule.energy_nuc()


def fmo(atoms, basis, groups, solver, charges, frozen_core=False, point_charges=()):
    """As Σ E′_I + Σ (E′_IJ − E′_I − E′_J) + Σ tr ΔD V, with the fields from three-fragment integrals."""
    rows = atoms.split("; ")

    def molecule_of(members):
        listed = [rows[atom - 1] for member in members for atom in groups[member]]
        return gto.M(atom=listed, basis=basis, charge=sum(charges[member] for member in members), verbose=0)

    def isolated(molecule):
        positions, sizes = [each[1:] for each in point_charges], [each[0] for each in point_charges]
        return qmmm.mm_charge(scf.RHF(molecule), positions, sizes) if point_charges else scf.RHF(molecule)

    everyone = range(len(groups))
    densities = [converged(isolated(molecule_of([k]))).make_rdm1() for k in everyone]

    def embedded(members):
        own, potential = molecule_of(members), 0
        for k in set(everyone) - set(members):
            other = molecule_of([k])
            potential += scf.jk.get_jk((own, own, other, other), densities[k], "ijkl,lk->ij", intor="int2e")
            potential -= np.einsum(
                "g,gij->ij", other.atom_charges(), own.intor("int1e_grids", grids=other.atom_coords())
            )
        field = isolated(own)
        core = field.get_hcore() + potential
        field.get_hcore = lambda *_: core
        return converged(field), potential

    for _ in range(25):
        densities = [embedded([k])[0].make_rdm1() for k in everyone]

    def internal_energy(members):
        field, potential = embedded(members)
        frozen = int(sum(field.mol.atom_charges() > 4)) + int(sum(field.mol.atom_charges() == 3)) if frozen_core else 0
        methods = {"mp2": mp.MP2, "ccsd": cc.CCSD}
        energy = field.e_tot
        if solver == "casci":
            energy = fci.FCI(field).kernel()[0]
        elif solver in methods and frozen < field.mol.nelec[0]:
            energy = methods[solver](field, frozen=frozen).run(conv_tol=1e-11).e_tot
        # Taking off the monomer densities' energy in the field leaves E′ + tr ΔD V.
        start = 0
        for member in members:
            block = slice(start, start := start + len(densities[member]))
            energy -= np.sum(densities[member] * potential[block, block])
        return energy

    singles = [internal_energy([k]) for k in everyone]
    return sum(singles) + sum(internal_energy([i, j]) - singles[i] - singles[j] for i, j in combinations(everyone, 2))


PAIRS = [[1, 2], [3, 4], [5, 6]]
HYDRATE = {"atoms": TRIMER, "basis": "6-31g", "groups": [[1, 2, 3], [4, 5, 6], [7]], "charges": [0, 0, 1]}
CASES = [
    (dmet, {"atoms": WATER, "basis": "sto-3g", "groups": [[1], [2], [3]], "solver": "casci"}),
    (dmet, {"atoms": WATER, "basis": "6-31g", "groups": [[1], [2], [3]], "solver": "mp2"}),
    (dmet, {"atoms": CHAIN, "basis": "sto-3g", "groups": PAIRS, "solver": "ccsd"}),
    (dmet, {"atoms": CHAIN, "basis": "sto-3g", "groups": PAIRS, "solver": "casci"}),
    (dmet, {"atoms": CHAIN, "basis": "sto-3g", "groups": PAIRS, "solver": "casci", "self_consistent": True}),
    (dmet, {"atoms": CHAIN, "basis": "sto-3g", "groups": PAIRS, "solver": "mp2", "self_consistent": True}),
    (dmet, {"atoms": CHAIN, "basis": "6-31g", "groups": [[3]], "solver": "casci"}),
    (dmet, {"atoms": CHAIN, "basis": "sto-3g", "groups": [[3, 4]], "solver": "casci", "spin": 1}),
    (fmo, {**HYDRATE, "solver": "hf"}),
    (fmo, {**HYDRATE, "solver": "mp2", "frozen_core": True}),
    (fmo, {"atoms": DIMERS, "basis": "sto-3g", "groups": PAIRS, "solver": "casci", "charges": [0, 0, 0]}),
    (
        fmo,
        {"atoms": DIMERS, "basis": "6-31g", "groups": PAIRS, "solver": "ccsd", "charges": [0, 0, 0]}
        | {"point_charges": [[0.5, -3, 0, 1]]},
    ),
]

cases = [{"method": method.__name__, **inputs, "energy": method(**inputs)} for method, inputs in CASES]
stretch = []
for side in [0.8, 1.0, 1.4, 1.8, 2.4]:
    field = converged(scf.RHF(gto.M(atom=ring(side), basis="sto-6g", verbose=0)))
    stretch.append({"side": side, "fci": fci.FCI(field, singlet=True).run(max_cycle=500).e_tot, "rhf": field.e_tot})
lines = [",\n".join(json.dumps(each) for each in group) for group in (cases, stretch)]
Path(__file__).with_suffix(".json").write_text(f'{{"cases": [\n{lines[0]}\n], "ring": [\n{lines[1]}\n]}}\n')
