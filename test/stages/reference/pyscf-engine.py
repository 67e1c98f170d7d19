"""Writes pyscf-engine.json. It uses PySCF's own basis data and drivers, and nothing of the worker."""

import json
from pathlib import Path

import numpy as np
import scipy.linalg
from pyscf import ao2mo, dft, fci, gto, mcscf, mp, qmmm, scf, solvent
from pyscf.pbc import cc as crystal_cc
from pyscf.pbc import gto as crystal_gto
from pyscf.pbc import scf as crystal_scf

WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692"
DIMER = WATER + "; O 0 0.1 3.1; H 0.1 0 2.14; H 0.9 0.2 3.42"
RADICAL_PAIR = "N 0 0 0.1417; H 0 0.8033 -0.4959; H 0 -0.8033 -0.4959; F 0 0 2.9; H 0 0 1.97"
TIGHT = dict(conv_tol=1e-11, conv_tol_grad=1e-7, verbose=0)


def casci(mean_field, electrons, orbitals):
    return mcscf.CASCI(mean_field, orbitals, electrons).run(verbose=0).e_tot


def core_potential():
    mol = gto.M(atom="I 0 0 0; H 0 0 1.609", basis="def2-svp", ecp={"I": "def2-svp"})
    mean_field = scf.RHF(mol).run(**TIGHT)
    dipole = np.linalg.norm(mean_field.dip_moment(verbose=0))
    return dict(scf=mean_field.e_tot, dipole=dipole, casci=casci(mean_field, 6, 4), mp2=mp.MP2(mean_field).run().e_tot)


def kohn_sham():
    water = dft.RKS(gto.M(atom=WATER, basis="6-31g"), xc="pbe0").run(**TIGHT)
    cation = dft.UKS(gto.M(atom=WATER, basis="6-31g", charge=1, spin=1), xc="b3lyp").run(**TIGHT)
    return dict(rks=water.e_tot, casci=casci(water, 4, 4), uks=cation.e_tot, spinSquared=cation.spin_square()[0])


def in_solvent(charges):
    mean_field = scf.RHF(gto.M(atom=WATER, basis="6-31g"))
    if charges:
        mean_field = qmmm.mm_charge(mean_field, [(0, 0, 3.0)], [-0.8])
    solvated = solvent.ddCOSMO(mean_field)
    solvated.with_solvent.eps = 32.613
    solvated.run(**TIGHT)
    # The active space in the frozen field differs from that in vacuum by the field's energy in the density's change.
    field, energy = solvated.with_solvent.v, solvated.with_solvent.e
    core = mean_field.get_hcore() + field
    mean_field.get_hcore = lambda *_: core
    mean_field.mo_coeff = solvated.mo_coeff
    frozen = casci(mean_field, 4, 4) + energy - np.vdot(field, solvated.make_rdm1())
    return dict(scf=solvated.e_tot, casci=frozen)


def embedded(atoms, spin, pairs):
    """Manby's level-shift projector, where the worker restricts the orbitals instead."""
    mol = gto.M(atom=atoms, basis="6-31g", spin=spin)
    whole = dft.RKS(mol, xc="pbe0").run(**TIGHT)
    assert whole.converged
    overlap, functions = whole.get_ovlp(), mol.aoslice_by_atom()[2, 3]
    closed, single = whole.mo_coeff[:, whole.mo_occ == 2], whole.mo_coeff[:, whole.mo_occ == 1]
    closed = closed @ np.linalg.svd((scipy.linalg.sqrtm(overlap).real @ closed)[:functions])[2].T
    beta = closed[:, :pairs] @ closed[:, :pairs].T
    own = np.array([beta + single @ single.T, beta])
    rest = closed[:, pairs:] @ closed[:, pairs:].T
    spin_resolved = dft.UKS(mol, xc="pbe0")
    potential = (np.array(spin_resolved.get_veff(dm=own + rest)) - np.array(spin_resolved.get_veff(dm=own))).mean(0)
    shift = spin_resolved.energy_tot(own + rest) - spin_resolved.energy_tot(own) - np.vdot(potential, own.sum(0))

    part = mol.copy()
    part.nelectron = 2 * pairs + spin
    mean_field = scf.RHF(part)
    core = whole.get_hcore() + potential + 1e6 * overlap @ rest @ overlap
    mean_field.get_hcore = lambda *_: core
    mean_field.run(own if spin else own.sum(0), conv_tol=1e-9, conv_tol_grad=1e-6, max_cycle=200, verbose=0)
    return dict(dft=whole.e_tot, scf=mean_field.e_tot + shift, casci=casci(mean_field, 4 - spin, 4) + shift)


def chain(atoms, spin=0, basis="sto-3g", pseudo=None):
    return crystal_gto.M(atom=atoms, a=np.diag([4.0, 4.0, 2.2]), basis=basis, pseudo=pseudo, spin=spin, verbose=0)


def at_gamma(cell):
    """Full CI on PySCF's integrals, moved by the Ewald correction that its mean field includes."""
    mean_field = crystal_scf.RHF(cell).density_fit().run(**TIGHT)
    orbitals, size = mean_field.mo_coeff, cell.nao
    one, two = (
        orbitals.T @ mean_field.get_hcore() @ orbitals,
        ao2mo.restore(1, mean_field.with_df.ao2mo(orbitals), size),
    )
    bare = crystal_scf.RHF(cell, exxdiv=None).density_fit().energy_tot(mean_field.make_rdm1())
    exact = fci.direct_spin1.kernel(one, two, size, cell.nelec, ecore=cell.energy_nuc())[0]
    return dict(scf=mean_field.e_tot, casci=exact + mean_field.e_tot - bare)


def on_mesh():
    cell = chain("H 0 0 0; H 0 0 0.75")
    mean_field = crystal_scf.KRHF(cell, cell.make_kpts([1, 1, 3])).density_fit().run(**TIGHT)
    cluster = crystal_cc.KRCCSD(mean_field).run(conv_tol=1e-9, verbose=0)
    return dict(scf=mean_field.e_tot, ccsd=cluster.e_tot)


def open_shell_mesh():
    cell = chain("H 0 0 0; H 0 0 1.0", spin=2, basis="6-31g")
    mean_field = crystal_scf.KROHF(cell, cell.make_kpts([1, 1, 2])).density_fit("def2-universal-jkfit")
    mean_field.nelec = (4, 0)
    return dict(scf=mean_field.run(**TIGHT).e_tot)


results = dict(
    corePotential=core_potential(),
    kohnSham=kohn_sham(),
    solvent=in_solvent(False),
    solventAndCharge=in_solvent(True),
    embedded=embedded(DIMER, 0, 5),
    embeddedRadical=embedded(RADICAL_PAIR, 1, 4),
    gamma=at_gamma(chain("Li 0 0 0; H 0 0 1.1", basis="gth-szv", pseudo="gth-pade")),
    mesh=on_mesh(),
    openShellMesh=open_shell_mesh(),
)
Path(__file__).with_suffix(".json").write_text(json.dumps(results, indent=1) + "\n")
