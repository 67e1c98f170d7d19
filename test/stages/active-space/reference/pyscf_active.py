"""Writes pyscf-active.json: active spaces, CASCI and CASSCF as PySCF finds them."""

import json
from pathlib import Path

import numpy as np
from pyscf import ao2mo, cc, fci, gto, lo, mcscf, mp, scf
from pyscf.mcscf import avas

ATOMS = {
    "water": "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692",
    "HF": "F 0 0 0; H 0 0 0.92",
    "CO": "C 0 0 0; O 0 0 1.128",
    "C2": "C 0 0 0; C 0 0 1.25",
    "N2": "N 0 0 0; N 0 0 1.0977",
    "F2": "F 0 0 0; F 0 0 1.41",
    "H2": "H 0 0 0; H 0 0 1.5",
    "CN": "C 0 0 0; N 0 0 1.172",
    "HCl": "Cl 0 0 0; H 0 0 1.275",
    "ZnH2": "Zn 0 0 0; H 0 0 1.54; H 0 0 -1.54",
    "BeH2": "Be 0 0 0; H 0 0 1.33; H 0 0 -1.33",
    "CH2": "C 0 0 0.1027; H 0 0.9911 -0.3081; H 0 -0.9911 -0.3081",
    "NH2": "N 0 0 0.1417; H 0 0.8033 -0.4959; H 0 -0.8033 -0.4959",
    "NH3": "N 0 0 0.1162; H 0 0.9397 -0.2711; H 0.813804 -0.46985 -0.2711; H -0.813804 -0.46985 -0.2711",
    "ozone": "O 0 0 0; O 0 1.0885 0.6672; O 0 -1.0885 0.6672",
    "HOF": "O 0 0 0; H 0.96 0.1 0.2; F -0.2 1.42 0.1",
    "formaldehyde": "C 0 0 -0.5297; O 0 0 0.6753; H 0 0.9429 -1.1173; H 0 -0.9429 -1.1173",
    "ethylene": "C 0 0 0.6695; C 0 0 -0.6695; H 0 0.9289 1.2321; H 0 -0.9289 1.2321; "
    "H 0 0.9289 -1.2321; H 0 -0.9289 -1.2321",
}


def mean_field(name, basis, multiplicity=1, charge=0, symmetry=False, method=scf.RHF):
    molecule = gto.M(atom=ATOMS[name], basis=basis, spin=multiplicity - 1, charge=charge, symmetry=symmetry, verbose=0)
    return method(molecule).run(conv_tol=1e-12)


def system(name, basis, multiplicity=1, charge=0):
    return {"name": name, "basis": basis, "multiplicity": multiplicity, "charge": charge}


def casci(field, orbitals, electrons, coefficients=None, states=1):
    solver = mcscf.CASCI(field, orbitals, electrons)
    if field.mol.spin == 0:
        solver.fcisolver = fci.direct_spin0.FCI(field.mol)
    solver.fcisolver.conv_tol = 1e-13
    solver.fcisolver.nroots = states
    solver.canonicalization = False
    solver.kernel(coefficients)
    return solver


def casscf_case(name, basis, electrons, orbitals, multiplicity=1, charge=0, states=1, choose=None):
    """One state keeps the irreps of its first orbitals, or those that `choose` counts (active, then core)."""
    solver = mcscf.CASSCF(mean_field(name, basis, multiplicity, charge, symmetry=True), orbitals, electrons)
    solver.conv_tol = 1e-11
    if states > 1:
        solver.fcisolver = fci.addons.fix_spin(fci.direct_spin1.FCI(solver.mol), shift=1, ss=0)
        solver.state_average_([1 / states] * states)
    solver.kernel(choose and solver.sort_mo_by_irrep(*choose))
    assert solver.converged, name
    stability = "follow" if choose or states > 1 else "off"
    settings = f"electrons = {electrons}, orbitals = {orbitals}, states = {states}, stability = {stability}"
    return {**system(name, basis, multiplicity, charge), "settings": settings, "energy": solver.e_tot}


def avas_case(name, basis, labels, multiplicity=1, charge=0, threshold=0.2, ours=None):
    field = mean_field(name, basis, multiplicity, charge)
    orbitals, electrons, coefficients = avas.avas(field, labels, threshold=threshold, openshell_option=3)
    return {
        **system(name, basis, multiplicity, charge),
        "settings": f"labels = {json.dumps(ours or labels)}, threshold = {threshold}",
        "size": [int(electrons), int(orbitals)],
        "energy": casci(field, orbitals, electrons, coefficients).e_tot,
    }


def dipole(field, density):
    return float(np.linalg.norm(field.dip_moment(dm=density, verbose=0)))


def properties():
    """Water, 6-31G, 6 electrons in 6 orbitals."""
    field = mean_field("water", "6-31g")
    solver = casci(field, 6, 6, states=4)
    one_body, two_body = solver.fcisolver.make_rdm12(solver.ci[0], 6, 6)
    core = solver.get_h1eff()[0]
    repulsion = ao2mo.restore(1, solver.get_h2eff(), 6)
    values, vectors = np.linalg.eigh(repulsion.reshape(36, 36))
    kept = values > 1e-6
    sums = [np.abs(np.linalg.eigvalsh(leaf.reshape(6, 6))).sum() for leaf in vectors.T[kept]]
    shifted = core - 0.5 * np.einsum("prrq->pq", repulsion) + np.einsum("pqrr->pq", repulsion)
    return {
        "energies": list(solver.e_tot),
        "dipoles": [dipole(field, solver.make_rdm1(ci=vector)) for vector in solver.ci],
        "occupations": list(np.linalg.eigvalsh(one_body)[::-1]),
        "coulomb_density": np.einsum("ppqq->pq", two_body).ravel().tolist(),
        "exchange_density": np.einsum("pqqp->pq", two_body).ravel().tolist(),
        "rank": int(kept.sum()),
        "one_norm": np.abs(np.linalg.eigvalsh(shifted)).sum() + 0.25 * values[kept] @ np.square(sums),
    }


def orbitals():
    """Water, 6-31G."""
    field = mean_field("water", "6-31g")
    occupations, natural = mcscf.addons.make_natural_orbitals(mp.MP2(field).run())
    mixed = field.mo_coeff[:, :5] @ np.linalg.qr(np.random.default_rng(1).normal(size=(5, 5)))[0]
    localized = {"boys": lo.Boys(field.mol, mixed), "pipek_mezey": lo.PM(field.mol, mixed, pop_method="mulliken")}
    energies = {}
    for name, localizer in localized.items():
        localizer.init_guess, localizer.conv_tol = None, 1e-12
        local = localizer.kernel()
        energies[name] = sorted(np.diag(local.T @ field.get_fock() @ local))
    return {"occupations": list(occupations), "natural_casci": casci(field, 4, 4, natural).e_tot, **energies}


def correlation():
    radical = mean_field("NH2", "6-31g", 2, method=scf.UHF)
    water = mean_field("water", "6-31g")
    outside = [0, 1, 9, 10, 11, 12]
    return {
        "frozen_uhf": [method(radical, frozen=1).run().e_tot for method in (mp.MP2, cc.CCSD)],
        "window": [method(water, frozen=outside).run().e_tot for method in (mp.MP2, cc.CCSD)],
        "frozen_fci": casci(water, 12, 8).e_tot,
    }


reference = {
    "atoms": ATOMS,
    "casscf": [
        casscf_case("water", "cc-pvdz", 8, 6),
        casscf_case("water", "6-31g", 4, 4),
        casscf_case("water", "6-31g", 4, 4, choose=({"A1": 2, "B2": 2}, {"A1": 2, "B1": 1})),
        casscf_case("F2", "6-31g", 2, 2, choose=({"A1g": 1, "A1u": 1}, {"A1g": 2, "A1u": 2})),
        casscf_case("HF", "6-31g", 8, 5),
        casscf_case("CO", "6-31g", 6, 6),
        casscf_case("C2", "6-31g", 8, 8),
        casscf_case("H2", "cc-pvdz", 2, 2),
        casscf_case("CN", "6-31g", 9, 8, multiplicity=2),
        casscf_case("CN", "6-31g", 10, 8, charge=-1),
        casscf_case("BeH2", "6-31g", 4, 6),
        casscf_case("CH2", "6-31g", 6, 6, multiplicity=3),
        casscf_case("NH2", "6-31g", 5, 5, multiplicity=2),
        casscf_case("NH3", "6-31g", 6, 6),
        casscf_case("HOF", "sto-3g", 14, 9),
        casscf_case("ethylene", "6-31g", 2, 2),
        casscf_case("water", "6-31g", 8, 6, states=2),
        casscf_case("CH2", "6-31g", 6, 6, states=2),
        # The third state is A2 in the first orbitals, and A1 at the lowest minimum.
        casscf_case("water", "6-31g", 8, 6, states=3),
        # The steepest way down from the first saddle point ends 8 mHa higher.
        casscf_case("ethylene", "6-31g", 4, 4, choose=({"Ag": 1, "B1u": 1, "B3u": 1, "B2g": 1}, {"Ag": 2, "B1u": 2})),
    ],
    "avas": [
        avas_case("water", "cc-pvdz", ["O 2p", "H 1s"]),
        avas_case("N2", "cc-pvdz", ["N 2p"]),
        avas_case("CO", "6-31g", ["C 2p", "O 2p"], threshold=0.1),
        avas_case("F2", "6-31g", ["F 2pz"]),
        avas_case("HCl", "6-31g", ["Cl 3p", "H 1s"]),
        avas_case("ZnH2", "6-31g", ["Zn 3dz", "Zn 4s", "H 1s"]),
        avas_case("CH2", "6-31g", ["C 2p", "H 1s"], multiplicity=3),
        avas_case("NH2", "6-31g", ["H 1s"], multiplicity=2),
        avas_case("CN", "6-31g", ["C 2px", "N 2px"], charge=-1),
        avas_case("ozone", "6-31g", ["O 2px"]),
        avas_case("HOF", "6-31g", ["O 2p", "F 2py"]),
        avas_case("ethylene", "6-31g", ["0 C 2p"], ours=["1 C 2p"]),
    ],
    "properties": properties(),
    "orbitals": orbitals(),
    "correlation": correlation(),
}
rounded = json.loads(json.dumps(reference), parse_float=lambda text: round(float(text), 10))
Path(__file__).with_name("pyscf-active.json").write_text(json.dumps(rounded, indent=2) + "\n")
